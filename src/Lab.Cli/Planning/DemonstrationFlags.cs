using System.CommandLine;
using Lab.Cli.Shell;
using Lab.Estimation;

namespace Lab.Cli.Planning;

/// <summary>The options of <c>relstat plan demonstration</c>.</summary>
internal sealed class DemonstrationFlags
{
    private readonly Option<string> model = Flag.One(
        "--model",
        "NAME",
        "binomial, weibull or exponential. [default: weibull with --shape, else binomial]"
    );
    private readonly Option<string[]> reliability = Flag.Many(
        "--reliability",
        "R",
        "The reliability to show, such as 0.9."
    );
    private readonly Option<string[]> confidence = Flag.Many(
        "--confidence",
        "LEVEL",
        "The confidence with which to show it. [default: 0.95]"
    );
    private readonly Option<string[]> failures = Flag.Many(
        "--failures",
        "N",
        "The most failures with which the test still passes. [default: 0]"
    );
    private readonly Option<string[]> mission = Flag.Many(
        "--at",
        "TIME",
        "The mission time at which the reliability is claimed."
    );
    private readonly Option<string[]> shape = Flag.Many("--shape", "VALUE", "The known Weibull shape.");
    private readonly Option<string[]> systems = Flag.Many(
        "--units",
        "N",
        "How many units you have. RelStat then finds the test time."
    );
    private readonly Option<string[]> testTime = Flag.Many(
        "--stop-at",
        "TIME",
        "How long each unit can run. RelStat then finds the number of units. [default: the mission time]"
    );
    private readonly Option<bool> json = Flag.Switch("--json", "Print the plans as JSON, and nothing else.");

    public DemonstrationFlags(Command command)
    {
        systems.Aliases.Add("-n");
        command.AddAll(model, reliability, confidence, failures, mission, shape, systems, testTime, json);
    }

    public bool AsJson(ParseResult parsed) => parsed.GetValue(json);

    /// <summary>Every combination of the values that were given.</summary>
    public List<Demonstration> Claims(ParseResult parsed)
    {
        if (parsed.GetValue(reliability) is null or [])
            throw new CommandException("Say what the test is to show, as in --reliability 0.9.");

        T?[] Choices<T>(Option<string[]> option, Func<string, string, T> read)
            where T : struct => Combinations.Choices(option.Name, parsed.GetValue(option), read);

        var law = Law(parsed.GetValue(model), hasShape: parsed.GetValue(shape) is [_, ..]);
        var reliabilities = Choices(reliability, FlagValues.Fraction);
        var levels = Choices(confidence, FlagValues.Fraction);
        var missionTimes = Choices(mission, FlagValues.Number);
        var shapes = Choices(shape, FlagValues.Number);
        var failureCounts = Choices(failures, (option, text) => FlagValues.Whole(option, text));
        var unitCounts = Choices(systems, (option, text) => FlagValues.Whole(option, text, least: 1));
        var testTimes = Choices(testTime, FlagValues.Number);

        List<Demonstration> blank = [new(law, Reliability: 0, new AnalysisOptions().Confidence)];
        return blank
            .Vary(reliabilities, (claim, value) => claim with { Reliability = value!.Value })
            .Vary(levels, (claim, level) => claim with { Confidence = level ?? claim.Confidence })
            .Vary(missionTimes, (claim, time) => claim with { MissionTime = time })
            .Vary(shapes, (claim, value) => claim with { Shape = value })
            .Vary(failureCounts, (claim, count) => claim with { AllowedFailures = count ?? 0 })
            .Vary(unitCounts, (claim, count) => claim with { Units = count })
            .Vary(testTimes, (claim, time) => claim with { TestTime = time });
    }

    private static DemonstrationLaw Law(string? name, bool hasShape) =>
        name?.ToLowerInvariant() switch
        {
            null => hasShape ? DemonstrationLaw.Weibull : DemonstrationLaw.Binomial,
            "binomial" => DemonstrationLaw.Binomial,
            "weibull" => DemonstrationLaw.Weibull,
            "exponential" => DemonstrationLaw.Exponential,
            _ => throw new CommandException(
                $"--model: \"{name}\" is not a model for demonstration tests. Use binomial, weibull or exponential."
            ),
        };
}
