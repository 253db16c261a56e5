using System.CommandLine;
using System.Text;
using Lab.Cli.Printing;
using Lab.Cli.Shell;
using Lab.Estimation;
using Lab.Formats.Records;
using Lab.Service.Rules.Importing;

namespace Lab.Cli.Planning;

/// <summary><c>relstat simulate</c>: one run of a test, drawn from a model.</summary>
internal static class SimulateCommand
{
    private const int LinesAtOnce = 4096;

    public static Command Create(Terminal terminal)
    {
        var command = new LabCommand(
            "simulate",
            "Simulate one test from a model, and write its data as a table or an event log.",
            (
                "Twenty units, stopped at the tenth failure",
                "relstat simulate --model weibull -p shape=2 -p scale=1000 --units 20 --stop-after 10"
            ),
            (
                "Simulate pairs and fit them",
                "relstat simulate --model spurrier-weier -p shape=2 -p scale=500 -p loadFactor=2 -n 30 | "
                    + "relstat fit - --at 300"
            ),
            (
                "A log of repairs, to import into a lab",
                "relstat simulate --model power-law -p repairRate=0.01 -p repairShape=1.4 -n 5 --stop-at "
                    + "100 --format events --output log.csv"
            )
        );
        var flags = new SimulateFlags(command);
        command.SetAction((parsed, cancellation) => RunAsync(terminal, flags, parsed, cancellation));
        return command;
    }

    private static async Task<int> RunAsync(
        Terminal terminal,
        SimulateFlags flags,
        ParseResult parsed,
        CancellationToken cancellation
    )
    {
        var asEvents = flags.AsEvents(parsed);
        var path = flags.OutputPath(parsed);
        Files.CheckOutput("--output", path);

        var scenario = flags.Scenario(parsed);
        DataSet Draw(IProgress<double> _) => Simulator.Simulate(scenario, scenario.Options.Seed).OrStop();
        var data = await ProgressDisplay.RunAsync(terminal, "Simulating", Draw, cancellation);

        var lines = asEvents ? Log(data) : DataSetCsv.Lines(WithoutRepairTimes(data));
        await using var file = path is null ? null : new StreamWriter(path, append: false, new UTF8Encoding(false));
        foreach (var chunk in lines.Chunk(LinesAtOnce))
            await (file ?? terminal.Out).WriteAsync((string.Join('\n', chunk) + '\n').AsMemory(), cancellation);

        if (path is not null)
        {
            var summary = AnalysisPrinter.Describe(data.Summarize().ToRecord());
            await terminal.Error.WriteLineAsync(Terminal.Printable($"RelStat wrote {path}: {summary}."));
        }
        return ExitCode.Done;
    }

    private static DataSet WithoutRepairTimes(DataSet data) =>
        data is RepairData repairs
            ? new RepairData([.. repairs.Systems.Select(system => system with { RepairAges = [] })])
            : data;

    private static IEnumerable<string> Log(DataSet data)
    {
        var test = TableImport.Of(data);
        return EventLogCsv.Lines(
            [.. test.Events.Select(reported => reported with { Id = "" })],
            test.Definition.Systems,
            (data as ComponentData)?.Structure,
            (data as ComponentData)?.Needed
        );
    }
}
