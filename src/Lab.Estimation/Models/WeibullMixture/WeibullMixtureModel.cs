using Lab.Estimation.Models.Life;
using Lab.Estimation.Models.SubPopulations;
using Lab.Estimation.Numerics;
using Lab.Estimation.Simulation;

namespace Lab.Estimation.Models.WeibullMixture;

/// <summary>Each part belongs to one of two populations with Weibull lives. The first has the smaller scale.</summary>
internal sealed class WeibullMixtureModel : SubPopulationModel
{
    // Of twice the log-likelihood. It is above the 5% point of χ² with three degrees, as the search tries many peaks.
    private const double ClearGain = 10;
    private const double BracketMargin = 1e-9;

    private static readonly Range First = 1..3;
    private static readonly Range Second = 3..5;

    private static readonly ImmutableArray<Parameter> All =
    [
        new("weight", ParameterRange.Positive) { Meaning = "share of the weaker group", IsShare = true },
        new("shape1", ParameterRange.Positive),
        new("scale1", ParameterRange.Positive) { Meaning = "life of the weaker group", Unit = ParameterUnit.Time },
        new("shape2", ParameterRange.Positive),
        new("scale2", ParameterRange.Positive) { Meaning = "life of the stronger group", Unit = ParameterUnit.Time },
    ];

    public override string Name => "weibull-mixture";

    public override string Title => "Weibull mixture";

    public override bool HasSlowRepeats => true;

    public override ImmutableArray<Parameter> Parameters(ModelContext context) => All;

    public override Refusal? Check(ModelContext context)
    {
        if (context.Fixed("weight") >= 1)
            return WeibullMixtureSentences.WeightNotBelowOne;
        if (context.Fixed("scale1") > context.Fixed("scale2"))
            return WeibullMixtureSentences.ScalesOutOfOrder;
        return context.Options.Stress.IsEmpty ? null : WeibullMixtureSentences.NoStressLaw;
    }

    public override double LogReliability(ReadOnlySpan<double> values, ModelContext context, double time)
    {
        var weight = values[Share];
        var first = Weibull.LogReliability(values[First], context, time);
        var second = Weibull.LogReliability(values[Second], context, time);
        var failed = weight * Precise.FailureChance(-first) + (1 - weight) * Precise.FailureChance(-second);
        return failed < 0.5 ? Precise.Log1p(-failed) : Mix(weight, first, second);
    }

    public override double LogDensity(ReadOnlySpan<double> values, ModelContext context, double time) =>
        Mix(
            values[Share],
            Weibull.LogDensity(values[First], context, time),
            Weibull.LogDensity(values[Second], context, time)
        );

    // It lies between the two parts' own lives.
    public override double Life(ReadOnlySpan<double> values, ModelContext context, double fraction)
    {
        var copy = values.ToArray();
        var target = Precise.Log1p(-fraction);
        double Excess(double logAge) => Math.Log(LogReliability(copy, context, Math.Exp(logAge)) / target);

        var first = LogLife(values[First], target);
        var second = LogLife(values[Second], target);
        var low = Math.Min(first, second) - BracketMargin;
        var high = Math.Max(first, second) + BracketMargin;
        return Math.Exp(RootFinder.Between(Excess, low, high));
    }

    public override double MeanLife(ReadOnlySpan<double> values, ModelContext context) =>
        values[Share] * Weibull.MeanLife(values[First], context)
        + (1 - values[Share]) * Weibull.MeanLife(values[Second], context);

    public override double Draw(
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> covariates,
        double survived,
        SeededRandom random
    )
    {
        var logChanceOfFirst =
            Math.Log(values[Share])
            + Weibull.LogReliability(values[First], Unstressed, survived)
            - LogReliability(values, Unstressed, survived);
        var part = random.NextDouble() < Math.Exp(logChanceOfFirst) ? First : Second;
        return Weibull.Draw(values[part], [], survived, random);
    }

    protected override Outcome<Likelihood> Search(LifeData data, LifeSample sample, ModelContext context)
    {
        var likelihood = new WeibullMixtureLikelihood(sample);
        var needed = FailuresNeeded("shape1", context) + FailuresNeeded("shape2", context);
        if (likelihood.Failures < needed)
            return WeibullMixtureSentences.TooFewFailures(likelihood.Failures, needed);
        if (new MixtureSearch(this, context).Best(data, likelihood) is not { } peak)
            return WeibullMixtureSentences.NoInteriorPeak;

        likelihood.Top = peak.Values;
        return likelihood;
    }

    protected override Fit Describe(Fit report, FitInference inference)
    {
        var values = inference.Fitted.Values.AsSpan();
        var single = Fitter.Fit(Weibull, inference.Data, Unstressed).Value;
        var isInDoubt = 2 * (inference.Fitted.LogLikelihood - single?.LogLikelihood) < ClearGain;
        HazardTrend TrendOf(string shape) => HazardTrend.OfShape(report[shape]).UnlessTooEarly(report, inference);
        PartSummary[] parts =
        [
            new(Weibull.Life(values[First], Unstressed, 0.5), TrendOf("shape1")),
            new(Weibull.Life(values[Second], Unstressed, 0.5), TrendOf("shape2")),
        ];
        return report with
        {
            Finding = WeibullMixtureSentences.Finding(report["weight"], parts, isInDoubt, inference.Context.TimeUnit),
            Warnings = isInDoubt ? report.Warnings.Add(WeibullMixtureSentences.MayBeOnePopulation) : report.Warnings,
        };
    }

    private static int FailuresNeeded(string shape, ModelContext context) =>
        context.Fixed(shape) is null ? MixtureSearch.FewestFailuresOfAPart : 1;

    private static double LogLife(ReadOnlySpan<double> part, double logReliability) =>
        Math.Log(part[1]) + Math.Log(-logReliability) / part[0];

    private static double Mix(double weight, double logOfFirst, double logOfSecond) =>
        Precise.LogSum(Math.Log(weight) + logOfFirst, Precise.Log1p(-weight) + logOfSecond);
}
