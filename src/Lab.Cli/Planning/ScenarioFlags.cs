using System.CommandLine;
using Lab.Cli.FileAnalysis;
using Lab.Cli.Shell;
using Lab.Contracts;
using Lab.Estimation;
using Lab.Formats.Reading;
using Lab.Formats.Records;

namespace Lab.Cli.Planning;

/// <summary>One choice of the values that may be given as lists.</summary>
internal sealed record TestVariant(IReadOnlyDictionary<string, double> Parameters, int Systems)
{
    public double? StopAtTime { get; init; }

    public int? StopAfterFailures { get; init; }

    public TestVariant WithParameter(string name, double value) =>
        this with
        {
            Parameters = new Dictionary<string, double>(Parameters) { [name] = value },
        };
}

/// <summary>The options that describe a model taken as the truth and a test to run on it.</summary>
internal sealed class ScenarioFlags
{
    private readonly Option<string> model = Flag.One("--model", "NAME", "The model to simulate, such as weibull.");
    private readonly Option<string[]> parameters = Flag.Many(
        "--parameter",
        "NAME=VALUE",
        "The true value of a parameter, such as shape=2. Repeat it for each parameter."
    );
    private readonly Option<string[]> systems = Flag.Many("--units", "N", "How many units go on test.");
    private readonly Option<string[]> stopAt = Flag.Many("--stop-at", "TIME", "Stop at this time (Type I).");
    private readonly Option<string[]> stopAfter = Flag.Many(
        "--stop-after",
        "FAILURES",
        "Stop when this many units have failed (Type II). With --stop-at, the earlier stop counts."
    );
    private readonly Option<string> components = Flag.One(
        "--components",
        "N",
        "For load sharing: how many components each system has. [default: 2]"
    );
    private readonly Option<string> needed = Flag.One(
        "--needed",
        "K",
        "For load sharing: a system works while K of its components do. [default: 1]"
    );
    private readonly Option<string> componentTimes = Flag.One(
        "--component-times",
        "T1,T2",
        "For pairs: the time limit of each component."
    );
    private readonly Option<string> structure = Flag.One(
        "--structure",
        "series|parallel",
        "A series pair fails with its first component, and a parallel pair with its last. [default: parallel]"
    );
    private readonly Option<string> survivors = Flag.One(
        "--survivors",
        "suspended|watched",
        "What happens to the other component of a failed series pair. [default: suspended]"
    );
    private readonly Option<string[]> stresses = Flag.Many(
        "--stress",
        "NAME:LAW",
        "A stress, with its law: arrhenius or eyring (°C), arrhenius-kelvin, power or linear. Repeat it for more."
    );
    private readonly Option<string[]> levels = Flag.Many(
        "--levels",
        "NAME=A,B,…",
        "The levels of a stress on test. The units get them in turn. Repeat it for more."
    );
    private readonly Option<string> seed = Flag.One(
        "--seed",
        "N",
        "The random seed. The same seed gives the same data. [default: 1]"
    );

    public ScenarioFlags(Command command)
    {
        parameters.Aliases.Add("-p");
        systems.Aliases.Add("-n");
        command.AddAll(
            model,
            parameters,
            systems,
            stopAt,
            stopAfter,
            components,
            needed,
            componentTimes,
            structure,
            survivors,
            stresses,
            levels,
            seed
        );
    }

    /// <summary>Every combination of the values that were given.</summary>
    public List<TestVariant> Variants(ParseResult parsed)
    {
        _ = Model(parsed);
        if (parsed.GetValue(systems) is null or [])
            throw new CommandException("Say how many units go on test, as in --units 20.");

        var systemCounts = Combinations.Choices("--units", parsed.GetValue(systems), Count);
        var stopTimes = Combinations.Choices("--stop-at", parsed.GetValue(stopAt), FlagValues.Number);
        var stopCounts = Combinations.Choices("--stop-after", parsed.GetValue(stopAfter), Count);

        List<TestVariant> variants = [new(new Dictionary<string, double>(), Systems: 0)];
        foreach (var (name, values) in NamedLists("--parameter", parsed.GetValue(parameters), "shape=2"))
            variants = variants.Vary(values, (variant, value) => variant.WithParameter(name, value));
        return variants
            .Vary(systemCounts, (variant, count) => variant with { Systems = count!.Value })
            .Vary(stopTimes, (variant, time) => variant with { StopAtTime = time })
            .Vary(stopCounts, (variant, failures) => variant with { StopAfterFailures = failures });
    }

