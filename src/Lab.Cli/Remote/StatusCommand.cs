using System.CommandLine;
using System.Net;
using Lab.Cli.Printing;
using Lab.Cli.Shell;
using Lab.Contracts;
using Lab.Estimation.Wording;
using Lab.Service.Wording;

namespace Lab.Cli.Remote;

/// <summary><c>relstat status</c>: lists a running lab's tests, or shows one.</summary>
internal sealed class StatusCommand
{
    private readonly LabCommand command = new(
        "status",
        "List a running lab's tests, or show one with its result.",
        ("Every test", "relstat status"),
        ("One test", "relstat status --test pumps"),
        ("For a script", "relstat status --search pump --json")
    );

    private readonly Option<string> testId = Flag.One(
        "--test",
        "ID",
        "Show this test, with its result. The exit status is 3 if a requirement is not shown or not met."
    );
    private readonly Option<string> search = Flag.One(
        "--search",
        "TEXT",
        "List only tests whose id, name or tags contain this text."
    );
    private readonly Option<string> tag = Flag.One("--tag", "NAME[=VALUE]", "List only tests that have this tag.");
    private readonly Option<bool> archived = Flag.Switch("--archived", "List the archived tests, and no others.");
    private readonly Option<bool> details = Flag.Switch(
        "--details",
        "With --test: also print the parameters, the ranking of the models and the methods."
    );
    private readonly Option<bool> json = Flag.Switch("--json", "Print only JSON.");
    private readonly ServerOptions server;
    private readonly Terminal terminal;

    private StatusCommand(Terminal terminal)
    {
        this.terminal = terminal;
        command.AddAll(testId, search, tag, archived, details, json);
        server = new ServerOptions(command);
        command.SetAction(RunAsync);
    }

    public static Command Create(Terminal terminal) => new StatusCommand(terminal).command;

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var lab = server.Connect(parsed);
        var id = parsed.GetValue(testId);
        var text = parsed.GetValue(search);
        string?[] filters =
        [
            LabClient.Filter("search", text),
            LabClient.Filter("tag", parsed.GetValue(tag) is { } wanted ? string.Join(':', wanted.Split('=', 2)) : null),
            parsed.GetValue(archived) ? "archived=true" : null,
        ];
        if (id is not null && Array.Exists(filters, filter => filter is not null))
            throw new CommandException("--test shows one test, so leave out --search, --tag and --archived.");

        if (id is null && parsed.GetValue(details))
            throw new CommandException("--details is for one test's result. Name the test with --test.");

        if (id is null)
        {
            await ListAsync(lab, filters, text, parsed.GetValue(json), cancellation);
            return ExitCode.Done;
        }

