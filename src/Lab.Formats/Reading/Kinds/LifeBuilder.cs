using System.Runtime.CompilerServices;
using Lab.Estimation;
using Lab.Estimation.Wording;
using Lab.Formats.Reading.Cells;
using Lab.Formats.Reading.Layouts;
using Lab.Formats.Records;

namespace Lab.Formats.Reading.Kinds;

/// <summary>A row for each part, or for each count of like parts.</summary>
/// <param name="rows">How many rows to make room for.</param>
internal sealed class LifeBuilder(Layout layout, CellReader cells, int rows) : TableBuilder(layout, cells)
{
    private readonly LifeColumns life = layout.Life();
    private readonly WindowReader? windows = layout.Kind == TableKind.Inspections ? new(layout, cells) : null;
    private readonly ServiceSpanReader? spans = layout.Kind == TableKind.ServiceSpans ? new(layout, cells) : null;
    private readonly bool isOneShot = layout.Table.Options.Layout == TableLayout.OneShot;
    private readonly int countColumn = layout[Roles.Count];
    private readonly int systemColumn = layout[Roles.System];
    private readonly int entryColumn = layout[Roles.Entry];
    private readonly int modeColumn = layout[Roles.Mode];
    private readonly GroupingCollector[] groupings = Array.ConvertAll(layout.Groupings, column => new GroupingCollector(
        column
    ));

    private readonly List<Lifetime> lifetimes = new(rows);
    private readonly List<int> sourceRows = new(rows);
    private readonly List<int> counts = [];
    private readonly List<string> ids = [];
    private readonly List<double> entryAges = [];
    private readonly List<string?> modes = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add()
    {
        var lifetime = windows is null && spans is null ? Cells.Life(life) : windows?.Read() ?? spans?.Read();
        if (Cells.Unfailed is { } unfailed && lifetime is { IsFailure: false })
            unfailed.AddSuspension(Cells.Row, Cells[modeColumn]);
        if (Cells.Causes is { } causes && lifetime is { IsFailure: true } ended && !causes.IsFailure(Cells[modeColumn]))
            lifetime = Lifetime.Suspended(ended.Upper);
        if (isOneShot && lifetime is { Kind: LifetimeKind.Failed } found)
            lifetime = Lifetime.FailedBetween(0, found.Age);
        if (countColumn >= 0)
        {
            var count = Cells.Whole(countColumn) ?? 1;
            if (count == 0)
            {
                ZeroCounts++;
                return;
            }
            counts.Add(count);
        }
        if (systemColumn >= 0)
            ids.Add(Cells.Text(systemColumn) ?? "");
        if (entryColumn >= 0)
            entryAges.Add(EntryAge(lifetime));
        if (modeColumn >= 0)
            modes.Add(lifetime is { IsFailure: true } ? Mode() : null);
        foreach (var grouping in groupings)
            grouping.Add(Cells[grouping.Column]);

        lifetimes.Add(lifetime.GetValueOrDefault());
        sourceRows.Add(Cells.Row);
        AddStresses();
    }

    public override Table Build()
    {
        var seen = new HashSet<string>(ids.Count);
        var repeated = ids.Find(id => id != "" && !seen.Add(id));
        var data = new LifeData([.. lifetimes])
        {
            Counts = [.. counts],
            Stresses = Stresses(),
            SourceRows = [.. sourceRows],
            Ids = seen.Count == ids.Count ? [.. ids] : [],
            EntryAges = entryAges.Exists(age => age > 0) ? [.. entryAges] : [],
            Modes = modes.Exists(mode => mode is not null) ? [.. modes] : [],
            SpareColumns = groupings.Length == 0 ? [] : SpareColumns(),
        };
        return new Table
        {
            Data = data,
            Notes = repeated is null || systemColumn == Layout.Group ? [] : [NoteOfRepeat(repeated)],
            Warnings = Doubts.RunOuts.Warnings(Layout, data, spans?.PartsAtLastDate ?? 0),
        };
    }

    private ImmutableArray<SpareColumn> SpareColumns() =>
        [.. groupings.Select(grouping => grouping.Build(lifetimes)).OfType<SpareColumn>()];

    private string NoteOfRepeat(string id) =>
        $"{Words.Quoted(id)} is on more than one row of column {Layout.Label(systemColumn)}, and each row was read as "
        + "a unit of its own. If the rows are one system's repairs, add --layout repairs.";

    private double EntryAge(Lifetime? lifetime)
    {
        if (lifetime is not { } known || TimeText.IsOpenEnd(Cells[entryColumn]))
            return 0;

        var age = spans?.AgeAt(entryColumn) ?? Cells.Time(entryColumn);
        if (age > known.Age)
        {
            Cells.Fault(
                entryColumn,
                $"is later than the row's time, {known.Age}. Give the age at which the unit entered the records, "
                    + "and count its time from new."
            );
        }
        return age;
    }

    private string? Mode() =>
        TimeText.IsOpenEnd(Cells[modeColumn]) ? null : Cells.Spellings.Modes.Usual(CsvCell.Unguard(Cells[modeColumn]));
}
