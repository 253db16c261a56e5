namespace Lab.Estimation.Models.Life;

/// <summary>How a fit's hazard changes with age.</summary>
/// <param name="Shape">The shape that decides it. Null where the model alone does.</param>
internal sealed record HazardTrend(HazardCourse Course, Estimate? Shape = null)
{
    /// <summary>
    /// With fewer failures, no trend is claimed. At a constant hazard, an uncalibrated 90% interval of the shape lies
    /// above 1 in more than a third of the tests that are looked at after their second failure.
    /// </summary>
    public const int FewestFailures = 5;

    /// <summary>This trend, unless it is a claim that rests on too few failures.</summary>
    public HazardTrend After(long failures) =>
        failures < FewestFailures && this is { Course: HazardCourse.Rises or HazardCourse.Falls, Shape.Fixed: false }
            ? this with
            {
                Course = HazardCourse.TooEarly,
            }
            : this;

    /// <summary>
    /// For a shape that is 1 where the hazard is constant. The reported interval decides, so that the two never
    /// disagree.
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
