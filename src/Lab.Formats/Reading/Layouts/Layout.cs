using Lab.Formats.Reading.Headers;

namespace Lab.Formats.Reading.Layouts;

internal enum TableKind
{
    /// <summary>An age and a status.</summary>
    Lifetimes,

    /// <summary>The bounds of a window.</summary>
    Inspections,

    /// <summary>The dates or meter readings at the start and the end of service.</summary>
    ServiceSpans,

    /// <summary>A count of failures beside a count of suspensions.</summary>
    Tallies,
    Readouts,
    OneShot,
    SideBySide,
    Components,
    RepairCounts,
    RepairLog,
    EventLog,
}

/// <summary>The columns that tell of one life; -1 where there is none.</summary>
internal readonly record struct LifeColumns(int Time, int Status, int After);

/// <summary>
/// What kind of table it is, and what each of its columns is for. Columns go by index, and -1 is none.
/// </summary>
internal sealed record Layout(Assignment Table, TableKind Kind, IReadOnlyDictionary<string, Column> ByRole)
{
    public Heading Heading => Table.Heading;

    public StressReading[] Stresses { get; init; } = [];

    /// <summary>Those of the stress columns, and of the stresses that only a profile gives.</summary>
    public IEnumerable<TemperatureScale> Scales
    {
        get
        {
            var options = Table.Options;
            var withoutColumn = options.StressUnits.RemoveRange(Stresses.Select(stress => stress.Name));
            var ofProfiles = withoutColumn.Select(unit => TemperatureScale.For(unit.Key, unit.Value, options));
            return Stresses.Select(stress => stress.Scale).Concat(ofProfiles);
        }
    }

    /// <summary>The column by which rows are grouped.</summary>
    public int Group { get; init; } = -1;

    public string? TimeUnit { get; init; }

    /// <summary>The order within the dates of the start and the end; null if these are not dates.</summary>
    public DateOrder? Dates { get; init; }

    /// <summary>The unused columns that may sort the parts into groups.</summary>
    public Column[] Groupings { get; init; } = [];

    /// <summary>Whether each row is the life of one unit, or of a count of like units.</summary>
    public bool HasRowsOfLives => Kind is TableKind.Lifetimes or TableKind.Inspections or TableKind.ServiceSpans;

    /// <summary>Whether each failure mode is a group, in which all other parts are suspensions.</summary>
    public bool IsByMode => Table.Claims.Group is { } group && group == Table[Roles.Mode] && Kind != TableKind.EventLog;

    /// <summary>
    /// Under any header but RelStat's own "after", a plain failure lies somewhere after that inspection.
    /// </summary>
    public bool InspectionOpensWindow =>
        Table[Roles.After] is { } after && after.Meaning is not { Role: Roles.After, Sureness: Sureness.Own };

    public int ComponentCount =>
        Enumerable.Range(1, ByRole.Count).TakeWhile(number => ByRole.ContainsKey(Roles.Time + number)).Count();

    public int this[string role] => ByRole.TryGetValue(role, out var column) ? column.Index : -1;

    /// <param name="component">From 1; null for a table of whole systems.</param>
    public LifeColumns Life(int? component = null) =>
        new(this[Roles.Time + component], this[Roles.Status + component], this[Roles.After + component]);

    public string Header(int column) => Heading.Header?[column] ?? "";

    public string Label(int column) => column < 0 ? "none" : Table.Columns[column].Label;
}
