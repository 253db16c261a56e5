using Lab.Estimation.Wording;
using Lab.Formats.Reading.Cells;
using Lab.Formats.Reading.Headers;
using Lab.Formats.Reading.Layouts;

namespace Lab.Formats.Reading.Doubts;

/// <summary>
/// One bad cell can hide what a small table of counts is, and so lead to a question that has no right answer.
/// </summary>
internal static class MistypedCount
{
    /// <summary>The error to give in place of a question about the table, or null.</summary>
    public static UnreadableException? In(Assignment table)
    {
        if (table.Claims.Surest(Roles.Time) is not [var time] || !table.Options.Columns.IsEmpty)
            return null;

        var others = table.Columns.FindAll(column => column != time && table.Claims.UseOf(column) is null);
        var counts = others.FindAll(IsNearlyCounts);
        var isTableOfCounts =
            counts.Count >= 2
            && counts.Exists(column => Hints.Failures.IsIn(column.Header))
            && counts.Exists(column => column.Greatest > 2)
            && !others.Exists(column => column.HoldsStatusWords);
        if (!isTableOfCounts)
            return null;

        var faults =
            from row in Enumerable.Range(0, table.Sample.Count)
            from column in counts
            where double.IsFinite(time.Numbers[row]) && IsBad(column, row)
            select Fault(column, row, table.Sample[row].Number);
        return faults.FirstOrDefault();
    }

    private static bool IsNearlyCounts(Column column) =>
        column.Sorted.Length > 0
        && 2 * column.Sorted.Length >= column.Filled.Length
        && Array.TrueForAll(column.Sorted, number => number >= 0 && double.IsInteger(number))
        && !column.IsNamedHarmless
        && column.Meaning?.Role is not (Roles.System or Roles.Id);

    private static bool IsBad(Column column, int row) =>
        double.IsNaN(column.Numbers[row]) && !TimeText.IsOpenEnd(column.Values[row]);

    private static UnreadableException Fault(Column column, int row, int rowNumber) =>
        new(
            $"{Words.Quoted(column.Values[row])} is not a count. Give a whole number. "
                + $"If the column counts no units, add {TableOption.Ignore(column)}.",
            rowNumber
        )
        {
            Column = column.Label,
        };
}
