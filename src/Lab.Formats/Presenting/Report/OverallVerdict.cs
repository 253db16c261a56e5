using Lab.Contracts;
using Lab.Estimation.Wording;

namespace Lab.Formats.Presenting.Report;

/// <summary>
/// What a test of several groups concludes about one requirement. A good group can hide a bad one in the answer for all
/// units together, so the worst verdict counts.
/// </summary>
/// <param name="Explanation">Which groups have which verdict.</param>
public sealed record OverallVerdict(string Requirement, RequirementVerdict Verdict, string Explanation)
{
    /// <summary>The one verdict that lists, subject lines and exit statuses give for an analysis.</summary>
    public static RequirementVerdict? WorstOf(AnalysisRecord analysis) =>
        WholeAndGroups(analysis).SelectMany(RequirementsOf).Max(result => result.Verdict);

    /// <summary>One for each requirement that was judged. An analysis with no groups has none.</summary>
    public static IReadOnlyList<OverallVerdict> OverGroups(AnalysisRecord analysis) =>
        analysis.Groups is { Count: > 0 } ? Among(WholeAndGroups(analysis)) : [];

    /// <summary>One for each requirement that was judged in these analyses, such as a table's groups.</summary>
    internal static IReadOnlyList<OverallVerdict> Among(IEnumerable<AnalysisRecord> parts)
    {
        var judged =
            from part in parts
            from result in RequirementsOf(part)
            where result.Verdict is not null
            select new Judged(result.Requirement, result.Verdict!.Value, part.Group);
        return [.. judged.Distinct().GroupBy(one => one.Requirement).Select(Of)];
    }

    private static OverallVerdict Of(IGrouping<string, Judged> ofRequirement)
    {
        var worstFirst = ofRequirement.GroupBy(one => one.Verdict).OrderByDescending(alike => alike.Key).ToList();
        var sentences = worstFirst.Select(alike => $"It is {Terms.Verdict(alike.Key)} for {Names(alike)}.");
        var rule = worstFirst.Count > 1 ? "The worst of these is the verdict of the test." : null;
        return new OverallVerdict(ofRequirement.Key, worstFirst[0].Key, Words.Paragraph([.. sentences, rule]));
    }

    private static string Names(IEnumerable<Judged> alike) =>
        Words.List(alike.Select(one => one.Group is null ? "all groups together" : $"group {Words.Quoted(one.Group)}"));

    private static IEnumerable<AnalysisRecord> WholeAndGroups(AnalysisRecord analysis) =>
        [.. analysis.Groups ?? [], analysis];

    private static IEnumerable<RequirementRecord> RequirementsOf(AnalysisRecord analysis) =>
        analysis.Answer?.Requirements ?? [];

    /// <param name="Group">Null for all groups together.</param>
    private sealed record Judged(string Requirement, RequirementVerdict Verdict, string? Group);
}
