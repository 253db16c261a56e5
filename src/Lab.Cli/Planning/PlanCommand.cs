using System.CommandLine;
using Lab.Cli.Printing;
using Lab.Cli.Shell;
using Lab.Estimation;

namespace Lab.Cli.Planning;

/// <summary>One variant, with its plan or the reason why it has none.</summary>
internal sealed record PlannedTest(TestVariant Variant, Plan? Plan, Refusal? Refusal);

/// <summary><c>relstat plan</c>: what to expect of a test before it is run.</summary>
internal static class PlanCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new LabCommand(
            "plan",
            "Find how many units a test needs, how long it will run and how good its estimates will be. "
                + "To compare plans, give lists, as in --units 10,20.",
            (
                "Ten or twenty units, stopped at the fifth or tenth failure",
                "relstat plan --model weibull -p shape=2 -p scale=1000 --units 10,20 --stop-after 5,10 --at 300"
            ),
            (
                "Units that show 90% reliability at 95% confidence",
                "relstat plan demonstration --reliability 0.9 --confidence 0.95 --failures 0,1,2"
            )
        );
        var flags = new PlanFlags(command);
        command.Add(DemonstrationCommand.Create(terminal));
        command.SetAction((parsed, cancellation) => RunAsync(terminal, flags, parsed, cancellation));
        return command;
    }

    private static async Task<int> RunAsync(
        Terminal terminal,
        PlanFlags flags,
        ParseResult parsed,
        CancellationToken cancellation
    )
    {
        var options = flags.Options(parsed);
        var variants = flags.Scenario.Variants(parsed);
        var settings = flags.Analysis.Read(parsed);
        Scenario ScenarioOf(TestVariant variant) => flags.Scenario.Scenario(parsed, variant, settings);
        PlannedTest Simulate(TestVariant variant, IProgress<double> progress)
        {
            var plan = Planner.Plan(ScenarioOf(variant), options, progress, cancellation);
            return new PlannedTest(variant, plan.Value, plan.Refusal);
        }
        List<PlannedTest> SimulateAll(IProgress<double> progress) =>
            [.. variants.Select((variant, place) => Simulate(variant, progress.Part(place, variants.Count)))];

        var plans = await ProgressDisplay.RunAsync(terminal, "Simulating", SimulateAll, cancellation);
        if (plans.TrueForAll(planned => planned.Plan is null))
            throw new CommandException(plans[0].Refusal!.Message);

        var scenario = ScenarioOf(variants[0]);
        if (flags.AsJson(parsed))
            JsonOutput.Print(terminal, Json(scenario, plans));
        else
            new PlanPrinter(new TextPage(terminal), scenario, plans).Print();
        return ExitCode.Done;
    }

    private static object Json(Scenario scenario, List<PlannedTest> plans) =>
        new
        {
            scenario.Model,
            scenario.Options.Confidence,
            scenario.Options.Seed,
            Plans = plans.Select(Flat),
        };

    private static object Flat(PlannedTest planned) =>
        new
        {
            planned.Variant.Parameters,
            planned.Variant.Systems,
            planned.Variant.StopAtTime,
            planned.Variant.StopAfterFailures,
            planned.Refusal,
            planned.Plan?.Tests,
            planned.Plan?.WithoutEstimate,
            planned.Plan?.Duration,
            planned.Plan?.Failures,
            planned.Plan?.Estimates,
            planned.Plan?.Hypotheses,
            planned.Plan?.Warnings,
        };
}
