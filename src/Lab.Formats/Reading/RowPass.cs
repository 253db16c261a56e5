using System.Runtime.CompilerServices;
using Lab.Estimation;
using Lab.Estimation.Wording;
using Lab.Formats.Reading.Cells;
using Lab.Formats.Reading.Doubts;
using Lab.Formats.Reading.Kinds;
using Lab.Formats.Reading.Layouts;
using Lab.Formats.Reading.Sources;

namespace Lab.Formats.Reading;

/// <summary>
/// One pass over the rows below the header. Each goes to a builder, is a fault, or is skipped with a note.
/// </summary>
internal sealed class RowPass
{
    private readonly Rows rows;
    private readonly Layout layout;
    private readonly TableOptions options;
    private readonly Faults faults;
    private readonly StatusCodes statuses;
    private readonly CellReader cells;
    private readonly RowFilter filter;
    private readonly RowDoubts doubts;
    private readonly OrderedDictionary<string, TableBuilder> groups = [];
    private readonly List<Sample> samples = [];
    private readonly int firstTime;

    public RowPass(Rows rows, Layout layout, TableOptions options, string place)
    {
        this.rows = rows;
        this.layout = layout;
        this.options = options;
        firstTime = FirstTimeColumn(layout);
        faults = new Faults(place);
        statuses = new StatusCodes(options, layout.Table[Roles.Status], layout.Table.ModesAreFailures);
        Marks = new DecimalMarks(options.DecimalMark, layout.Heading.Grid.Separator == Separator.Comma);
        cells = new CellReader(rows, layout, Marks, statuses, faults);
        filter = new RowFilter(rows, layout, faults, firstTime);
        doubts = new RowDoubts(layout, cells);
    }

