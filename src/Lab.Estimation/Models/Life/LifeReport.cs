using Lab.Estimation.ModelFree;
using Lab.Estimation.Models.Life.StepStress;
using Lab.Estimation.Models.SubPopulations;
using Lab.Estimation.Wording;

namespace Lab.Estimation.Models.Life;

/// <summary>What a life fit says beyond the common report.</summary>
internal static class LifeReport
{
    private const double NoticeablyNegative = 1e-3;
    private const double NoticeablyUnseen = 0.01;

    public static Fit Complete(Distribution distribution, Fit report, FitInference inference)
    {
        var data = (LifeData)inference.Data;
        var context = inference.Context;
        var stresses = context.Options.Stress;
        var isStepped = !context.Options.Profile.IsEmpty;
        var tested = TestedLevels(inference);

        var trend = LifeSentences.Trend(
            distribution.TrendOf(report).UnlessTooEarly(report, inference),
            distribution.Title
        );
        var effects = stresses.Select(stress =>
            LifeSentences.Effect(stress, report[Distribution.SlopeName(stress)], distribution.Logarithmic)
        );
        var lives = LifeSentences.Lives(TypicalLives.Of(report, data), context.TimeUnit);
        var lawTest = isStepped ? null : StressLawTest.Of(distribution, inference);
        report = report with
        {
            Finding = Words.Paragraph([trend, .. effects, lives, isStepped ? StepStressSentences.Assumption : null]),
            Hypotheses = [.. ParameterTests(distribution, inference).Append(lawTest).OfType<Hypothesis>()],
            AccelerationFactors = distribution.Logarithmic
                ? AccelerationFactors.Of(values => distribution.LogLifeSlopes(values), tested, inference)
                : [],
            Warnings =
            [
                .. report.Warnings,
                .. DataWarnings(inference),
                .. ModelWarnings(distribution, tested, lawTest, inference),
            ],
        };
        var estimated = report.Parameters.Count(parameter => !parameter.Estimate.Fixed);
        report = Cells(distribution, inference).AddTo(report, stresses.IsEmpty ? estimated : null);
        var suggestion = SubPopulationSuggestion.For(report, inference);
        return suggestion is null ? report : report with { Warnings = report.Warnings.Insert(0, suggestion) };
    }

    /// <summary>Of rows that say nothing, and of ages at which nobody was watched.</summary>
    public static IEnumerable<Warning> DataWarnings(FitInference inference)
    {
        var data = (LifeData)inference.Data;
        if (SuspendedAtZero(data) is { } warning)
            yield return warning;
        if (!data.HasLateEntries || !inference.Context.Options.Stress.IsEmpty)
            yield break;
        var firstEntry = new WatchedAges(data).First;
        var unseen = 1 - inference.Fitted.Reliability(firstEntry);
        if (firstEntry > 0 && unseen > NoticeablyUnseen)
            yield return LifeSentences.BeforeTheData(firstEntry, unseen, inference.Context.TimeUnit);
    }

    private static Warning? SuspendedAtZero(LifeData data)
    {
        var parts = 0L;
        var first = -1;
        for (var row = data.Lifetimes.Length - 1; row >= 0; row--)
        {
            if (data.Lifetimes[row] is not { Lower: 0, IsFailure: false })
                continue;
            parts += data.CountAt(row);
            first = row;
        }
        return parts > 0 ? LifeSentences.SuspendedAtZero(parts, data.NameOf(first)) : null;
    }

    private static IEnumerable<Hypothesis?> ParameterTests(Distribution distribution, FitInference inference)
    {
        if (distribution.ContainsExponential)
            yield return inference.RatioTest("constant-hazard", new FixedValue("shape", 1));
        foreach (var stress in inference.Context.Options.Stress)
            yield return inference.RatioTest(
                $"no-effect.{stress.Name}",
                new FixedValue(Distribution.SlopeName(stress), 0)
            );
    }

    private static HazardCells Cells(Distribution distribution, FitInference inference)
    {
        var options = inference.Context.Options;
        var values = inference.Fitted.Values.ToArray();
        var family = distribution.Family;
        Func<double, double> Hazard(FamilyMember member) => y => -family.LogSurvival(member.Shape, member.Location, y);

        if (inference.Likelihood is LifeLikelihood { Sample: var sample })
            return HazardCells.Of(sample, rows => Hazard(distribution.At(values, options.Stress, rows.Covariates)));

        var exposures = EquivalentAges.Of(distribution, values, options, (LifeData)inference.Data, scale: 1);
        var ofExposure = distribution.At(values, []) with { Location = 0 };
        return HazardCells.Of(new LifeSample(exposures, [], logarithmic: true), _ => Hazard(ofExposure));
    }

    private static ImmutableArray<StressColumn> TestedLevels(FitInference inference) =>
        inference.Likelihood is StepStressLikelihood stepped
            ? stepped.Sample.TestedLevels()
            : ((LifeLikelihood)inference.Likelihood).Sample.TestedLevels(inference.Context.Options.Stress);

    private static IEnumerable<Warning> ModelWarnings(
        Distribution distribution,
        ImmutableArray<StressColumn> tested,
        Hypothesis? lawTest,
        FitInference inference
    )
    {
        var context = inference.Context;
        var fitted = inference.Fitted;
        var slopes = distribution.LogLifeSlopes(fitted.Values.AsSpan());
        foreach (var warning in UseLevelSentences.Of(tested, context, slopes))
            yield return warning;

        var negative = !distribution.Logarithmic && context.HasUseCondition ? 1 - fitted.Reliability(0) : 0;
        if (negative > NoticeablyNegative)
            yield return LifeSentences.NegativeAges(negative);
        if (!distribution.Logarithmic && !context.Options.Stress.IsEmpty)
            yield return LifeSentences.StressShiftsLife(distribution.Name);
        foreach (var stress in context.Options.Stress)
        {
            if (stress.IsTemperature && fitted[Distribution.SlopeName(stress)] < 0)
                yield return LifeSentences.HeatLengthensLife(stress);
        }
        if (!context.Options.Profile.IsEmpty && context.Options.Design?.Systems.Any(unit => unit.StartsAt > 0) == true)
            yield return StepStressSentences.LateStarts;
        if (lawTest?.PValue is { } pValue && pValue < HazardCells.Significance)
            yield return LifeSentences.PoorStressLaw(pValue);
    }
}
