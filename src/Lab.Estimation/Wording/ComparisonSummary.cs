using Lab.Estimation.Comparison;

namespace Lab.Estimation.Wording;

/// <summary>The sentences that say which group lasts longer, and by how much.</summary>
internal static class ComparisonSummary
{
    public const string NothingFailed = "Nothing failed, so the data cannot show which group lasts longer.";

    private const string Differ = "The groups differ in life";
    private const string NoDifference = "The data show no difference in life between the groups";
    private const int MostRatiosTold = 3;

    public static string Of(GroupComparison comparison, bool hasStresses)
    {
        var ofShapes = Test(comparison, ModelComparison.SameShapeName)?.PValue;
        if (ofShapes is not { } pValue || pValue >= 1 - comparison.Confidence)
            return OfLives(comparison);

        var inShape =
            $"in shape{(hasStresses ? " or in how the stresses act" : "")} ({HypothesisSentences.PValue(pValue)})";
        return HypothesisSentences.IsWeak(pValue)
            ? $"{OfLives(comparison)} The groups may differ {inShape}, so one ratio may not hold at every age."
            : $"The groups differ {inShape}, so one ratio does not describe them. "
                + "Take a life ratio only as a rough average. "
                + "Compare their reliability at the age that matters to you.";
    }

    private static Hypothesis? Test(GroupComparison comparison, string name) =>
        comparison.Hypotheses.FirstOrDefault(test => test.Name == name);

    private static string OfLives(GroupComparison comparison)
    {
        if (comparison.LifeRatios is [var only] && (only.Estimate.Lower ?? only.Estimate.Upper) is not null)
            return OfTwo(only, comparison);

        var test = Test(comparison, ModelComparison.SameScaleName) ?? Test(comparison, LogRank.Name);
        var outcome = HypothesisSentences.Outcome(test, comparison.Confidence, Differ, NoDifference);
        if (outcome is null)
            return "These data cannot show which group lasts longer.";

        // Among many groups one interval may miss 1 by chance, so a ratio is told only if the groups differ at all.
        var groupsDiffer = test!.PValue < 1 - comparison.Confidence;
        return groupsDiffer && comparison.LifeRatios.Length > 1
            ? Words.Paragraph([outcome, .. OfMany(comparison)])
            : outcome;
    }

    private static string OfTwo(LifeRatio ratio, GroupComparison comparison)
    {
        if (IsClear(ratio))
            return WhichLastsLonger(ratio, comparison);

        var group = Words.Quoted(ratio.Group);
        var reference = Words.Quoted(comparison.Reference);
        var range = ratio.Estimate switch
        {
            { Lower: { } lower, Upper: { } upper } => $"{Figures.Rough(lower)} to {Figures.Rough(upper)}",
            { Lower: { } lower } => $"at least {Figures.Rough(lower)}",
            var estimate => $"at most {Figures.Rough(estimate.Upper)}",
        };
        return $"The data show no clear difference in life between {reference} and {group}. "
            + $"With {Figures.Level(comparison.Confidence)} confidence, "
            + $"{group} lasts {range} times as long as {reference}.";
    }

    private static IEnumerable<string> OfMany(GroupComparison comparison)
    {
        var reference = Words.Quoted(comparison.Reference);
        var clear = comparison.LifeRatios.Where(IsClear).ToList();
        if (clear.Count == 0)
            yield return $"No single group differs clearly from {reference}.";
        foreach (var ratio in clear.Take(MostRatiosTold))
            yield return WhichLastsLonger(ratio, comparison);

        List<string> others = [.. clear.Skip(MostRatiosTold).Select(ratio => Words.Quoted(ratio.Group))];
        if (others.Count > 0)
            yield return $"The life of {Words.List(others)} also differs from that of {reference}.";
    }

    private static bool IsClear(LifeRatio ratio) => ratio.Estimate.Lower > 1 || ratio.Estimate.Upper < 1;

    // The longer life always comes first, so that the factor is above 1.
    private static string WhichLastsLonger(LifeRatio ratio, GroupComparison comparison)
    {
        var estimate = ratio.Estimate;
        if (estimate.Lower > 1)
            return Outlasts(ratio.Group, comparison.Reference, estimate, comparison.Confidence);

        var inverse = new Estimate(1 / estimate.Value, Lower: 1 / estimate.Upper, Upper: 1 / estimate.Lower);
        return Outlasts(comparison.Reference, ratio.Group, inverse, comparison.Confidence);
    }

    private static string Outlasts(string longer, string shorter, Estimate factor, double confidence)
    {
        var sure = $"with {Figures.Level(confidence)} confidence";
        var asLong = $"times as long as {Words.Quoted(shorter)}";
        var lower = Figures.Rough(factor.Lower);
        if (factor.Value is null)
            return $"{Words.Quoted(longer)} lasts at least {lower} {asLong}, {sure}.";

        var range = factor.Upper is null ? $"at least {lower}" : $"{lower} to {Figures.Rough(factor.Upper)}";
        return $"{Words.Quoted(longer)} lasts about {Figures.Rough(factor.Value)} {asLong} ({range}, {sure}).";
    }
}
