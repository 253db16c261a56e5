using Lab.Estimation;
using Lab.Estimation.Wording;
using Lab.Formats.Reading.Cells;
using Lab.Formats.Reading.Headers;

namespace Lab.Formats.Reading.Layouts;

/// <summary>
/// Finds the unused columns that may sort the units into groups. A column that is written once a unit has ended is
/// none: it goes with the lives because it follows from them.
/// </summary>
internal static class GroupColumns
{
    public const int MostGroups = 12;
    private const int MostOffered = 6;

    /// <summary>Those whose groups are worth a test, as far as the first rows show.</summary>
    public static Column[] Of(Assignment table) =>
        [.. table.Unused.Where(column => HasFewValues(table, column) && !SpeaksOfTheEnd(column))];

    /// <summary>The arguments with which <c>--by</c> would compare a few groups, of several units each.</summary>
    public static ImmutableArray<string> ToOffer(Layout layout)
    {
        if (!layout.HasRowsOfLives || layout.Table.Claims.Group is not null)
            return [];
        return [.. layout.Groupings.Where(IsWorthOffering).Select(column => column.Argument)];
    }

    /// <summary>Whether the column is empty for all failures, or for all survivors. This needs every row.</summary>
    public static bool MarksOneStatus(SpareColumn column, IReadOnlyList<Lifetime> lives)
    {
        if (!column.Names.Contains(""))
            return false;
        var byStatus = Enumerable.Range(0, lives.Count).GroupBy(row => lives[row].IsFailure);
        return byStatus.Any(rows => rows.All(row => column.Names[column.Groups[row]] == ""));
    }

    private static bool HasFewValues(Assignment table, Column column) =>
        !column.IsEmpty
        && !column.NeverRepeats
        && column.Distinct.Length <= MostGroups
        && (!column.IsConstant || table.HasMoreRows);

    private static bool SpeaksOfTheEnd(Column column) =>
        Hints.Status.IsIn(column.Header)
        || (column.HasBlanks && Hints.Remark.IsIn(column.Header))
        || column.Distinct.Any(value =>
            NoFailureWords.AreIn(value) || (value.Length > 2 && StatusWords.Meaning(value) == Status.Failed)
        );

    private static bool IsWorthOffering(Column column)
    {
        if (column.HasBlanks || column.HoldsDates || Hints.Remark.IsIn(column.Header))
            return false;
        var sizes = column.Values.CountBy(value => value, Labels.Alike).ToList();
        return sizes.Count is >= 2 and <= MostOffered && sizes.TrueForAll(group => group.Value >= 2);
    }
}