    public string Model(ParseResult parsed) =>
        parsed.GetValue(model)?.Trim().ToLowerInvariant()
        ?? throw new CommandException(
            $"Name the model to simulate with --model: {string.Join(", ", Analyzer.Models)}."
        );

    public Scenario Scenario(ParseResult parsed, TestVariant variant, AnalysisSettings settings)
    {
        var laws = FlagValues.Named("--stress", parsed.GetValue(stresses), ':', "celsius:arrhenius", law => law);
        var constant = (laws ?? []).Where(law => settings.Profile?.ContainsKey(law.Key) != true).ToDictionary();
        var design = WithSystemsMade(TestDesign.Of(variant.Systems), parsed) with
        {
            StopAtTime = variant.StopAtTime,
            StopAfterFailures = variant.StopAfterFailures,
            Stresses = Dealt(parsed, constant, variant.Systems),
        };
        settings = settings with
        {
            Stress = laws,
            Seed = parsed.GetValue(seed) is { } number ? FlagValues.Whole("--seed", number, int.MinValue) : null,
        };
        return new Scenario(Model(parsed), variant.Parameters.ToImmutableDictionary(), design)
        {
            Options = settings.ToOptions().OrStop(),
        };
    }

    private static int Count(string option, string text) => FlagValues.Whole(option, text, 1, TableLimits.Rows);

    private static double[] Numbers(string option, string list) =>
        [.. FlagValues.List(option, [list]).Select(text => FlagValues.Number(option, text))];

    private static Dictionary<string, double[]> NamedLists(string option, string[]? texts, string example) =>
        FlagValues.Named(option, texts, '=', example, text => Numbers(option, text)) ?? [];

    private static bool AreWatched(string? survivors) =>
        survivors?.ToLowerInvariant() switch
        {
            null or "suspended" => false,
            "watched" => true,
            var other => throw new CommandException(
                $"--survivors: \"{other}\" is not known. Use suspended or watched."
            ),
        };

    private TestDesign WithSystemsMade(TestDesign design, ParseResult parsed) =>
        design with
        {
            Components = parsed.GetValue(components) is { } all
                ? FlagValues.Whole("--components", all, 2)
                : design.Components,
            Needed = parsed.GetValue(needed) is { } some ? FlagValues.Whole("--needed", some, 1) : design.Needed,
            ComponentLimits = parsed.GetValue(componentTimes) is { } limits
                ? [.. Numbers("--component-times", limits)]
                : [],
            Structure = parsed.GetValue(structure) is { } word ? TableFlags.StructureOf(word) : Structure.Parallel,
            SurvivorsWatched = AreWatched(parsed.GetValue(survivors)),
        };

    // The first stress changes from one system to the next, the second once the first has come round, and so on.
    private ImmutableArray<StressColumn> Dealt(ParseResult parsed, Dictionary<string, string> laws, int count)
    {
        var given = NamedLists("--levels", parsed.GetValue(levels), "celsius=150,170,190");
        var unmatched = laws.Keys.Except(given.Keys).Concat(given.Keys.Except(laws.Keys));
        if (unmatched.FirstOrDefault() is { } lone)
        {
            throw new CommandException(
                $"A stress needs both its law and its levels, as in --stress {lone}:power --levels {lone}=150,170,190."
            );
        }

        var columns = ImmutableArray.CreateBuilder<StressColumn>();
        var period = 1L;
        foreach (var (name, values) in given)
        {
            var dealt = Enumerable.Range(0, count).Select(system => values[system / period % values.Length]);
            columns.Add(new StressColumn(name, [.. dealt]));
            period = Math.Min(period * values.Length, count);
        }
        return columns.ToImmutable();
    }
}
