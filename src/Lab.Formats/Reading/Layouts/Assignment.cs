using Lab.Formats.Reading.Cells;
using Lab.Formats.Reading.Headers;
using Lab.Formats.Reading.Sources;

namespace Lab.Formats.Reading.Layouts;

/// <summary>A table's columns and the roles that they have so far. The steps of the search fill it in.</summary>
internal sealed class Assignment
{
    private const int PreviewRows = 10;

    public Assignment(Heading heading, TableOptions options)
    {
        Heading = heading;
        Options = options;
        Sample = heading.Data.FindAll(IsData);
        Columns = [.. Enumerable.Range(0, heading.Width).Select(index => new Column(heading, Sample, index))];
        Claims = new ColumnClaims(heading, Columns);
    }

    public Heading Heading { get; }

    public TableOptions Options { get; }

    /// <summary>The first rows, without those that are plainly no data.</summary>
    public List<HeadRow> Sample { get; }

    public List<Column> Columns { get; }

    public ColumnClaims Claims { get; }

    public Dictionary<string, Column> ByRole { get; } = [];

    /// <summary>The roles within each of several samples side by side.</summary>
    public List<Dictionary<string, Column>> Samples { get; } = [];

    /// <summary>The column that gives each row's unit of time.</summary>
    public Column? UnitColumn { get; set; }

    /// <summary>In an event log, the columns that each hold one quantity of the readings.</summary>
    public List<Column> Quantities { get; set; } = [];

    /// <summary>Whether the status column names failure modes, so that an unknown word is a failure.</summary>
    public bool ModesAreFailures { get; set; }

    /// <summary>Whether there are rows beyond those that were looked at.</summary>
    public bool HasMoreRows => Heading.Grid.Head.Count >= TableLimits.HeadRows;

    /// <summary>The columns that have no use yet.</summary>
    public List<Column> Unused => Columns.FindAll(column => RoleOf(column) is null);

    /// <summary>The columns that hold something and have no use yet.</summary>
    public List<Column> Spare => Unused.FindAll(column => !column.IsEmpty);

    public Column? this[string role] => ByRole.GetValueOrDefault(role);

    /// <summary>Gives each role the column that claims it, if one does.</summary>
    public void Take(params ReadOnlySpan<string> roles)
    {
        foreach (var role in roles)
        {
            if (Claims.Settle(role) is { } column)
                ByRole[role] = column;
        }
    }

    /// <summary>The same, where a choice between rival columns cannot change the answer.</summary>
    public void TakeFirst(string role)
    {
        if (Claims.Surest(role) is [var column, ..])
            ByRole[role] = column;
    }

    public UnreadableException Ask(string text, params IEnumerable<Answer> answers) =>
        new(new Question(text, [.. answers]), Heading.Header?.Number);

    /// <summary>A sample row's status as far as it can be told yet.</summary>
    public Status StatusAt(int row)
    {
        if (this[Roles.Status] is not { } status)
            return Status.Failed;
        Codes ??= new StatusCodes(Options, status, ModesAreFailures);
        return Codes.Read(status.Values[row]);
    }

    public TablePreview Preview() =>
        new(
            [.. Columns.Select(column => new PreviewColumn(column.Header, column.Argument, RoleOf(column)))],
            [
                .. Heading
                    .Data.Take(PreviewRows)
                    .Select(row => new PreviewRow(row.Number, [.. Columns.Select(column => row[column.Index])])),
            ]
        );

    private StatusCodes? Codes { get; set; }

    private string? RoleOf(Column column)
    {
        foreach (var roles in Samples.Prepend(ByRole))
        {
            foreach (var (role, holder) in roles)
            {
                if (holder == column)
                    return role;
            }
        }
        if (Quantities.Contains(column))
            return "reading";
        return column == UnitColumn ? "unit" : Claims.UseOf(column);
    }

    private bool IsData(HeadRow row)
    {
        if (Options.SkippedRows.Contains(row.Number))
            return false;
        if (row.Cells[0] is [>= '0' and <= '9', ..])
            return true;

        var isComment = row.Cells[0] is ['#'] or ['#', ' ', ..];
        var isRuled = !Array.Exists(row.Cells, cell => cell.Any(char.IsLetterOrDigit));
        var repeatsHeader = Heading.Header?.Cells.SequenceEqual(row.Cells) == true;
        var isLabelledSummary = row.Filled < Heading.Width && Hints.Summary.Has(StatusWords.Key(row.Cells[0]));
        return !isComment && !isRuled && !repeatsHeader && !isLabelledSummary;
    }
}
