using Lab.Estimation;
using Lab.Estimation.Wording;

namespace Lab.Cli.FileAnalysis;

/// <summary>Compares the groups into which a table was split.</summary>
internal static class TableComparison
{
    public static Outcome<GroupComparison> Of(IReadOnlyList<Subject> subjects, CancellationToken cancellation)
    {
        DataGroup[] groups = [.. subjects.Select(subject => new DataGroup(subject.Group!, subject.Data))];
        return GroupComparer.Compare(groups, subjects[0].Options, cancellation);
    }

    /// <summary>Why groups that share their units are not compared, and what their verdicts do not say.</summary>
    public static string OfSharedUnits(bool hasVerdicts) =>
        Words.Paragraph(
            "They hold the same units, each time with other failures as suspensions.",
            hasVerdicts
                ? "So each verdict is for one failure mode alone. A product can miss a requirement that each of its "
                    + "modes meets. To judge the product, leave out --by."
                : null
        );

    /// <summary>A table split by failure mode has every row in every group, and each failure in just one.</summary>
    public static bool ShareUnits(IReadOnlyList<Subject> subjects)
    {
        var groups = subjects.Select(subject => subject.Data).OfType<LifeData>().ToList();
        if (groups.Count < 2)
            return false;

        var first = groups[0];
        var rows = first.Lifetimes.Length;
        bool IsOneUnit(int row) =>
            groups.TrueForAll(group => WorkedUntil(group, row) == WorkedUntil(first, row))
            && groups.Count(group => group.Lifetimes[row].IsFailure) <= 1;

        return groups.TrueForAll(group => group.Lifetimes.Length == rows && group.Lifetimes.Any(life => life.IsFailure))
            && Enumerable.Range(0, rows).All(IsOneUnit);
    }

    private static double WorkedUntil(LifeData data, int row) =>
        Math.Max(data.Lifetimes[row].Lower, data.EntryAgeAt(row));
}
