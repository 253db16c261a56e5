using Lab.Contracts;
using Lab.Estimation;
using Lab.Estimation.Wording;

namespace Lab.Formats.Records;

/// <summary>Splits a test's data into the groups of its systems, analyses each, and compares them.</summary>
public static class DataSetGroups
{
    private const string NotComparedCode = "not-compared";

    /// <summary>
    /// The groups in order of their first rows. Rows with no group are left out. "Tin" and "tin" are one group.
    /// </summary>
    public static IReadOnlyList<DataGroup> Split(DataSet data, ImmutableArray<string?> groupOfRow) =>
        Split(data, groupOfRow, Spellings.OfGroups());

    /// <summary>The analysis of all systems, with that of each group and their comparison added.</summary>
    public static AnalysisRecord WithGroups(
        this AnalysisRecord whole,
        DataSet data,
        ImmutableArray<string?> groupOfRow,
        AnalysisOptions options,
        CancellationToken cancellation
    )
    {
        // The design is that of all systems together, so each group's own is inferred from its data.
        options = options with { Design = null };
        var spellings = Spellings.OfGroups();
        var groups = Split(data, groupOfRow, spellings);
        var warnings = whole.Warnings.ToList();
        if (spellings.Note() is [_, ..] note)
            warnings.Add(new WarningRecord("alike-labels", note));
        if (groupOfRow.Count(group => group is null) is > 0 and var ungrouped)
            warnings.Add(Ungrouped(ungrouped));

        var comparison = GroupComparer.Compare(groups, options, cancellation);
        if (comparison.IsRefused)
            warnings.Add(NotCompared(comparison.Refusal.Message));

        var analyses = new List<AnalysisRecord>();
        foreach (var group in groups)
        {
            var analysis = Analyzer.Analyze(group.Data, options, progress: null, cancellation);
            if (analysis.IsRefused)
                warnings.Add(NotAnalysed(group, analysis.Refusal));
            else
                analyses.Add(analysis.Value.ToRecord() with { Group = group.Name });
        }
        return whole with { Comparison = comparison.Value?.ToRecord(), Groups = analyses, Warnings = warnings };
    }

    public static WarningRecord NotCompared(string reason) =>
        new(NotComparedCode, $"The groups were not compared. {reason}");

    private static List<DataGroup> Split(DataSet data, ImmutableArray<string?> groupOfRow, Spellings spellings)
    {
        var grouped = Enumerable.Range(0, groupOfRow.Length).Where(row => groupOfRow[row] is not null);
        var groups = grouped.GroupBy(row => spellings.Usual(groupOfRow[row]));
        return [.. groups.Select(rows => new DataGroup(rows.Key, Pick(data, [.. rows])))];
    }

    private static WarningRecord Ungrouped(int systems) =>
        new("no-group", $"The groups leave out {Figures.Count(systems, "unit")} with no group.");

    private static WarningRecord NotAnalysed(DataGroup group, Refusal refusal) =>
        new("group-not-analysed", $"Group {Words.Quoted(group.Name)} has no result of its own. {refusal.Message}");

    private static DataSet Pick(DataSet data, int[] rows)
    {
        ImmutableArray<T> From<T>(ImmutableArray<T> column) => [.. rows.Select(row => column[row])];

        return data switch
        {
            LifeData lives => lives.Pick(rows),
            ComponentData systems => systems with
            {
                Systems = From(systems.Systems),
                Stresses = [.. systems.Stresses.Select(stress => stress with { Levels = From(stress.Levels) })],
            },
            RepairData repairs => repairs with { Systems = From(repairs.Systems) },
            _ => throw new ArgumentOutOfRangeException(nameof(data)),
        };
    }
}
