using Lab.Estimation;
using Lab.Formats.Reading.Cells;
using Lab.Formats.Reading.Layouts;

namespace Lab.Formats.Reading.Kinds;

/// <summary>Reads a life as its end less its start: dates, which give days, or meter readings.</summary>
internal sealed class ServiceSpanReader(Layout layout, CellReader cells)
{
    private readonly int startColumn = layout[Roles.Start];
    private readonly int endColumn = layout[Roles.End];
    private readonly LifeColumns life = layout.Life();
    private double start;
    private double lastDate;

    /// <summary>How many rows end on the latest date. Many suggest the day on which the data were taken.</summary>
    public int PartsAtLastDate { get; private set; }

    public Lifetime? Read()
    {
        start = Point(startColumn);
        var isOpen = layout.Dates is not null && IsStillInUse(cells[endColumn]);
        var status = isOpen ? Status.Suspended : Status.Failed;
        if (life.Status >= 0 && !(isOpen && cells[life.Status].IsEmpty))
            status = cells.StatusAt(life.Status);
        if (double.IsNaN(start) || status == Status.Unknown)
            return null;
        if (isOpen && status != Status.Suspended)
            return cells.Refuse(endColumn, "gives no end, but the status says that it failed. Give the date.");

        var end = isOpen ? AsOf() : Point(endColumn);
        if (double.IsNaN(end))
            return null;
        if (end < start && isOpen)
            return cells.Refuse(startColumn, "is after the day of --as-of. Correct one of them.");
        if (end < start)
            return cells.Refuse(endColumn, "is before the row's start. Correct one of them.");

        if (layout.Dates is not null && end >= lastDate)
        {
            PartsAtLastDate = end == lastDate ? PartsAtLastDate + 1 : 1;
            lastDate = end;
        }
        double? lastSeen = TimeText.IsOpenEnd(cells[life.After]) ? null : AgeAt(life.After);
        return cells.Window(life, Since(end), status, lastSeen);
    }

    /// <summary>The age in another cell of the row that was just read. A date gives the age on that day.</summary>
    public double AgeAt(int column) =>
        layout.Dates is not null && layout.Table.Columns[column].HoldsDates
            ? Math.Max(0, Since(Point(column)))
            : cells.Time(column);

    private bool IsStillInUse(ReadOnlySpan<char> cell) => TimeText.IsOpenEnd(cell) || cells.StillInUse.Accept(cell);

    // The difference of two large readings carries their rounding errors, which would part equal ages.
    private double Since(double point) => Math.Round(point - start, 9);

    private double AsOf()
    {
        if (layout.Table.Options.AsOf is { } day)
            return day.DayNumber;
        throw cells.Ask(
            endColumn,
            "has no date in this row, so the unit may still be working. Its age depends on when the data were taken.",
            new Answer(
                "with the last day on which such units were known to work, written like 2024-12-31",
                new TableOption("--as-of", "YYYY-MM-DD") { IsPlaceholder = true }
            )
        );
    }

    private double Point(int column)
    {
        if (layout.Dates is not { } order)
            return cells.Time(column);

        var days = DateText.Days(cells[column].ToString(), order);
        if (!double.IsNaN(days))
            return days;

        var mayBeOpenEnd = column == endColumn && !cells[column].ContainsAnyInRange('0', '9');
        cells.Fault(
            column,
            mayBeOpenEnd
                ? "is not a date. If the unit still works, empty the cell. If not, write the date like 2024-12-31."
                : "is not a date in the order of the others. Write it like 2024-12-31."
        );
        return days;
    }
}
