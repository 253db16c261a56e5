using System.CommandLine;

namespace Lab.Cli.Shell;

/// <summary>The arguments, options or commands under one heading of the help.</summary>
/// <param name="IsMain">Whether it comes before the examples.</param>
internal sealed record HelpSection(string Heading, IReadOnlyList<Symbol> Symbols, bool IsMain);

/// <summary>
/// The headings of each long help page. An option stands under the first heading that names it, and otherwise under
/// "Other options".
/// </summary>
internal static class HelpTopics
{
    private static readonly Topic[] OfAnalysis =
    [
        new("What else to ask", "--require --confidence --at --b-life --bounds --exclude-mode --by"),
        new("Accelerated tests", "--stress --levels --use --profile --stress-unit --prior"),
        new(
            "Systems of components, and repaired systems",
            "--structure --components --needed --component-times --survivors --assume-failed-at --history"
        ),
        new("Models and methods", "--model --fix --estimator --interval --seed"),
    ];

    private static readonly Topic OfTables = new(
        "How to read the file (RelStat tells you when it needs one of these)",
        "--column --ignore --failed --suspended --as-of --date-order --decimal --sheet --layout --skip-rows "
            + "--keep-rows --encoding --stress-unit --structure"
    );

    private static readonly Topic OfServer = new("Which lab", "--server --key");

    private static readonly Topic[] OfLab =
    [
        new("Network and database", "--certificate --certificate-key --trusted-ca --postgres --mqtt"),
        new("Mail and webhooks", "--smtp --mail-from --mail-to --webhook --public-url"),
        new("Limits", "--rate-limit --feed-limit --fit-timeout --fit-concurrency --fit-memory"),
        new("Several instances of one lab", "--rabbitmq --role --takeover"),
    ];

    public static IReadOnlyList<HelpSection> Sections(Command command)
    {
        var topics = TopicsOf(command.FullName());
        List<HelpSection> sections = [new("Arguments", [.. command.Arguments], IsMain: true)];
        List<Symbol> left = [.. command.Subcommands, .. command.Options];
        foreach (var topic in topics)
        {
            List<Symbol> named = [.. topic.Names.Split(' ').SelectMany(name => left.Where(one => one.Name == name))];
            left.RemoveAll(named.Contains);
            sections.Add(new HelpSection(topic.Heading, named, topic.IsMain));
        }

        var isGrouped = topics.Length > 0;
        sections.Add(new HelpSection("Commands", [.. left.OfType<Command>()], IsMain: true));
        sections.Add(new HelpSection(isGrouped ? "Other options" : "Options", [.. left.OfType<Option>()], !isGrouped));
        return sections.FindAll(section => section.Symbols.Count > 0);
    }

    private static Topic[] TopicsOf(string command) =>
        command switch
        {
            "relstat" =>
            [
                new("Work with files, with no lab", "fit plan simulate", IsMain: true),
                new("Run a lab", "demo serve keys backup restore", IsMain: true),
                new("Run a test in a lab", "create log follow status watch amend stop resume", IsMain: true),
                new("Keep and move tests", "export import archive unarchive", IsMain: true),
            ],
            "relstat fit" =>
            [
                MostNeeded("--require --confidence --at --time-unit --by --report --details"),
                .. OfAnalysis,
                OfTables,
                new("Other output", "--plot --json"),
            ],
            "relstat plan" =>
            [
                new("To plan a test that must show a requirement, add this word", "demonstration", IsMain: true),
                MostNeeded("--model --parameter --units --stop-at --stop-after --at"),
                new("The simulation", "--tests --interval-tests --at-reliability --seed"),
                .. OfAnalysis,
            ],
            "relstat simulate" =>
            [
                MostNeeded("--model --parameter --units --stop-at --stop-after --seed --format --output"),
                .. OfAnalysis,
            ],
            "relstat create" =>
            [
                MostNeeded("--units --name --time-unit --stop-at --stop-after --clock --require --confidence"),
                OfServer,
                .. OfAnalysis,
            ],
            "relstat import" =>
            [
                MostNeeded("--test --name --time-unit --require --confidence --at"),
                OfServer,
                .. OfAnalysis,
                OfTables,
            ],
            "relstat follow" => [MostNeeded("--test --once --header-line --time-unit --bookmark"), OfServer, OfTables],
            "relstat log" =>
            [
                MostNeeded("--unit --time --mode --reason --note"),
                new("More about an event", "--at --component --after --repairs --failed --value"),
                new("A unit that starts late", "--replaces --stress --group"),
                new("Corrections", "--target --relevant"),
                OfServer,
            ],
            "relstat serve" or "relstat demo" => [MostNeeded("--exit --urls --data"), .. OfLab],
            _ => [],
        };

    private static Topic MostNeeded(string names) => new("Options that most people need", names, IsMain: true);

    /// <param name="Names">Of options or commands, with spaces between them. A command need not have them all.</param>
    private sealed record Topic(string Heading, string Names, bool IsMain = false);
}
