using System.Runtime.CompilerServices;
using Lab.Estimation;
using Lab.Estimation.Wording;
using Lab.Formats.Reading.Layouts;
using Lab.Formats.Reading.Sources;
using Lab.Formats.Records;

namespace Lab.Formats.Reading.Cells;

/// <summary>Reads the current row's cells as values. A bad cell is a fault, and gives NaN or null.</summary>
internal sealed class CellReader(Rows rows, Layout layout, DecimalMarks marks, StatusCodes statuses, Faults faults)
{
    private readonly bool readsDurations = HasDurations(layout);
    private readonly int modeColumn = layout[Roles.Mode];

    public int Row => rows.Number;

    public FailureCauses? Causes { get; } = FailureCauses.Of(layout);

    public UnfailedCauses? Unfailed { get; } = UnfailedCauses.Of(layout);

    public StillInUseWords StillInUse { get; } = new();

    public LabelSpellings Spellings { get; } = new();

    /// <summary>The unit of the times, from the header or from the cells themselves.</summary>
    public string? TimeUnit { get; private set; } = layout.TimeUnit;

    public ReadOnlySpan<char> this[int column] => rows[column];

    public string? Text(int column) => rows[column] is [_, ..] cell ? CsvCell.Unguard(cell).ToString() : null;

    /// <summary>Records a fault of a cell; <paramref name="problem"/> follows its value.</summary>
    public void Fault(int column, string problem) =>
        faults.Add(
            Row,
            layout.Label(column),
            $"{(rows[column].IsEmpty ? "an empty cell" : Words.Quoted(rows[column]))} {problem}"
        );

    /// <summary>Stops at a question about a cell of this row; <paramref name="problem"/> follows its label.</summary>
    public UnreadableException Ask(int column, string problem, params IEnumerable<Answer> answers) =>
        new(new Question($"column {layout.Label(column)} {problem}", [.. answers]), Row);

    /// <summary>A stress's level in the unit of its law. <c>85%</c> and <c>85 °C</c> are the level 85.</summary>
    public double Level(StressReading stress)
    {
        var column = stress.Column.Index;
        if (rows.StoredNumber(column) is { } stored)
            return BareLevel(stress, stored);

        var text = rows[column];
        var unit = text is [_, .., '%'] && stress.CellUnit == "" ? "%" : stress.CellUnit;
        if (unit == "" || !text.EndsWith(unit))
            return BareLevel(stress, Number(text, column));
        return CheckedLevel(stress, Number(text[..^unit.Length].TrimEnd(), column));
    }

    /// <summary>A cell that holds one number and nothing else, or NaN.</summary>
    public double Value(int column) => rows.StoredNumber(column) ?? Number(rows[column], column);

    /// <summary>A number that is a part of a cell, or NaN.</summary>
    public double ValueIn(string part, int column) => Number(part, column);

    /// <summary>A count that is not negative, or null.</summary>
    public int? Whole(int column)
    {
        var value = rows.StoredNumber(column) ?? marks.Choose(NumberText.Read(rows[column]), rows[column], Row, column);
        if (value is >= 0 and <= int.MaxValue && double.IsInteger(value))
            return (int)value;
        var role = layout.ByRole.FirstOrDefault(role => role.Value.Index == column).Key ?? Roles.Count;
        Fault(
            column,
            $"is not a count. Give a whole number from 0 to {int.MaxValue:N0}. "
                + $"If the column is something else, add {TableOption.NoColumn(role)}."
        );
        return null;
    }

    public double Time(int column)
    {
        var time = Time(column, out var suspended);
        if (!suspended)
            return time;
        Fault(
            column,
            "has a mark of suspension, which has no meaning in this column. Leave the number alone in the cell."
        );
        return double.NaN;
    }

    /// <summary>A life from its time, and from its status and the start of its window if there are such.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lifetime? Life(LifeColumns columns)
    {
        var time = Time(columns.Time, out var marked);
        var status = marked ? Status.Suspended : Status.Failed;
        if (columns.Status >= 0 && !(marked && rows[columns.Status].IsEmpty))
            status = StatusAt(columns.Status);
        if (double.IsNaN(time) || status == Status.Unknown)
            return null;
        if (marked && status != Status.Suspended)
            return Refuse(
                columns.Time,
                "is marked as suspended, but its status says that it failed. Correct one of them."
            );
        if (columns.After >= 0 || status > Status.Suspended)
            return Window(columns, time, status, TimeText.IsOpenEnd(rows[columns.After]) ? null : Time(columns.After));
        return status == Status.Failed ? Lifetime.Failed(time) : Lifetime.Suspended(time);
    }

    public Status StatusAt(int column)
    {
        var cell = rows[column];
        var status = statuses.Read(cell);
        if (cell.IsEmpty)
            Unfailed?.AddEmptyStatus(Row, rows[modeColumn], status);
        if (status == Status.Unknown)
            UnknownStatus(column, cell);
        return status;
    }

