using System.Text.Json.Serialization;

namespace Lab.Contracts;

/// <summary>What an engineer asks first: did it pass, how long does it last, and how sure is that?</summary>
public sealed record AnswerRecord
{
    /// <summary>What the data show, in two or three plain sentences.</summary>
    public required string Summary { get; init; }

    /// <summary>What the figures rest on, and why.</summary>
    public required string Basis { get; init; }

    /// <summary>The models that the intervals allow for. The first gives the estimates.</summary>
    public required IReadOnlyList<string> Models { get; init; }

    /// <summary>The chance of outliving each mission time.</summary>
    public required IReadOnlyList<ReliabilityRecord> Reliability { get; init; }

    /// <summary>B1, B10, the median and the B-lives that were asked for, in order.</summary>
    public required IReadOnlyList<LifeRecord> Life { get; init; }

    /// <summary>What the data say of each requirement.</summary>
    public required IReadOnlyList<RequirementRecord> Requirements { get; init; }

    /// <summary>What to know before relying on the answer.</summary>
    public required IReadOnlyList<WarningRecord> Warnings { get; init; }

    /// <summary>Reliability over age, for plots. Null where there is no model.</summary>
    public CurveRecord? Curve { get; init; }
}

/// <summary>What the data say of one requirement.</summary>
public sealed record RequirementRecord
{
    /// <summary>The requirement as it was given.</summary>
    public required string Requirement { get; init; }

    /// <summary>The judgement. A test that still runs has none.</summary>
    public RequirementVerdict? Verdict { get; init; }

    /// <summary>While the test still runs: whether the requirement will be met if nothing else fails.</summary>
    public bool? CanStillBeMet { get; init; }

    /// <summary>The best estimate of what is required.</summary>
    public double? Estimate { get; init; }

    /// <summary>The one-sided confidence bound on the bad side: the lower one, or for FIT the upper.</summary>
    public double? Bound { get; init; }

    /// <summary><c>binomial</c>, <c>chi-squared</c>, or the method of the answer's intervals.</summary>
    public string? Method { get; init; }

    /// <summary>How many more units would show it, if each ran for <c>moreUnitsTime</c> and none failed.</summary>
    public long? MoreUnits { get; init; }

    /// <summary>How long each of <c>moreUnits</c> must run.</summary>
    public double? MoreUnitsTime { get; init; }

    /// <summary>
    /// How much longer the suspended units must run to show it, if none fails. In a live test: by how much to extend
    /// its stop.
    /// </summary>
    public double? MoreTime { get; init; }

    /// <summary>In a live test: the time limit that <c>moreTime</c> needs.</summary>
    public double? StopWithMoreTime { get; init; }

    /// <summary>In a live test: the time limit that <c>moreUnits</c> need. All units run until then.</summary>
    public double? StopWithMoreUnits { get; init; }

    /// <summary>The evidence and, if the requirement is not shown, what would show it.</summary>
    public required string Message { get; init; }
}

/// <summary>The judgement of a requirement, one-sided at the analysis's confidence. A later one is worse.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<RequirementVerdict>))]
public enum RequirementVerdict
{
    /// <summary>The bound on the bad side meets the requirement.</summary>
    [JsonStringEnumMemberName("met")]
    Met,

    /// <summary>The data are too few to say.</summary>
    [JsonStringEnumMemberName("not-shown")]
    NotShown,

    /// <summary>Even the bound on the good side misses the requirement.</summary>
    [JsonStringEnumMemberName("not-met")]
    NotMet,
}

/// <summary>
/// A fitted curve and the edges of its pointwise confidence band, each in order of age. They pass through the answer's
/// own figures. A line that does not exist is empty.
/// </summary>
public sealed record CurveRecord(
    IReadOnlyList<CurvePointRecord> Estimate,
    IReadOnlyList<CurvePointRecord> Lower,
    IReadOnlyList<CurvePointRecord> Upper
);

/// <summary>A point of a reliability curve.</summary>
public sealed record CurvePointRecord(double Time, double Reliability);
