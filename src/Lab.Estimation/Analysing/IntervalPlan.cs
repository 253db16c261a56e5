using Lab.Estimation.Answering;
using Lab.Estimation.Intervals;
using Lab.Estimation.MaximumLikelihood;
using Lab.Estimation.Requirements;

namespace Lab.Estimation.Analysing;

/// <summary>
/// Step 4 of an analysis: which fits get calibrated intervals. Each is simulated once, for all the quantities that
/// anything will ask of it.
/// </summary>
internal sealed class IntervalPlan
{
    private const int CalibratedBelowFailures = 50;

    private readonly List<CalibrationJob> jobs = [];
    private readonly HashSet<FittedModel> reportedAsCalibrated = [];
    private FittedModel? answerLead;

    public static IntervalPlan For(Rankings rankings, AnswerBasis basis)
    {
        var plan = new IntervalPlan { answerLead = basis.Lead?.Fitted };
        plan.AddReports(rankings.Headline);
        if (rankings is { SystemLife: { } systemLife, Candidates.LifeModelsAreNamed: true })
            plan.AddReports(systemLife);
        foreach (var fitted in basis.FitsInIntervals.Select(fit => fit.Fitted).OfType<FittedModel>())
            plan.Add(basis.Data, fitted, AnswerReport.Quantities(basis, fitted));
        return plan;
    }

    /// <summary>The same repeats as <see cref="For"/> has, but only for what the verdicts ask of them.</summary>
    public static IntervalPlan ForVerdicts(Rankings rankings, AnswerBasis basis)
    {
        var plan = For(rankings, basis);
        plan.jobs.Clear();
        var required = Requirement.AllOf(basis.Context.Options).Select(requirement => requirement.Measure);
        foreach (var fitted in basis.FitsInIntervals.Select(fit => fit.Fitted).OfType<FittedModel>())
            plan.Add(basis.Data, fitted, required.Select(measure => measure.QuantityIn(fitted)));
        return plan;
    }

    /// <summary>Whether the interval method asks for repeats of this fit, given that it is one that matters.</summary>
    public static bool WantsCalibration(FittedModel fitted) =>
        fitted.Context.Options.Interval switch
        {
            IntervalMethod.Calibrated => true,
            IntervalMethod.Auto => fitted.Failures
                < Math.Max(CalibratedBelowFailures, fitted.Definition.FailuresForEachParameter * fitted.FreeParameters),
            _ => false,
        };

    /// <summary>Asks for calibrated cut-offs of these quantities, if the interval method wants them.</summary>
    private void Add(DataSet data, FittedModel fitted, IEnumerable<Quantity> quantities)
    {
        if (!WantsCalibration(fitted))
            return;
        var job = jobs.Find(job => job.Fitted == fitted);
        if (job is null)
        {
            job = new CalibrationJob(data, fitted, []);
            jobs.Add(job);
        }
        job.Quantities.AddRange(quantities);
    }

    public AnalysisIntervals Run(IProgress<double>? progress, CancellationToken cancellation)
    {
        var calibrations = new Dictionary<FittedModel, CalibrationOutcome>();
        foreach (var (turn, job) in jobs.Index())
        {
            calibrations[job.Fitted] = CalibrationOutcome.Of(
                job.Data,
                job.Fitted,
                [.. job.Quantities.DistinctBy(quantity => quantity.Key)],
                RepeatsOf(job.Fitted),
                share => progress?.Report((turn + share) / jobs.Count),
                cancellation
            );
        }
        return new AnalysisIntervals(calibrations, reportedAsCalibrated);
    }

    // A fit that only the answer uses is one of several, which together must not keep the user waiting. The first of
    // them still gets all the repeats where the reported fit has a single parameter, and so cost little.
    private int? RepeatsOf(FittedModel fitted)
    {
        var options = fitted.Context.Options;
        if (fitted.Definition.HasSlowRepeats && options.Interval != IntervalMethod.Calibrated)
            return Calibrator.FewerRepeatsFor(options.Confidence);

        var isAskedFor = !options.Models.IsEmpty || options.Interval == IntervalMethod.Calibrated;
        var hasTimeLeft = fitted == answerLead && reportedAsCalibrated.All(reported => reported.FreeParameters == 1);
        return isAskedFor || hasTimeLeft || reportedAsCalibrated.Contains(fitted)
            ? null
            : Calibrator.FewerRepeatsFor(options.Confidence);
    }

    // By default only the best fit is worth the time. A fit that was asked for by name or by method always is.
    private void AddReports(Ranking ranking)
    {
        var options = ranking.Context.Options;
        var allAreAskedFor = !options.Models.IsEmpty || options.Interval == IntervalMethod.Calibrated;
        var reported = ranking.Fits.Take(allAreAskedFor ? ranking.Fits.Length : 1).Select(ranked => ranked.Attempt);
        foreach (var attempt in reported.OfType<FitAttempt.Estimated>())
        {
            reportedAsCalibrated.Add(attempt.Fitted);
            Add(ranking.Data, attempt.Fitted, FitReport.Quantities(attempt.Fitted));
        }
    }

    private sealed record CalibrationJob(DataSet Data, FittedModel Fitted, List<Quantity> Quantities);
}
