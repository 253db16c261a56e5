using Lab.Estimation.Models.Life;
using Lab.Estimation.Models.SharedFrailty;
using MathNet.Numerics.Distributions;
using static Lab.Estimation.Models.PowerLaw.PowerLawModel;

namespace Lab.Estimation.Models.PowerLaw;

/// <summary>Adds the test of a constant rate, the finding, the repair counts and the checks of the fit.</summary>
internal static class PowerLawReport
{
    // The normal deviate of a one-sided test at 1%.
    private const double ClearExcess = 2.326;

    public static Fit Complete(Fit report, FitInference inference)
    {
        var systems = ((RepairData)inference.Data).Systems;
        var values = inference.Fitted.Values.ToArray();
        var missionTimes = inference.Context.Options.MissionTimes.Distinct();
        var trend = HazardTrend.OfShape(report["repairShape"]).UnlessTooEarly(report, inference);
        report = report with
        {
            Finding = PowerLawSentences.Finding(trend),
            Hypotheses = inference.RatioTest("constant-rate", new FixedValue("repairShape", 1)) is { } test
                ? [test]
                : [],
            RepairCounts = [.. missionTimes.Select(time => CountBy(time, values, inference))],
        };
        if (IsOverdispersed(systems, values))
            report = report with { Warnings = report.Warnings.Add(PowerLawSentences.UnlikeSystems()) };

        var everyRepairIsTimed = systems.All(system => system.RepairAges.Length == system.Repairs);
        return everyRepairIsTimed ? WithGoodnessOfFit(report, systems, values) : report;
    }

    private static RepairCount CountBy(double time, double[] values, FitInference inference)
    {
        var mean = MeanRepairs(values, time);
        if (mean == 0)
            return new RepairCount(time, new Estimate(0), 0, [1], []);
        if (!double.IsFinite(mean))
            return new RepairCount(time, new Estimate(null), null, [], []);

        var estimate = inference.Interval(trial => MeanRepairs(trial, time));
        return new RepairCount(time, estimate, mean, PoissonChances(mean), []);
    }

    private static ImmutableArray<double> PoissonChances(double mean)
    {
        var chances = new List<double>();
        var total = 0.0;
        while (total < RepairCounts.Covered && chances.Count < RepairCounts.MostListed)
        {
            var chance = Poisson.PMF(mean, chances.Count);
            chances.Add(chance);
            total += chance;
        }
        return [.. chances];
    }

    /// <summary>The score test of Dean and Lawless (1989) for counts that scatter more than Poisson ones.</summary>
    private static bool IsOverdispersed(ImmutableArray<RepairedSystem> systems, double[] values)
    {
        var excess = 0.0;
        var sumOfSquaredMeans = 0.0;
        foreach (var system in systems)
        {
            var mean = MeanRepairs(values, RepairCurve.WatchedUntil(system));
            var residual = system.Repairs - mean;
            excess += residual * residual - system.Repairs;
            sumOfSquaredMeans += mean * mean;
        }
        return systems.Length > 1 && excess > ClearExcess * Math.Sqrt(2 * sumOfSquaredMeans);
    }

    // The mean number of repairs plays the part of a life model's cumulative hazard.
    private static Fit WithGoodnessOfFit(Fit report, ImmutableArray<RepairedSystem> systems, double[] values)
    {
        var repairAges = systems.SelectMany(system => system.RepairAges);
        var meansAtRepairs = repairAges.Select(age => MeanRepairs(values, age)).ToArray();
        var cells = new HazardCells(meansAtRepairs, null);
        foreach (var mean in meansAtRepairs)
            cells.AddFailure(mean, 1);
        foreach (var system in systems)
            cells.AddExposure(MeanRepairs(values, RepairCurve.WatchedUntil(system)), 1);
        return cells.AddTo(report, report.Parameters.Count(parameter => !parameter.Estimate.Fixed));
    }
}
