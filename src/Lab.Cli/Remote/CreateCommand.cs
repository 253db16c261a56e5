using System.CommandLine;
using Lab.Cli.FileAnalysis;
using Lab.Cli.Printing;
using Lab.Cli.Shell;
using Lab.Contracts;
using Lab.Service.Wording;

namespace Lab.Cli.Remote;

/// <summary><c>relstat create</c>: starts a test of single units in a running lab.</summary>
internal sealed class CreateCommand
{
    private readonly LabCommand command = new(
        "create",
        "Start a test in a running lab. For components, stresses, groups or limits, use the dashboard or the API.",
        ("Twenty units, until the fifth failure", "relstat create pumps --units 20 --time-unit h --stop-after 5"),
        (
            "A demonstration test",
            "relstat create fans --units 22 --stop-at 500 --require \"R(500) >= 90%\" --confidence 0.9"
        )
    );

    private readonly Argument<string> testId = new("TEST") { Description = "An id for the new test, such as fans." };
    private readonly Option<string> systems = Flag.One(
        "--units",
        "N",
        "How many units are on test. They are numbered from 1. It is required."
    );
    private readonly Option<string> name = Flag.One("--name", "TEXT", "The test's name.");
    private readonly Option<string> timeUnit = Flag.One("--time-unit", "UNIT", "The time unit, such as h or cycles.");
    private readonly Option<string> stopAt = Flag.One("--stop-at", "TIME", "Stop at this test time.");
    private readonly Option<string> stopAfter = Flag.One("--stop-after", "N", "Stop when this many units have failed.");
    private readonly Option<string> clock = Flag.One(
        "--clock",
        "rig|wall",
        "With rig, the events give the test time. With wall, it runs by itself from now. [default: rig]"
    );
    private readonly ServerOptions server;
    private readonly AnalysisFlags analysisFlags;
    private readonly Terminal terminal;

    private CreateCommand(Terminal terminal)
    {
        this.terminal = terminal;
        command.Add(testId);
        systems.Aliases.Add("-n");
        command.AddAll(systems, name, timeUnit, stopAt, stopAfter, clock);
        server = new ServerOptions(command);
        analysisFlags = new AnalysisFlags(command);
        command.SetAction(RunAsync);
    }

    public static Command Create(Terminal terminal) => new CreateCommand(terminal).command;

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var id = parsed.GetRequiredValue(testId);
        var definition = Definition(parsed);
        using var lab = server.Connect(parsed);
        var existed = await lab.FindAsync(id, cancellation) is not null;

        // The lab refuses this if the id belongs to another test.
        var test = await lab.SendAsync<TestDetail>(HttpMethod.Put, LabClient.PathOf(id), definition, cancellation);

        var page = new TextPage(terminal);
        var rule = TestSentences.Rule(test.Stop, test.TimeUnit);
        page.Line(
            existed
                ? $"The lab has test {id} already. Nothing was changed."
                : $"Created test {id}, with {TestSentences.Systems(test)}. It stops {rule}."
        );
        page.Aside($"Its page is {lab.PageOf(id)}");
        return ExitCode.Done;
    }

    private TestDefinition Definition(ParseResult parsed)
    {
        var count = parsed.GetValue(systems) ?? throw new CommandException("Give the number of units with --units.");
        return new TestDefinition
        {
            Name = parsed.GetValue(name),
            TimeUnit = parsed.GetValue(timeUnit),
            SystemCount = FlagValues.Whole("--units", count, least: 1),
            Stop = Rule(parsed),
            Clock = Clock(parsed),
            Analysis = analysisFlags.ReadChecked(parsed),
        };
    }

    private StopRule Rule(ParseResult parsed) =>
        new()
        {
            AtTime = parsed.GetValue(stopAt) is { } time ? FlagValues.Number("--stop-at", time) : null,
            AfterFailures = parsed.GetValue(stopAfter) is { } failures
                ? FlagValues.Whole("--stop-after", failures, least: 1)
                : null,
        };

    private TestClock Clock(ParseResult parsed) =>
        parsed.GetValue(clock) switch
        {
            null or "rig" => TestClock.Rig,
            "wall" => TestClock.Wall,
            var other => throw new CommandException($"--clock: \"{other}\" is not a clock. Write rig or wall."),
        };
}
