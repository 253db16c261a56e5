using Lab.Estimation.Intervals;
using Lab.Estimation.MaximumLikelihood;
using Lab.Estimation.Wording;

namespace Lab.Estimation.Analysing;

/// <summary>Finds the warnings that any model's fit may need, among them the reason for every missing value.</summary>
internal static class FitWarnings
{
    /// <summary>How many times the oldest age watched lies far beyond the data.</summary>
    public const double FarBeyond = 2;

    private const int FewFailures = 10;

    public static IEnumerable<Warning> Of(DataSet data, FittedModel fitted, IReadOnlyList<EstimatedQuantity> found)
    {
        Warning?[] warnings =
        [
            fitted.Failures < FewFailures ? FitSentences.FewFailures(fitted.Failures) : null,
            MissingValues(fitted, found),
            OnBoundary(found),
            MissingBounds(fitted.Context.Options, found),
            BeyondTheData(data, fitted, found),
        ];
        return warnings.OfType<Warning>();
    }

    /// <summary>Says which intervals fell back to the likelihood though calibration was wanted, and why.</summary>
    public static IEnumerable<Warning> OfCalibration(
        FittedModel fitted,
        IReadOnlyList<Quantity> quantities,
        CalibrationOutcome calibration
    )
    {
        if (calibration is CalibrationOutcome.Skipped skipped)
            return [FitSentences.CalibrationSkipped(fitted.Model, skipped.Obstacle)];
        if (calibration is not CalibrationOutcome.Done done)
            return [];

        bool HasCutoffs(Quantity quantity) =>
            done.CutoffsOf(quantity, Tails.Of(quantity, fitted.Context.Options)) is not null;

        // A quantity with no finite level has no interval that repeats could improve.
        bool IsMissed(Quantity quantity) =>
            !HasCutoffs(quantity) && double.IsFinite(quantity.Level(fitted.Values.AsSpan()));

        List<string> missed = [.. quantities.Where(IsMissed).Select(quantity => quantity.Label)];
        if (missed.Count == 0)
            return [];
        return [FitSentences.CalibrationFellShort(quantities.Any(HasCutoffs) ? missed : null, done)];
    }

    /// <summary>The greatest age at which anything was still watched.</summary>
    public static double OldestAge(DataSet data)
    {
        IEnumerable<Lifetime> Lives(ComponentData systems) =>
            systems.Systems.SelectMany(system => system.Components.Append(system.Life(systems.Structure)));

        var lives = data is ComponentData components ? new LifeData([.. Lives(components)]) : data.OwnLives();
        return lives.OldestAge();
    }

    public static Warning? MissingValues(FittedModel fitted, IReadOnlyList<EstimatedQuantity> found)
    {
        List<string> notEstimable = [.. fitted.ParameterNames.Where(name => !fitted.HasEstimate(name))];
        var missing = Labels(found, entry => entry.Estimate.Value is null);
        if (notEstimable.Count > 0)
            return FitSentences.NotEstimable(notEstimable, missing);
        return missing.Count > 0 ? FitSentences.Infinite(missing, fitted.Definition.AllowsEndlessLives) : null;
    }

    private static Warning? OnBoundary(IReadOnlyList<EstimatedQuantity> found)
    {
        var zeros = Labels(found, entry =>
            entry is { Quantity: ParameterQuantity { MayBeZero: true }, Estimate.Value: 0 }
        );
        return zeros.Count > 0 ? FitSentences.OnBoundary(zeros) : null;
    }

    public static Warning? MissingBounds(AnalysisOptions options, IReadOnlyList<EstimatedQuantity> found)
    {
        bool WantsUpper(Quantity quantity) => Tails.Of(quantity, options).Upper is not null;

        var noLower = Labels(found, entry => entry.Estimate is { Method: not null, Lower: null });
        var noUpper = Labels(found, entry =>
            entry.Estimate is { Method: not null, Upper: null } && WantsUpper(entry.Quantity)
        );
        return noLower.Count + noUpper.Count > 0 ? FitSentences.MissingBounds(noLower, noUpper) : null;
    }

    public static Warning? BeyondTheData(DataSet data, FittedModel fitted, IReadOnlyList<EstimatedQuantity> found)
    {
        // An accelerated test is meant to reach beyond its own ages.
        if (!fitted.Context.Options.Stress.IsEmpty || fitted.Definition.UsesPrior)
            return null;

        static double? AgeOf(EstimatedQuantity entry) =>
            entry.Quantity switch
            {
                ReliabilityQuantity mission => mission.Time,
                ParameterQuantity => null,
                _ => entry.Estimate.Value,
            };

        var oldest = OldestAge(data);
        var far = Labels(found, entry => AgeOf(entry) > FarBeyond * oldest);
        return far.Count > 0 ? FitSentences.BeyondTheData(far, oldest, fitted.Context.TimeUnit) : null;
    }

    private static List<string> Labels(IReadOnlyList<EstimatedQuantity> found, Func<EstimatedQuantity, bool> test) =>
        [.. found.Where(test).Select(entry => entry.Quantity.Label)];
}