    public Lifetime? Refuse(int column, string problem)
    {
        Fault(column, problem);
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Time(int column, out bool suspended)
    {
        suspended = false;
        if (rows.StoredNumber(column) is not { } time)
        {
            var number = TimeText.Split(rows[column], out suspended, out var unit);
            time = Number(number, column);
            if (readsDurations)
                time = Duration(column, number, time, ref unit);
            if (unit is not null && !double.IsNaN(time) && unit != (TimeUnit ??= unit))
                return OtherUnit(column);
        }
        return time is >= 0 and < double.PositiveInfinity ? time : BadTime(column, time);
    }

    /// <param name="lastSeen">The age at which it was last seen working, if the row gives one.</param>
    public Lifetime? Window(LifeColumns columns, double time, Status status, double? lastSeen)
    {
        var given = lastSeen is not null;
        var after = lastSeen ?? 0;
        if (double.IsNaN(after))
            return null;
        if (after > time)
            return Refuse(
                columns.After,
                $"is later than the row's time, {time}. Give the age at which it was last seen working."
            );

        return status switch
        {
            Status.Suspended => Lifetime.Suspended(time),
            Status.Failed when !given || after == time => Lifetime.Failed(time),
            Status.Failed when !layout.InspectionOpensWindow => Refuse(
                columns.After,
                "opens a window, but the status says that it failed exactly at its time. "
                    + "Change the status to U, or empty this cell."
            ),
            Status.FailedInWindow when !given => Refuse(
                columns.Status,
                "says that it failed in a window, but the window has no start. "
                    + "Give the table the columns lower and upper."
            ),
            _ => Lifetime.FailedBetween(after, time),
        };
    }

    private static bool HasDurations(Layout layout) =>
        layout.ByRole.Any(role => Roles.HoldsTimes(role.Key) && role.Value.HoldsDurations);

    // Such as <24 or 500-668.
    private static bool IsRangeOfAges(ReadOnlySpan<char> cell)
    {
        var mark = cell.IndexOfAny("<≤-–");
        var hasStart = mark > 0 && NumberText.LooksLikeTime(cell[..mark].Trim());
        return (hasStart || cell is ['<' or '≤', ..]) && NumberText.LooksLikeTime(cell[(mark + 1)..].Trim());
    }

    // The option --decimal is for the numbers that people typed as text, not for those that a format shows.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Number(ReadOnlySpan<char> text, int column)
    {
        var readings = NumberText.Read(text);
        var number = marks.Choose(readings, text, Row, column);
        return double.IsNaN(number) && rows.IsFormattedNumber(column) ? readings.WithPoint : number;
    }

    private double BareLevel(StressReading stress, double level)
    {
        var mayBeFraction = level is > 0 and <= 1 && stress.CellUnit == "%";
        if (mayBeFraction)
            Fault(stress.Column.Index, "has no %, as other levels of this stress have. Write every level in one way.");
        return CheckedLevel(stress, level);
    }

    private double CheckedLevel(StressReading stress, double level)
    {
        if (!double.IsFinite(level))
        {
            var form = stress.CellUnit == "" ? "without its unit" : $"in {stress.CellUnit} as in the other rows";
            NotANumber(stress.Column.Index, $"Give every row a level of this stress, {form}.");
        }
        return stress.Scale.Convert(level);
    }

    // Among durations, a plain number may be a spreadsheet's days.
    private double Duration(int column, ReadOnlySpan<char> text, double asNumber, ref string? unit)
    {
        if (!text.Contains(':'))
            return asNumber == 0 || layout.TimeUnit == "h" || !layout.Table.Columns[column].HoldsDurations
                ? asNumber
                : double.NaN;
        unit ??= DurationText.Unit(text);
        return DurationText.Read(text);
    }

    private void UnknownStatus(int column, ReadOnlySpan<char> cell)
    {
        if (faults.CountRepeatedStatus(column, cell))
            return;
        if (faults.IsFullOfStatus)
        {
            faults.CountStatus();
            return;
        }

        var problem = cell.IsEmpty
            ? "the status is empty. Use F for failed or S for suspended; "
                + "if empty always means suspended, add --suspended \"\"."
            : $"status {Words.Quoted(cell)} is not one that RelStat knows. Use F for failed or S for suspended, "
                + "or give its meaning with --failed or --suspended.";
        faults.AddStatus(Row, column, cell.ToString(), layout.Label(column), problem);
    }

    private double OtherUnit(int column)
    {
        Fault(column, $"is not in {TimeUnit}, as the other times are. Give every time in one time unit.");
        return double.NaN;
    }

    private double BadTime(int column, double time)
    {
        if (time < 0)
            Fault(column, "is negative. A time is an age, counted from 0.");
        else if (readsDurations && NumberText.Read(rows[column]).IsNumber)
            Fault(column, "is a plain number among durations. Write every time in one way, such as 120:30:00.");
        else if (rows[column].Contains(':') || rows[column].Count('-') == 2 || rows[column].Count('/') == 2)
            Fault(column, "is a date or a clock time. Give the age as one number, such as the hours since the start.");
        else if (IsRangeOfAges(rows[column]))
            Fault(column, "is a range of ages. Give the table the columns lower and upper, and put its ends there.");
        else
            NotANumber(
                column,
                "Give the age at the failure or the suspension. If the row is not data, name it with --skip-rows."
            );
        return double.NaN;
    }

    private void NotANumber(int column, string advice)
    {
        var cell = rows[column];
        var hasOtherMark = NumberText.LooksLikeTime(cell) && cell.ContainsAny('.', ',') && char.IsAsciiDigit(cell[^1]);
        Fault(
            column,
            hasOtherMark
                ? "is not a number with this file's decimal mark. Correct the cell, or check --decimal."
                : $"is not a number. {advice}"
        );
    }
}
