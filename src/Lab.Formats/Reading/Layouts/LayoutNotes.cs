using Lab.Estimation.Wording;
using Lab.Formats.Reading.Cells;

namespace Lab.Formats.Reading.Layouts;

/// <summary>Says how a table's rows and columns were understood.</summary>
internal static class LayoutNotes
{
    /// <summary>The one line with which every result starts. It leaves out a column whose header is its role.</summary>
    public static string Summary(Layout layout)
    {
        var roles = layout.Table.Samples.Append(layout.ByRole).SelectMany(sample => sample);
        var unobvious = roles.Where(role => !role.Value.Header.Equals(role.Key, StringComparison.OrdinalIgnoreCase));
        var uses = unobvious.OrderBy(role => role.Value.Index).Select(role => Use(role.Value, role.Key));
        var stresses = layout.Stresses.Select(stress => Use(stress.Column, "a stress"));
        var quantities = layout.Table.Quantities.Select(column => Use(column, "a reading"));
        List<string> all = [.. uses, .. stresses, .. quantities];
        return $"RelStat read {Rows(layout)}{(all.Count == 0 ? "" : $", with {Words.List(all)}")}.";
    }

    public static IEnumerable<string> Details(Layout layout)
    {
        var table = layout.Table;
        if (table.Heading.Titles is [var title, ..] titles)
        {
            var start = Words.Quoted(title.Cells.First(cell => cell != ""));
            yield return $"RelStat skipped {Figures.Count(titles.Count, "row")} above the table, starting {start}.";
        }
        if (table.Heading.Units is { } units)
            yield return $"Row {units.Number} gives the units of measurement.";
        if (table.Spare is [_, ..] spare)
        {
            var labels = Words.List(spare.Select(column => column.Label));
            yield return spare.Count == 1 ? $"Column {labels} is not used." : $"Columns {labels} are not used.";
        }
        foreach (var note in layout.Stresses.Select(stress => stress.Note).OfType<string>())
            yield return note;

        if (layout.Kind is TableKind.Lifetimes or TableKind.RepairCounts && table[Roles.Status] is null)
            yield return NoStatus(table[Roles.Time]!);
        if (layout.Kind == TableKind.ServiceSpans && table[Roles.Status] is null)
            yield return "There is no status column, so each row with an end is a failure.";
        if (layout.Dates is not null && table.Options.AsOf is { } day)
            yield return $"Units with no end date were still working on {day:yyyy-MM-dd}.";
        if (layout is { Kind: TableKind.Inspections, Heading.Grid.HidesErrors: true })
        {
            yield return "In this workbook a formula's error reads as an empty cell, which is an open bound. "
                + "If the bounds are formulas, save it as .xlsx.";
        }
        if (layout.IsByMode)
            yield return "In each mode's group, the survivors and the failures by other modes are suspensions.";
    }

    private static string NoStatus(Column time)
    {
        var marked = time.Filled.Where(TimeText.IsMarkedSuspended);
        var ofEachMark = marked.DistinctBy(cell => char.IsAsciiDigit(cell[0]) ? cell[^1] : cell[0]).ToList();
        var examples = ofEachMark.Count == 0 ? ["1500+", ">1500"] : ofEachMark.ConvertAll(cell => Words.Quoted(cell));
        return "There is no status column, so each time is a failure unless it is marked as suspended, "
            + $"as in {Words.List(examples, "or")}.";
    }

    private static string Use(Column column, string role) =>
        $"{column.Name} as {(role == Roles.System ? "the unit's name" : role)}";

    private static string Rows(Layout layout) =>
        layout.Kind switch
        {
            TableKind.Inspections => "each row as a failure window",
            TableKind.ServiceSpans when layout.Dates is not null => "each age as the days from start to end",
            TableKind.ServiceSpans => "each age as the end reading minus the start reading",
            TableKind.Tallies => "each row as the failures and suspensions at one time",
            TableKind.Readouts => "each row as a read-out of the same units",
            TableKind.OneShot => "each row as different units, inspected once",
            TableKind.SideBySide => "each column of times as a group",
            TableKind.Components => "each row as a system of components",
            TableKind.RepairCounts => "each row as a repairable system",
            TableKind.RepairLog => "each row as a repair or the end of a record",
            TableKind.EventLog => "each row as an event",
            _ when layout.Table.Options.Layout == TableLayout.OneShot => "each row as units that were inspected once",
            _ when layout[Roles.Count] >= 0 => "each row as a count of units",
            _ => "each row as one unit",
        };
}