    public DecimalMarks Marks { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(CancellationToken cancellation)
    {
        var start = layout.Heading.Data[0].Number;
        var width = layout.Heading.Width;
        var whole = StartBuilders();
        var needsLook = doubts.HasWork || !options.SkippedRows.IsEmpty;
        var count = 0;
        while (rows.Next())
        {
            cancellation.ThrowIfCancellationRequested();
            if (rows.HasOpenQuote)
                throw OpenQuote();
            if (rows.Number < start || (needsLook && IsSkippedByOption()))
                continue;

            // Nearly every row is of the header's width and has a digit where its time starts.
            var isUsual = rows.Width == width && rows[firstTime] is [>= '0' and <= '9', ..];
            if ((!isUsual && !filter.IsData()) || (needsLook && !doubts.Admits()))
                continue;
            if (++count > TableLimits.Rows)
                throw TableLimits.TooManyRows();

            if (whole is not null)
                whole.Add();
            else if (samples.Count > 0)
                AddToSamples();
            else
                Group()?.Add();
        }
    }

    public TableReading Finish(List<string> notes)
    {
        // An empty status is no fault of a row that only sums up the others, so such rows are asked about first.
        if (statuses.HasUnexplainedEmptyCell || (faults.Any && doubts.Summaries.Count > 0))
            SummaryRows.Raise(layout, doubts.Summaries, tables: []);
        if (cells.Unfailed?.Question() is { } aboutEmptyStatus)
            faults.AskAboutStatus(layout.Label(layout[Roles.Status]), aboutEmptyStatus);
        else if (cells.Causes?.Question() is { } aboutCauses)
            faults.AskAboutStatus(layout.Label(layout[Roles.Mode]), aboutCauses);
        else if (statuses.NeedsOptions)
            faults.AskAboutStatus(
                layout[Roles.Status] < 0 ? null : layout.Label(layout[Roles.Status]),
                statuses.Question()
            );
        if (Marks.Unsettled is { } doubt)
            faults.AskAboutNumbers(doubt.Row, layout.Label(doubt.Column), doubt.Question);
        if (faults.Any)
            return new TableReading(TableReader.Refuse(faults.ToString()), faults.Question, null);

        if (cells.Spellings.Note() is [_, ..] spellings)
            notes[0] += $" {spellings}";
        if (statuses.NoteOnAnyOther() is { } others)
            notes[0] += $" {others}";
        if (cells.Causes?.Note() is [_, ..] causes)
            notes[0] += $" {causes}";
        if (cells.Unfailed?.Note() is { } unfailed)
            notes[0] += $" {unfailed}";
        if (cells.StillInUse.Note() is { } openEnds)
            notes[0] += $" {openEnds}";
        notes.AddRange(Notes());
        var tables = groups.Select(group => Build(group.Key, group.Value, notes)).Where(HasParts).ToList();
        SummaryRows.Raise(layout, doubts.Summaries, tables);
        if (tables.Count == 0)
        {
            throw new UnreadableException(
                "no row below the header has a unit. Give a row for each unit, with a count above 0."
            );
        }
        return new TableReading(layout.IsByMode ? ModeGroups.Of(tables[0]) : tables, null, null);
    }

    private static int FirstTimeColumn(Layout layout)
    {
        var roles = layout.Table.Samples.FirstOrDefault() ?? layout.ByRole;
        var times = roles.Where(role => Roles.HoldsTimes(role.Key)).Select(role => role.Value.Index);
        return times.DefaultIfEmpty(-1).Min();
    }

    private static bool HasParts(Table table) =>
        table.Data switch
        {
            null => !table.Events.IsEmpty,
            LifeData { Lifetimes: [] } or ComponentData { Systems: [] } or RepairData { Systems: [] } => false,
            _ => true,
        };

    /// <summary>The builder of the whole table, or null if rows go to groups or samples.</summary>
    private TableBuilder? StartBuilders()
    {
        foreach (var roles in layout.Table.Samples)
        {
            var ofSample = layout with { Kind = TableKind.Lifetimes, ByRole = roles, Groupings = [] };
            var builder = TableBuilder.For(ofSample, cells, rows: 0);
            groups[SideBySideSearch.NameOf(layout.Table, roles[Roles.Time])] = builder;
            samples.Add(new Sample(ofSample.Life(), builder));
        }
        if (layout.Group >= 0 || samples.Count > 0)
            return null;
        return groups[""] = TableBuilder.For(layout, cells, layout.Heading.Grid.RowsAtMost);
    }

    private bool IsSkippedByOption()
    {
        if (options.SkippedRows.IsEmpty || !options.SkippedRows.Contains(rows.Number))
            return false;
        filter.Skip("unwanted row");
        return true;
    }

    // A sample that is shorter than the others leaves its cells empty.
    private void AddToSamples()
    {
        foreach (var sample in samples)
        {
            if (!TimeText.IsOpenEnd(rows[sample.Columns.Time]) || !TimeText.IsOpenEnd(rows[sample.Columns.Status]))
                sample.Builder.Add();
        }
    }

    private TableBuilder? Group()
    {
        if (cells.Text(layout.Group) is not { } label)
        {
            cells.Fault(layout.Group, "does not name the row's group. Give every row a value in the column of --by.");
            return null;
        }

        var name = cells.Spellings.Groups.Usual(label);
        if (groups.TryGetValue(name, out var builder))
            return builder;
        if (groups.Count < TableLimits.Groups)
            return groups[name] = TableBuilder.For(layout, cells, rows: 0);
        throw new UnreadableException(
            $"column {layout.Label(layout.Group)} has more than {TableLimits.Groups:N0} groups, which is the limit. "
                + "Give --by a column with fewer."
        );
    }

    private Table Build(string group, TableBuilder builder, List<string> notes)
    {
        var table = builder.Build();
        return table with
        {
            Group = layout.Group >= 0 || samples.Count > 0 ? group : null,
            TimeUnit = cells.TimeUnit,
            Notes = [.. notes, .. table.Notes],
            GroupColumns = GroupColumns.ToOffer(layout),
            Scales = [.. layout.Scales],
        };
    }

    private IEnumerable<string> Notes()
    {
        if (Marks.UsedComma)
            yield return "The decimal mark is a comma.";
        if (statuses.Note() is { } meanings)
            yield return meanings;
        else if ((options.Failed ?? options.Suspended) is not null && cells.Causes?.OptionsApply != true)
            yield return "No status has a value that --failed or --suspended names.";
        foreach (var note in filter.Notes())
            yield return note;

        var zeroCounts = groups.Values.Sum(builder => builder.ZeroCounts);
        if (zeroCounts > 0)
            yield return $"RelStat skipped {Figures.Count(zeroCounts, "row")} with a count of 0.";
    }

    private UnreadableException OpenQuote() =>
        new(
            "a quotation mark is not closed, so the cells after it run together. "
                + "Close it, or double it inside a quoted cell.",
            rows.Number
        );

    private sealed record Sample(LifeColumns Columns, TableBuilder Builder);
}
