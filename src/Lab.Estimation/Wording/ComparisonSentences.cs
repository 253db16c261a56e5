using Lab.Estimation.Models;

namespace Lab.Estimation.Wording;

/// <summary>The refusals and the warnings of a comparison of groups.</summary>
internal static class ComparisonSentences
{
    private const string NoRatiosCode = "no-life-ratios";
    private const string LogRankCode = "log-rank";

    public static Warning StepStress { get; } =
        new(NoRatiosCode, "RelStat gives no life ratios for a step-stress test. The log-rank test is still valid.");

    public static Warning ByLikelihood { get; } =
        new("rank-regression", "The groups are compared by maximum likelihood, and not by rank regression.");

    public static Warning ShapesDiffer { get; } =
        new(
            "shapes-differ",
            "The life ratios assume that the groups' lines are parallel, but the data suggest that they are not."
        );

    public static Warning NoLogRank { get; } =
        new(
            LogRankCode,
            "There is no log-rank test, because no two groups ran under the same conditions at any failure."
        );

    public static Warning LogRankOfWindows { get; } =
        new(
            LogRankCode,
            "The log-rank test counts a failure in a window at the window's end. "
                + "That is fair only if all groups were inspected at the same ages."
        );

    public static Refusal GroupCount(int count, int most) =>
        Refusal.InvalidOptions(
            $"A comparison needs 2 to {most} groups, but these data have {Figures.Count(count)}. "
                + "Choose a column that names a design, a supplier or a lot."
        );

    public static Refusal NamedTwice(string name) =>
        Refusal.InvalidOptions($"Two groups have the name {Words.Quoted(name)}. Give each group its own name.");

    public static Warning OtherModel(IEnumerable<string> named, Model used) =>
        new(
            "comparison-model",
            "A life ratio needs a model of single lives with one scale, "
                + $"so it cannot come from {Words.List(named, "or")}. "
                + $"The groups are compared by the {used.Title} model."
        );

    public static Warning LeftFree(IEnumerable<string> parameters) =>
        new(
            "fix-not-used",
            $"The comparison does not use the fixed {Words.List(parameters)}. "
                + "It can fix only the shape and the slopes of its own life model."
        );

    public static Warning NoFailures(IEnumerable<string> groups) =>
        new(
            "no-failures",
            $"Nothing failed in {Names(groups)}. A life ratio with such a group has no estimate, and at most one bound."
        );

    public static Warning ShapeAssumed(IEnumerable<string> groups) =>
        new(
            "shape-assumed",
            $"The data give no separate fit of {Names(groups)}. There the common shape is assumed, and not tested."
        );

    public static Warning NoCommonShape(Model law, bool hasStresses) =>
        new(
            NoRatiosCode,
            Words.Paragraph(
                $"These data give no {law.Title} fit with a scale for each group, so there are no life ratios.",
                "Look for a failure at age 0. If few units failed, fix the shape from experience.",
                hasStresses ? "If each group ran at only one level of a stress, fix that slope too." : null
            )
        );

    private static string Names(IEnumerable<string> groups) => Words.List(groups.Select(name => Words.Quoted(name)));
}
