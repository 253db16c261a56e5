namespace Lab.Estimation;

/// <summary>What an engineer asks first: did it pass, how long does it last, and how sure is that?</summary>
/// <param name="Basis">What the figures rest on, and why.</param>
/// <param name="Summary">What the data show, in two or three plain sentences.</param>
public sealed record Answer(string Basis, string Summary)
{
    /// <summary>The models that the intervals allow for. The first gives the estimates.</summary>
    public ImmutableArray<string> Models { get; init; } = [];

    /// <summary>The chance of outliving each mission time.</summary>
    public ImmutableArray<ReliabilityEstimate> Reliability { get; init; } = [];

    /// <summary>B1, B10, the median and the B-lives that were asked for, in order.</summary>
    public ImmutableArray<LifeEstimate> Life { get; init; } = [];

    /// <summary>What the data say of each requirement.</summary>
    public ImmutableArray<RequirementResult> Requirements { get; init; } = [];

    /// <summary>Reliability over age, for plots. Null where there is no model.</summary>
    public ReliabilityCurve? Curve { get; init; }

    /// <summary>What to know before relying on the answer.</summary>
    public ImmutableArray<Warning> Warnings { get; init; } = [];
}

/// <summary>
/// A fitted curve and the edges of its pointwise confidence band, each in order of age. They pass through the answer's
/// own figures. A line that does not exist is empty.
/// </summary>
public sealed record ReliabilityCurve(
    ImmutableArray<CurvePoint> Estimate,
    ImmutableArray<CurvePoint> Lower,
    ImmutableArray<CurvePoint> Upper
);

/// <summary>A point of a reliability curve.</summary>
public sealed record CurvePoint(double Time, double Reliability);

/// <summary>What the data say of one requirement.</summary>
/// <param name="Requirement">As it was given.</param>
/// <param name="Verdict">Null while the test still runs.</param>
/// <param name="Message">The evidence and, if the requirement is not shown, what would show it.</param>
public sealed record RequirementResult(string Requirement, Verdict? Verdict, string Message)
{
    /// <summary>The best estimate of what is required.</summary>
    public double? Estimate { get; init; }

    /// <summary>The one-sided confidence bound on the bad side: the lower one, or for FIT the upper.</summary>
    public double? Bound { get; init; }

    /// <summary><c>binomial</c>, <c>chi-squared</c>, or the method of the answer's intervals.</summary>
    public string? Method { get; init; }

    /// <summary>
    /// How many more units would show it, if each ran for <see cref="MoreUnitsTime"/> and none failed.
    /// </summary>
    public long? MoreUnits { get; init; }

    /// <summary>How long each of <see cref="MoreUnits"/> must run.</summary>
    public double? MoreUnitsTime { get; init; }

    /// <summary>How much longer the suspended units must run to show it, if none fails.</summary>
    public double? MoreTime { get; init; }

    /// <summary>In a live test: the time limit that <see cref="MoreTime"/> needs.</summary>
    internal double? StopWithMoreTime { get; init; }

    /// <summary>In a live test: the time limit that <see cref="MoreUnits"/> need.</summary>
    internal double? StopWithMoreUnits { get; init; }

    /// <summary>The message in parts, from which a live test's is made.</summary>
    internal Wording.VerdictWords? Words { get; init; }

    /// <summary>While the test still runs: whether the requirement will be met if nothing else fails.</summary>
    public bool? CanStillBeMet { get; init; }
}

/// <summary>The judgement of a requirement, one-sided at the analysis's confidence.</summary>
public enum Verdict
{
    /// <summary>The bound on the bad side meets the requirement.</summary>
    Met,

    /// <summary>The data are too few to say.</summary>
    NotShown,

    /// <summary>Even the bound on the good side misses the requirement.</summary>
    NotMet,
}
