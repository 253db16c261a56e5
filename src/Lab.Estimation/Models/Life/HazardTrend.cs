using MathNet.Numerics;

namespace Lab.Estimation.Models.Life;

/// <summary>How a fit's hazard changes with age.</summary>
/// <param name="Shape">The shape that decides it. Null where the model alone does.</param>
internal sealed record HazardTrend(HazardCourse Course, Estimate? Shape = null)
{
    // A running test is looked at after every failure, and the first few can fall close together by chance.
    private const int FewestFailures = 5;

    // From here on, the estimate of a shape has too little bias to matter.
    private const int ManyFailures = 100;

    /// <summary>This trend, unless it is a claim that the fit's few failures do not bear out.</summary>
    public HazardTrend UnlessTooEarly(Fit fit, FitInference inference)
    {
        if (this is not { Course: HazardCourse.Rises or HazardCourse.Falls, Shape: { Fixed: false } shape })
            return this;

        var failures = inference.Fitted.Failures;
        var otherParameters = fit.Parameters.Count(parameter => !parameter.Estimate.Fixed) - 1;
        var holds = failures switch
        {
            < FewestFailures => false,
            >= ManyFailures => true,
            _ when shape.Method == "calibrated" => true,
            _ => OneSidedPValue(shape, failures, otherParameters) < (1 - inference.Confidence) / 2,
        };
        return holds ? this : this with { Course = HazardCourse.TooEarly };
    }

    /// <summary>
    /// For a shape that is 1 where the hazard is constant. No trend is claimed while the reported interval
    /// contains 1.
    /// </summary>
    public static HazardTrend OfShape(Estimate shape)
    {
        var course = shape switch
        {
            { Fixed: true, Value: 1 } => HazardCourse.Constant,
            { Fixed: true, Value: > 1 } or { Lower: > 1 } => HazardCourse.Rises,
            { Fixed: true } or { Upper: < 1 } => HazardCourse.Falls,
            _ => HazardCourse.Unclear,
        };
        return new HazardTrend(course, shape);
    }

    /// <summary>The chance that a constant hazard gives a shape so far from 1, in this direction.</summary>
    /// <remarks>
    /// Few failures overstate a shape, and an uncalibrated interval does not allow for that. For r early failures of
    /// many units, r × shape / estimate has a gamma distribution of shape r − 1. Other samples are scaled to that by
    /// their information on the shape, and each other parameter uses up one failure.
    /// </remarks>
    private double OneSidedPValue(Estimate shape, long failures, int otherParameters)
    {
        if (failures <= otherParameters || shape.Value is not ({ } estimate and > 0))
            return 1;

        var information = shape.StandardError is { } error and > 0 ? Math.Pow(estimate / error, 2) : failures;
        var gammaShape = information * (failures - otherParameters) / failures;
        var ofGreater = SpecialFunctions.GammaLowerRegularized(gammaShape, information / estimate);
        return Course == HazardCourse.Rises ? ofGreater : 1 - ofGreater;
    }
}

internal enum HazardCourse
{
    Unclear,
    TooEarly,
    Constant,
    Rises,
    Falls,
    RisesThenFalls,
    FallsToLongTail,
    RisesSteadily,
    RisesSharply,
}
