using Lab.Estimation;
using Lab.Estimation.Numerics;
using Lab.Estimation.Simulation;
using MathNet.Numerics.RootFinding;

namespace Lab.Coverage;

/// <summary>
/// How often a product with several failure modes is given "met" when its requirements are set at the truth. Each test
/// stops at a time and is judged at 90% confidence, once with the modes' names and once without.
/// </summary>
internal sealed record ModeVerdictRisk(string Name, int Units, double Stop, ModeVerdictRisk.WeibullMode[] Modes)
{
    public const string Heading = """
        | modes (Weibull shapes) | units | failures | tests | B1 | B10 | B1, modes not named | B10, modes not named |
        | --- | --: | --: | --: | --: | --: | --: | --: |
        """;

    public static IEnumerable<ModeVerdictRisk> Cases() =>
        [
            new("wear (3) and two rare ones (1)", 12, 3_000, [new(3, 4_000), new(1, 28_000), new(1, 28_000)]),
            new("wear (3) and a rare early one (0.5)", 20, 3_000, [new(3, 4_000), new(0.5, 300_000)]),
            new("wear (4) and an early one (0.7)", 30, 3_000, [new(4, 4_000), new(0.7, 20_000)]),
            new("three alike (2)", 20, 3_000, [new(2, 5_000), new(2, 8_000), new(2, 8_000)]),
        ];

    public string Row(int tests, int? repeats, int firstSeed)
    {
        var options = new AnalysisOptions
        {
            Confidence = 0.9,
            Repeats = repeats,
            Requirements = [$"B1 >= {Life(0.01):R}", $"B10 >= {Life(0.1):R}"],
        };
        bool[] AreMet(LifeData data) =>
            [.. Analyzer.Judge(data, options, default).Select(result => result.Verdict == Verdict.Met)];
        bool[] Judge(int test)
        {
            var data = Simulate(firstSeed + test);
            return [.. AreMet(data), .. AreMet(data with { Modes = [] })];
        }

        var verdicts = ParallelWork.Map(tests, Judge, default);
        var risks = Enumerable.Range(0, 4).Select(place => 100.0 * verdicts.Count(met => met[place]) / tests);
        var failures = Units * (1 - Math.Exp(-Hazard(Stop)));
        return $"| {Name} | {Units} | {failures:F0} | {tests:N0} | "
            + $"{string.Join(" | ", risks.Select(risk => $"{risk:F1}%"))} |";
    }

    private double Hazard(double age) => Modes.Sum(mode => Math.Pow(age / mode.Scale, mode.Shape));

    private double Life(double fraction) => Brent.FindRoot(age => Hazard(age) + Math.Log(1 - fraction), 0, 10 * Stop);

    private LifeData Simulate(int seed)
    {
        var random = new SeededRandom((ulong)seed);
        List<Lifetime> lives = [];
        List<string?> names = [];
        for (var unit = 0; unit < Units; unit++)
        {
            var ages = Array.ConvertAll(Modes, mode => mode.Scale * Math.Pow(random.NextExponential(), 1 / mode.Shape));
            var first = ages.Min();
            lives.Add(first <= Stop ? Lifetime.Failed(first) : Lifetime.Suspended(Stop));
            names.Add(first <= Stop ? $"mode {Array.IndexOf(ages, first) + 1}" : null);
        }
        return new LifeData([.. lives]) { Modes = [.. names] };
    }

    internal sealed record WeibullMode(double Shape, double Scale);
}
