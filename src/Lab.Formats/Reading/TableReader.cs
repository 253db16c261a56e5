using Lab.Estimation;
using Lab.Estimation.Wording;
using Lab.Formats.Reading.Headers;
using Lab.Formats.Reading.Kinds;
using Lab.Formats.Reading.Layouts;
using Lab.Formats.Reading.Sources;

namespace Lab.Formats.Reading;

/// <summary>
/// Reads delimited text and Excel workbooks, for every command and for uploads. Every column and every row is used,
/// known to be harmless, or asked about. The steps are: find the header (<see cref="Heading"/>), give the columns
/// their roles and ask about the rest (<see cref="LayoutSearch"/>), and read the rows (<see cref="RowPass"/>).
/// </summary>
public static class TableReader
{
    private const string Example = "such as 450,F under the header time,status.";

    /// <summary>Answers any bytes with a table, or with an <c>unreadable-table</c> refusal.</summary>
    /// <param name="name">The file's name, for messages.</param>
    public static Outcome<Table> Read(
        Stream content,
        string name,
        TableOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var read = ReadGroups(content, name, by: null, options, cancellation);
        if (read.IsRefused)
            return read.Refusal;
        return read.Value is [var only]
            ? only
            : Refuse($"{name}: it has {read.Value.Count} groups, and a test takes one. Use --ignore on the others.");
    }

    /// <summary>The same, with a table for each value of <paramref name="by"/>, or each sample side by side.</summary>
    public static Outcome<IReadOnlyList<Table>> ReadGroups(
        Stream content,
        string name,
        string? by,
        TableOptions? options = null,
        CancellationToken cancellation = default
    ) => Read(content, name, by, options ?? new TableOptions(), withPreview: false, cancellation).Tables;

    /// <summary>The same, with any question as a value, and a preview of the table.</summary>
    public static TableReading Examine(
        Stream content,
        string name,
        string? by = null,
        TableOptions? options = null,
        CancellationToken cancellation = default
    ) => Read(content, name, by, options ?? new TableOptions(), withPreview: true, cancellation);

    internal static Refusal Refuse(string message) => new("unreadable-table", message);

    private static TableReading Read(
        Stream content,
        string name,
        string? by,
        TableOptions options,
        bool withPreview,
        CancellationToken cancellation
    )
    {
        var place = name;
        var notes = new List<string>();
        Assignment? assignment = null;
        TableReading reading;
        try
        {
            var heading = FindHeading(FileBytes.Load(content, cancellation), options, by, notes, cancellation);
            if (heading.Grid.Sheet is { } sheet)
            {
                place = $"{name}, sheet {Words.Quoted(sheet)}";
                notes.Add($"RelStat read sheet {Words.Quoted(sheet)}.");
            }
            CheckShape(heading);

            var chart = NevadaChart.Find(heading.Grid, options);
            assignment = new Assignment(chart?.Heading ?? heading, options);
            reading = chart is null
                ? ReadRows(LayoutSearch.Find(assignment, by, notes), options, place, notes, cancellation)
                : new TableReading(new[] { chart.Read(assignment, by, notes) }, null, null);
        }
        catch (UnreadableException fault)
        {
            var row = fault.Row is null ? "" : $", row {fault.Row}";
            var column = fault.Column is null ? "" : $", column {fault.Column}";
            reading = new TableReading(Refuse($"{place}{row}{column}: {fault.Message}"), fault.Question, null);
        }
        return withPreview ? reading with { Preview = assignment?.Preview() } : reading;
    }

    private static Heading FindHeading(
        ArraySegment<byte> bytes,
        TableOptions options,
        string? by,
        List<string> notes,
        CancellationToken cancellation
    )
    {
        List<string> named = [.. options.Columns.Values, .. options.Stresses, .. options.Ignored];
        if (by is not null)
            named.Add(by);
        if (FileBytes.IsWorkbook(bytes))
        {
            var sheets = Workbook.Grids(bytes, options.Sheet);
            return GridChoice.OfSheets(sheets.ConvertAll(grid => Heading.Find(grid, named)));
        }
        if (options.Sheet is not null)
            throw new UnreadableException("it is not a workbook, so it has no sheets. Leave out --sheet.");

        FileBytes.RefuseOtherFormats(bytes);
        var grids = TextFile.Grids(TextEncoding.ToUtf8(bytes, options.Encoding, notes, cancellation));
        return GridChoice.OfText(grids.Select(grid => Heading.Find(grid, named)), options.DecimalMark);
    }

    private static void CheckShape(Heading heading)
    {
        if (heading is { Data: [], Header: null })
            throw new UnreadableException($"it is empty. Give a table with a row for each unit, {Example}");
        if (heading is { Data: [], Header: { } header })
        {
            var headers = Words.Quoted(string.Join(", ", header.Cells));
            throw new UnreadableException($"there are no rows below {headers}. Give a row for each unit, {Example}");
        }
        if (heading.Width > TableLimits.Columns)
            throw TableLimits.TooManyColumns();
    }

    private static TableReading ReadRows(
        Layout layout,
        TableOptions options,
        string place,
        List<string> notes,
        CancellationToken cancellation
    )
    {
        using var rows = layout.Heading.Grid.Open();
        var pass = new RowPass(rows, layout, options, place);
        pass.Run(cancellation);
        return pass.Marks.Correction is { } mark
            ? ReadRows(layout, options with { DecimalMark = mark }, place, notes, cancellation)
            : pass.Finish(notes);
    }
}
