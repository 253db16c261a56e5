using Lab.Contracts;
using Lab.Estimation;
using Lab.Formats.Reading.Layouts;

namespace Lab.Formats.Reading;

/// <summary>What a file held: a finished data set, or an event log that has yet to be projected.</summary>
public sealed record Table
{
    /// <summary>The value of the grouping column that these rows share, if the file was read in groups.</summary>
    public string? Group { get; init; }

    /// <summary>The unused columns by which the units could be compared, as <c>--by</c> names them.</summary>
    public ImmutableArray<string> GroupColumns { get; init; } = [];

    /// <summary>The data; null for an event log.</summary>
    public DataSet? Data { get; init; }

    /// <summary>An event log's events, in the file's order. One with no id gets one from its content.</summary>
    public ImmutableArray<RigEvent> Events { get; init; } = [];

    /// <summary>The row of the file behind each event, for messages.</summary>
    public ImmutableArray<int> EventRows { get; init; } = [];

    /// <summary>An event log's systems in order of first mention, without those that have a started row.</summary>
    public ImmutableArray<SystemDefinition> Systems { get; init; } = [];

    /// <summary>The structure that the options or a <c>structure</c> column gave, if either did.</summary>
    public Structure? Structure { get; init; }

    /// <summary>How many components a system needs, if a <c>needed</c> column says.</summary>
    public int? Needed { get; init; }

    /// <summary>The limits of an event log's readings, if a <c>limits</c> column gives them.</summary>
    public IReadOnlyDictionary<string, ReadingLimit>? Limits { get; init; }

    /// <summary>The unit that the time column's header gives.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>
    /// How the file was read. The first note says it in one line; the others add what was left aside.
    /// </summary>
    public ImmutableArray<string> Notes { get; init; } = [];

    /// <summary>Doubts that belong with the results, such as <c>possible-run-outs</c>.</summary>
    public ImmutableArray<Warning> Warnings { get; init; } = [];

    internal ImmutableArray<TemperatureScale> Scales { get; init; } = [];

    /// <summary>
    /// The settings with which to analyse this table. The user gives use levels and steps in a column's own unit,
    /// and these settings have them, and each law, in the unit of the data.
    /// </summary>
    public AnalysisSettings InUnitsOfData(AnalysisSettings settings) =>
        Scales.Aggregate(settings, (adapted, scale) => scale.Adapt(adapted));
}
