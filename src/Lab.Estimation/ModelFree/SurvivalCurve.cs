using Lab.Estimation.ModelFree;

namespace Lab.Estimation;

/// <summary>
/// Reliability as the data alone show it: 1 until the first step, and unknown after <paramref name="LastAge"/> unless
/// it has reached 0.
/// </summary>
/// <param name="Estimator"><c>kaplan-meier</c> or <c>turnbull</c>.</param>
/// <param name="Steps">By rising age.</param>
/// <param name="LastAge">The greatest age in the data.</param>
public sealed record SurvivalCurve(string Estimator, ImmutableArray<SurvivalStep> Steps, double LastAge)
{
    /// <summary>
    /// The age from which any part was watched. Above 0, the curve is that of the parts that lived so long.
    /// </summary>
    internal double FirstAge { get; init; }

    /// <summary>
    /// The age at which the curve fell to 0 although older parts were watched later. It says nothing from there on.
    /// </summary>
    internal double? BreaksOffAt { get; init; }

    /// <summary>
    /// The Kaplan–Meier estimate, or Turnbull's where a failure is known only to lie in a window. Stresses are ignored.
    /// </summary>
    /// <param name="confidence">Of the two-sided bounds at each step.</param>
    public static SurvivalCurve Of(LifeData data, double confidence = 0.95)
    {
        var deviate = PointwiseBounds.Deviate(confidence);
        var lastAge = data.OldestAge();
        var curve = data.HasWindows
            ? new SurvivalCurve("turnbull", Turnbull.Steps(data, deviate), lastAge)
            : new SurvivalCurve("kaplan-meier", KaplanMeier.Steps(data, deviate), lastAge);
        if (!data.HasLateEntries)
            return curve;

        var zeroAge = curve.Steps is [.., { Reliability: 0 } last] ? last.Age : double.PositiveInfinity;
        var isOutlived = data.EntryAges.Any(entry => entry >= zeroAge);
        return curve with { FirstAge = new WatchedAges(data).First, BreaksOffAt = isOutlived ? zeroAge : null };
    }

    /// <summary>
    /// The chance of outliving <paramref name="time"/>. Inside a step's window, or beyond the data, it has bounds but
    /// no value.
    /// </summary>
    public Estimate At(double time)
    {
        if (time < FirstAge || time >= BreaksOffAt)
            return new Estimate(null, null, null, null, PointwiseBounds.LogLogMethod);
        var passed = Steps.TakeWhile(step => step.Age <= time).Count();
        var last = passed > 0 ? Steps[passed - 1] : new SurvivalStep(0, 0, 1, null, null, 1);
        if (passed < Steps.Length && time > Steps[passed].From)
            return new Estimate(null, null, Steps[passed].Lower, last.Upper, PointwiseBounds.LogLogMethod);
        if (time > LastAge && last.Reliability > 0)
            return new Estimate(null, null, null, last.Upper, PointwiseBounds.LogLogMethod);
        return new Estimate(last.Reliability, last.StandardError, last.Lower, last.Upper, PointwiseBounds.LogLogMethod);
    }
}

/// <summary>
/// Reliability falls to <paramref name="Reliability"/> somewhere from <paramref name="From"/> to
/// <paramref name="Age"/>, which are equal for exact failures.
/// </summary>
public readonly record struct SurvivalStep(
    double From,
    double Age,
    double Reliability,
    double? StandardError,
    double? Lower,
    double? Upper
);
