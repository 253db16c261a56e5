using Lab.Estimation.Wording;

namespace Lab.Estimation.Comparison;

/// <summary>Finds the unused columns that split the data into groups whose lives clearly differ.</summary>
internal static class HiddenGroups
{
    // Shared among the columns. The test's χ² is rough with few failures, so this is well below the usual 5%.
    private const double Significance = 0.005;

    private const int LeastFailures = 5;

    // An even sample of this many rows shows any difference that matters.
    private const int MostRows = 20_000;

    public static IEnumerable<Warning> Of(DataSet data, AnalysisOptions options)
    {
        if (data is not LifeData { SpareColumns.IsEmpty: false } lives || lives.Summarize().Failed < LeastFailures)
            yield break;

        var strata = Strata(lives, options);
        foreach (var column in lives.SpareColumns)
        {
            var logRank = new LogRank(column.Names.Length);
            foreach (var rows in strata)
                logRank.AddStratum(lives, rows, row => column.Groups[row]);
            if (logRank.Test()?.PValue is { } p && p < Significance / lives.SpareColumns.Length)
                yield return AnalysisSentences.GroupsDiffer(column, p);
        }
    }

    // The fit already allows for its stresses, so groups are compared only within one condition.
    private static List<List<int>> Strata(LifeData data, AnalysisOptions options)
    {
        // An odd stride does not fall in step with groups that alternate.
        var stride = (data.Lifetimes.Length / MostRows) | 1;
        var rows = Enumerable.Range(0, (data.Lifetimes.Length + stride - 1) / stride).Select(step => step * stride);
        return
        [
            .. data.ByCondition(rows, options.Stress.Select(term => term.Name)).Select(stratum => stratum.ToList()),
        ];
    }
}