        var test = await lab.GetTestAsync(id, cancellation);
        if (parsed.GetValue(json))
            JsonOutput.Print(terminal, test);
        else
            await ShowAsync(lab, test, parsed.GetValue(details) ? Detail.Full : Detail.Brief, cancellation);
        return await VerdictAsync(lab, test, cancellation) is null or RequirementVerdict.Met
            ? ExitCode.Done
            : ExitCode.RequirementNotPassed;
    }

    private static async Task<RequirementVerdict?> VerdictAsync(
        LabClient lab,
        TestDetail test,
        CancellationToken cancellation
    )
    {
        if (test is not { Status: TestStatus.Stopped, FitPending: false, Revision: { } revision })
            return null;
        var list = await lab.GetAsync<RevisionList>($"{LabClient.PathOf(test.Id)}/revisions", cancellation);
        return list.Revisions.First(summary => summary.Revision == revision).Verdict;
    }

    private async Task ListAsync(
        LabClient lab,
        string?[] filters,
        string? text,
        bool asJson,
        CancellationToken cancellation
    )
    {
        var tests = await lab.ListAsync(filters, cancellation);
        if (asJson)
        {
            JsonOutput.Print(terminal, new TestPage(tests, tests.Count, null));
            return;
        }

        var page = new TextPage(terminal);
        if (tests.Count == 0 && Array.TrueForAll(filters, filter => filter is null))
        {
            page.Line($"The lab at {lab.Address} has no tests yet. Create one there, or with `relstat import FILE`.");
            return;
        }

        var filter = text is null ? "" : $" with \"{text}\"";
        page.Line($"{Figures.Count(tests.Count, "test")}{filter} at {lab.Address}");
        page.Table(["test", "name", "status", ">time", ">failed", "stops", "verdict", "result"], tests.Select(Row));
    }

    private static string[] Row(TestSummary test) =>
        [
            test.Id,
            test.Name ?? "",
            StatusCell(test),
            TestSentences.Time(test.TestTime, test.TimeUnit),
            $"{Figures.Count(test.SystemFailures)} of {Figures.Count(test.SystemCount)}",
            TestSentences.Rule(test.Stop, test.TimeUnit),
            VerdictCell(test),
            ResultCell(test),
        ];

    private static string StatusCell(TestSummary test) =>
        test switch
        {
            { Status: TestStatus.Stopped } => "stopped",
            _ when test.SilentFrom <= DateTimeOffset.UtcNow => "silent",
            { Paused: true } => "paused",
            _ => "running",
        };

    // The verdict of an earlier revision does not hold for a test that was resumed or changed.
    private static string VerdictCell(TestSummary test) =>
        test is { Status: TestStatus.Stopped, FitPending: false, Result.Verdict: { } verdict }
            ? VerdictPrinter.Word(verdict)
            : "";

    private static string ResultCell(TestSummary test) =>
        test switch
        {
            { FitPending: true } => "being analysed",
            { Status: TestStatus.Stopped, Result: { } result } => RevisionSentences.Line(result, test.TimeUnit),
            _ => "",
        };

    private async Task ShowAsync(LabClient lab, TestDetail test, Detail detail, CancellationToken cancellation)
    {
        var page = new TextPage(terminal);
        TestPrinter.Print(page, test, await IsSilentAsync(lab, test, cancellation));
        if (test.FitPending)
        {
            page.Line($"RelStat is analysing it. `relstat watch --exit --test {test.Id}` waits for it.");
        }
        else if (test is { Status: TestStatus.Stopped, Revision: { } revision })
        {
            page.Aside($"This is revision {revision} of its result. The page is {lab.PageOf(test.Id)}");
            var printer = new RevisionPrinter(page, lab, detail) { OffersDetails = true };
            await printer.PrintAsync(test, revision, cancellation);
        }
        else if (test is { Status: TestStatus.Running, Analysis.Require: [_, ..] })
        {
            await PrintProspectsAsync(page, lab, test, cancellation);
        }
    }

    // Only the list of tests says it.
    private static async Task<bool> IsSilentAsync(LabClient lab, TestDetail test, CancellationToken cancellation)
    {
        if (test is not { Status: TestStatus.Running, SilenceAfter: not null })
            return false;
        var found = await lab.ListAsync(test.Id, onlyStopped: false, cancellation);
        return found.Find(summary => summary.Id == test.Id)?.SilentFrom <= DateTimeOffset.UtcNow;
    }

    private static async Task PrintProspectsAsync(
        TextPage page,
        LabClient lab,
        TestDetail test,
        CancellationToken cancellation
    )
    {
        page.Blank();
        try
        {
            var preview = await lab.GetAsync<Preview>($"{LabClient.PathOf(test.Id)}/preview", cancellation);
            if (preview.Analysis is { } analysis)
            {
                new VerdictPrinter(page).Print(analysis);
                FurtherTestingPrinter.Print(page, test, analysis);
            }
            else
            {
                page.Warning(Words.Paragraph(preview.Warnings.Select(warning => warning.Message)));
            }
        }
        catch (RefusedException refused) when (refused.HttpStatus == HttpStatusCode.Conflict)
        {
            // The test has stopped since it was looked up.
            page.Line(refused.Message);
        }
        page.Aside($"`relstat watch --exit --test {test.Id}` waits for the verdict.");
    }
}
