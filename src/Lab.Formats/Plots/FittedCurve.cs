using Lab.Contracts;
using Lab.Estimation;

namespace Lab.Formats.Plots;

/// <summary>A reported fit as functions of age. A record holds only a few points, so the model is fitted again, which is quick.</summary>
internal sealed record FittedCurve(FitRecord Report, FittedModel Model)
{
    /// <summary>Null where the report holds only a bound, as when nothing failed.</summary>
    public static FittedCurve? Of(FitRecord? report, DataSet data, AnalysisOptions options) =>
        report is not null && Fitter.Fit(report.Model, data, options with { Bounds = Bounds.TwoSided }).Value is { } model ? new FittedCurve(report, model) : null;

    public FittedCurve At(IReadOnlyDictionary<string, double> stress) => this with { Model = Model.AtStress(stress) };

    public IEnumerable<(double Age, double Reliability)> Reliability(IEnumerable<double> ages) => ages.Select(age => (age, Model.Reliability(age)));

    /// <summary>Pointwise bounds on reliability.</summary>
    public IEnumerable<(double Age, double Lower, double Upper)> Band(ImmutableArray<double> ages)
    {
        // The likelihood's own interval ignores that the whole chamber shares one unknown factor.
        if (SharedFactor is { } rate)
            return ages.Select(age => (age, Math.Exp(-age * (rate.Upper ?? double.NaN)), Math.Exp(-age * (rate.Lower ?? double.NaN))));
        return ages.Zip(Model.ReliabilityBand(ages).Select(point => point.Estimate), (age, point) => (age, point.Lower ?? Certain(point), point.Upper ?? Certain(point)));
    }

    public string BandMethod => SharedFactor is null ? "Wald" : "shared-factor";

    private IntervalRecord? SharedFactor => Report.Parameters.GetValueOrDefault("useRate")?.SharedFactor;

    private static double Certain(Estimate point) => point.Value is 0 or 1 ? point.Value.Value : double.NaN;
}
