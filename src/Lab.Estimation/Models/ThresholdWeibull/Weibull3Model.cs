using Lab.Estimation.Models.Life;
using Lab.Estimation.Models.Life.Distributions;
using Lab.Estimation.Simulation;
using Lab.Estimation.Wording;
using static Lab.Estimation.Models.ThresholdWeibull.Weibull3Likelihood;

namespace Lab.Estimation.Models.ThresholdWeibull;

/// <summary>A Weibull life that begins after a failure-free period.</summary>
internal sealed class Weibull3Model : LifeModel
{
    private static readonly DistributionModel Weibull = new(new WeibullDistribution());
    private static readonly ImmutableArray<Parameter> All =
    [
        new("shape", ParameterRange.Positive),
        new("scale", ParameterRange.Positive) { Unit = ParameterUnit.Time },
        new("threshold", ParameterRange.Threshold) { Meaning = "failure-free period", Unit = ParameterUnit.Time },
    ];

    public override string Name => "weibull3";

    public override string Title => "Three-parameter Weibull";

    // Many repeats have no local maximum, and leaving them out would bias the cut-offs.
    public override bool Calibrates => false;

    public override bool IsCandidate(DataSet data, ModelContext context) => SlowModels.AreTried(data);

    public override Refusal? Check(ModelContext context) =>
        context.Options.Stress.IsEmpty ? null : Weibull3Sentences.NoStressLaw;

    public override ImmutableArray<Parameter> Parameters(ModelContext context) => All;

    public override Outcome<Likelihood> Prepare(DataSet data, ModelContext context)
    {
        var lives = (LifeData)data;
        var threshold = context.Fixed("threshold") ?? 0;
        var sample = new LifeSample(lives, [], logarithmic: false);
        var first = sample.Conditions[0].FirstFailed;
        if (double.IsPositiveInfinity(first))
            return Weibull3Sentences.NoFailures;
        if (first == threshold && lives.Lifetimes.Contains(Lifetime.Failed(first)))
            return LifeRefusalSentences.FailureAtZero(Name, lives, first, context.TimeUnit);
        if (first <= threshold)
        {
            var row = Enumerable.Range(0, lives.Lifetimes.Length).First(row => lives.Lifetimes[row].Upper == first);
            return Weibull3Sentences.FailedBeforeThreshold(lives.NameOf(row), first, context.TimeUnit);
        }

        var plain = Fitter.Fit(Weibull, threshold == 0 ? lives : Beyond(lives, threshold), context);
        return plain.IsRefused
            ? plain.Refusal
            : new ThresholdSearch(sample, context).From([.. plain.Value.Values, threshold]);
    }

    public override double LogReliability(ReadOnlySpan<double> values, ModelContext context, double time) =>
        Weibull.LogReliability(values[..Threshold], context, time - values[Threshold]);

    public override double LogDensity(ReadOnlySpan<double> values, ModelContext context, double time) =>
        Weibull.LogDensity(values[..Threshold], context, time - values[Threshold]);

    public override double Life(ReadOnlySpan<double> values, ModelContext context, double fraction) =>
        values[Threshold] + Weibull.Life(values[..Threshold], context, fraction);

    public override double MeanLife(ReadOnlySpan<double> values, ModelContext context) =>
        values[Threshold] + Weibull.MeanLife(values[..Threshold], context);

    public override double Draw(
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> covariates,
        double survived,
        SeededRandom random
    ) => values[Threshold] + Weibull.Draw(values[..Threshold], covariates, survived - values[Threshold], random);

    public override Fit Complete(Fit report, FitInference inference)
    {
        var likelihood = (Weibull3Likelihood)inference.Likelihood;
        var values = inference.Fitted.Values;
        var threshold = report["threshold"];

        var unit = inference.Context.TimeUnit;
        threshold = UpToFirstFailure(threshold, likelihood);
        report = report with
        {
            Parameters = report.Parameters.SetItem(Threshold, new ParameterEstimate("threshold", threshold)),
            Finding = Words.Paragraph(
                LifeSentences.Trend(
                    HazardTrend.OfShape(report["shape"]).UnlessTooEarly(report, inference),
                    Weibull.Title
                ),
                Weibull3Sentences.FailureFreePeriod(threshold, unit),
                LifeSentences.Lives(TypicalLives.Of(report, (LifeData)inference.Data), unit)
            ),
            Warnings =
            [
                .. report.Warnings,
                .. LifeReport.DataWarnings(inference),
                .. threshold.Fixed ? [] : Doubts(likelihood, values[Shape]),
            ],
        };
        double Hazard(double age) => -LogReliability(values.AsSpan(), inference.Context, age);
        var estimated = report.Parameters.Count(parameter => !parameter.Estimate.Fixed);
        return HazardCells.Of(likelihood.Sample, _ => Hazard).AddTo(report, estimated);
    }

    // Past the valley the likelihood rises again, so an interval that reaches it reaches the first failure.
    private static Estimate UpToFirstFailure(Estimate threshold, Weibull3Likelihood likelihood)
    {
        var first = likelihood.FirstFailure;
        var shortOfValley = first * (1 - 1.001 * Math.Exp(-likelihood.Valley));
        return threshold.Method switch
        {
            _ when threshold.Upper < shortOfValley => threshold,
            "wald" => threshold with { Upper = Math.Min(threshold.Upper ?? first, first) },
            "likelihood" => threshold with { Upper = first },
            _ => threshold,
        };
    }

    // Smith (1985) shows that the usual theory needs a shape above 2.
    private static IEnumerable<Warning> Doubts(Weibull3Likelihood likelihood, double shape)
    {
        if (likelihood.Cusp is not null)
            return [Weibull3Sentences.AtCusp];
        return shape <= 2 ? [Weibull3Sentences.SmallShape] : [];
    }

    // The data with every age counted from the threshold.
    private static LifeData Beyond(LifeData data, double threshold)
    {
        double Excess(double age) => Math.Max(age - threshold, 0);
        Lifetime Shifted(Lifetime life) =>
            life.IsFailure
                ? Lifetime.FailedBetween(Excess(life.Lower), Excess(life.Upper))
                : Lifetime.Suspended(Excess(life.Lower));
        return data with
        {
            Lifetimes = [.. data.Lifetimes.Select(Shifted)],
            EntryAges = [.. data.EntryAges.Select(Excess)],
        };
    }
}
