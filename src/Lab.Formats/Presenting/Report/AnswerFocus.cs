using System.Text.RegularExpressions;
using Lab.Contracts;
using Lab.Estimation;
using Lab.Estimation.Wording;

namespace Lab.Formats.Presenting.Report;

/// <summary>
/// Chooses what an answer opens with. A demonstration test says little about life, and warnings on estimates that
/// nobody asked for seem to cast doubt on its verdict. A warning is left out only together with its figures.
/// </summary>
public static partial class AnswerFocus
{
    private const double Median = 0.5;

    // These speak of models and their intervals, though the analysis has them among its warnings on the data.
    private static readonly string[] ModelCodes =
    [
        "component-not-fitted",
        "design-inferred",
        "models-left-out",
        "modes-in-windows",
        "modes-taken-as-independent",
        "ties-decide-ranking",
        "watching-decides-ranking",
    ];

    // Each of these names the figures that it is about.
    private static readonly string[] FigureCodes =
    [
        FitSentences.BeyondTheDataCode,
        FitSentences.MissingBoundsCode,
        FitSentences.InfiniteCode,
        AnswerSentences.ModelsDisagreeCode,
    ];

    /// <summary>Whether the user asked only for verdicts that use no model, and few units failed.</summary>
    public static bool VerdictsStandAlone(AnalysisRecord analysis, AnalysisOptions options)
    {
        var asksForEstimates =
            options is not { MissionTimes: [], BLives: [], ExcludedModes: [], Estimator: Estimator.MaximumLikelihood };
        var isOneSample = analysis is { Group: null, Groups: null or [], Data.Kind: not "repairs" };
        return !asksForEstimates
            && isOneSample
            && analysis.Answer is { Requirements: [_, ..] } answer
            && answer.Requirements.All(IsCounted)
            && answer.Warnings.Any(warning => warning.Code == FitSentences.FewFailuresCode);
    }

    /// <summary>The warnings that bear even on a verdict that uses no model.</summary>
    public static IEnumerable<WarningRecord> WarningsOnData(AnalysisRecord analysis) =>
        analysis.Warnings.Where(warning => !ModelCodes.Contains(warning.Code)).DistinctBy(warning => warning.Message);

    /// <summary>The analysis of a demonstration test, without a median life that lies far beyond its data.</summary>
    public static AnalysisRecord WithoutFarMedian(AnalysisRecord analysis, AnalysisOptions options)
    {
        var isAskedFor = options.BLives.Contains(100 * Median);
        if (isAskedFor || analysis.Answer is not { Requirements: [_, ..] } answer)
            return analysis;

        var isFar = answer.Warnings.Any(warning =>
            warning.Code == FitSentences.BeyondTheDataCode && NamesMedian(warning)
        );
        return isFar && answer.Requirements.All(IsCounted) ? WithoutMedian(analysis) : analysis;
    }

    /// <summary>For a table with no median life. A verdict from a model keeps all of its warnings.</summary>
    public static AnalysisRecord WithoutMedian(AnalysisRecord analysis)
    {
        if (analysis.Answer is not { } answer || !answer.Requirements.All(IsCounted))
            return analysis;

        var shorter = answer with
        {
            Life = [.. answer.Life.Where(life => life.FractionFailed != Median)],
            Warnings = [.. answer.Warnings.Where(warning => !IsOnlyAboutMedian(warning))],
        };
        return analysis with { Answer = shorter };
    }

    internal static bool IsCounted(RequirementRecord requirement) =>
        requirement is { Verdict: not null, Method: "binomial" };

    private static bool IsOnlyAboutMedian(WarningRecord warning) =>
        FigureCodes.Contains(warning.Code) && NamesMedian(warning) && !OtherFigure().IsMatch(warning.Message);

    private static bool NamesMedian(WarningRecord warning) =>
        warning.Message.Contains(KnownPhrases.MedianLife, StringComparison.Ordinal);

    [GeneratedRegex(@"\bR\(|\bB\d")]
    private static partial Regex OtherFigure();
}
