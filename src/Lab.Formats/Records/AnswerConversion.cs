using Lab.Contracts;
using Lab.Estimation;

namespace Lab.Formats.Records;

/// <summary>Turns the core's answer and failure modes into their records.</summary>
internal static class AnswerConversion
{
    public static AnswerRecord ToRecord(this Answer answer) =>
        new()
        {
            Summary = answer.Summary,
            Basis = answer.Basis,
            Models = [.. answer.Models],
            Reliability = [.. answer.Reliability.Select(EstimateConversion.ToRecord)],
            Life = [.. answer.Life.Select(EstimateConversion.ToRecord)],
            Requirements = [.. answer.Requirements.Select(ToRecord)],
            Warnings = [.. answer.Warnings.Select(AnalysisConversion.ToRecord)],
            Curve = answer.Curve is { } curve ? new(Line(curve.Estimate), Line(curve.Lower), Line(curve.Upper)) : null,
        };

    public static FailureModeRecord ToRecord(this FailureMode mode) =>
        new()
        {
            Mode = mode.Mode,
            Failures = mode.Failures,
            Excluded = mode.Excluded,
            Treatment = mode.Treatment,
            Model = mode.Model,
            Share = mode.Share,
            ShareTime = mode.ShareTime,
            ReliabilityWithout = mode.ReliabilityWithout,
            B10Without = mode.B10Without,
            Fits = [.. mode.Fits.Select(AnalysisConversion.ToRecord)],
        };

    private static RequirementRecord ToRecord(RequirementResult result) =>
        new()
        {
            Requirement = result.Requirement,
            Verdict = result.Verdict switch
            {
                Verdict.Met => RequirementVerdict.Met,
                Verdict.NotShown => RequirementVerdict.NotShown,
                Verdict.NotMet => RequirementVerdict.NotMet,
                _ => null,
            },
            CanStillBeMet = result.CanStillBeMet,
            Estimate = result.Estimate,
            Bound = result.Bound,
            Method = result.Method,
            MoreUnits = result.MoreUnits,
            MoreUnitsTime = result.MoreUnitsTime,
            MoreTime = result.MoreTime,
            StopWithMoreTime = result.StopWithMoreTime,
            StopWithMoreUnits = result.StopWithMoreUnits,
            Message = result.Message,
        };

    private static CurvePointRecord[] Line(ImmutableArray<CurvePoint> points) =>
        [.. points.Select(point => new CurvePointRecord(point.Time, point.Reliability))];
}
