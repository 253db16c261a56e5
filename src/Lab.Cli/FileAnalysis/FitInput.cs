using Lab.Cli.Shell;
using Lab.Contracts;
using Lab.Estimation;
using Lab.Estimation.Requirements;
using Lab.Estimation.Wording;
using Lab.Formats.Reading;
using Lab.Formats.Records;
using Lab.Service.Rules;
using Lab.Service.Rules.Importing;

namespace Lab.Cli.FileAnalysis;

/// <summary>One data set to analyse, with what its file says beside the data.</summary>
internal sealed record Subject(DataSet Data, AnalysisOptions Options)
{
    public string? Group { get; init; }

    /// <summary>The group of each row, for an exported test whose groups are to be compared.</summary>
    public ImmutableArray<string?>? GroupOfRow { get; init; }

    /// <summary>What the reader, or the projection of a log, had to say.</summary>
    public ImmutableArray<Warning> Warnings { get; init; } = [];

    /// <summary>What the test can still show, if it was exported while it ran.</summary>
    public Prospects? Prospects { get; init; }

    /// <summary>What the test could show if it were resumed, if it was exported after its stop.</summary>
    public Prospects? IfResumed { get; init; }

    /// <summary>Whether an exported test went on after an earlier stop.</summary>
    public bool WasResumed { get; init; }
}

/// <summary>What <c>relstat fit</c> found in its file: a table, an event log or an exported test.</summary>
/// <param name="Notes">How it was read. The first says it in one line.</param>
internal sealed record FitInput(
    string Name,
    IReadOnlyList<Subject> Subjects,
    string? TimeUnit,
    IReadOnlyList<string> Notes
)
{
    private const string TakenAsParallel = "The systems were taken as parallel";

    /// <summary>An exported test's own name.</summary>
    public string? Title { get; init; }

    /// <summary>The unused columns that <c>--by</c> could compare.</summary>
    public ImmutableArray<string> GroupColumns { get; init; } = [];

    /// <summary>Of the file's bytes, if it was asked for.</summary>
    public string? Sha256 { get; init; }

    public static FitInput OfTables(IReadOnlyList<Table> tables, string name, AnalysisSettings settings)
    {
        var first = tables[0];
        var options = first.InUnitsOfData(settings).ToOptions().OrStop() with { TimeUnit = first.TimeUnit };
        var subjects = tables.Select(table => SubjectOf(table, name, options) with { Group = table.Group }).ToList();

        var notes = tables.SelectMany(table => table.Notes).Distinct().ToList();
        if (first.Data is null)
            notes.Insert(1, $"It is an event log of {tables.Sum(table => table.Events.Length):N0} events.");

        // The reader does not know how many components are needed.
        if (options.Needed > 1)
            notes.RemoveAll(note => note.StartsWith(TakenAsParallel, StringComparison.Ordinal));
        if (subjects[0].Data is ComponentData systems)
            notes.AddRange(NotesOnComponents(first, systems, options.Needed ?? first.Needed));
        return new FitInput(name, subjects, first.TimeUnit, notes) { GroupColumns = first.GroupColumns };
    }

    private static Subject SubjectOf(Table table, string name, AnalysisOptions options) =>
        table.Data is { } data ? new Subject(data, options) { Warnings = table.Warnings } : OfLog(table, name, options);

    private static IEnumerable<string> NotesOnComponents(Table table, ComponentData systems, int? needed)
    {
        var haveNames = systems.Components.Index().Any(component => component.Item != $"{component.Index + 1}");
        if (haveNames)
            yield return $"The components are, in the models' order: {string.Join(", ", systems.Components)}.";

        if (needed > 1)
        {
            yield return $"A system works while {needed} of its {systems.Components.Length} components do.";
            yield break;
        }

        // A table of pairs says this itself.
        if (table is { Data: null, Structure: null } && systems.Structure == Structure.Parallel)
        {
            yield return $"{TakenAsParallel}. "
                + "If a system fails when its first component fails, add --structure series. "
                + "If it needs several of its components, add --needed.";
        }
    }

    // The rules are kept to methods of their own, so that fitting a plain table does not load the service's assembly.
    private static Subject OfLog(Table table, string name, AnalysisOptions options)
    {
        // The log's last time is no stop rule, so calibration infers the design as it does for any table.
        var projection = EventLogs.Project(table, name, options.Needed).OrStop();
        return new Subject(projection.Data, options) { Warnings = projection.Warnings };
    }

    private static bool SaysHowToReadTable(TableOptions options) =>
        options
            is not {
                Structure: null,
                Failed: null,
                Suspended: null,
                Sheet: null,
                Layout: null,
                AsOf: null,
                Columns.IsEmpty: true,
                Ignored.IsEmpty: true,
                SkippedRows.IsEmpty: true,
                StressUnits.IsEmpty: true
            };

    /// <param name="settings">The command's settings, laid over those that the file holds.</param>
    public static FitInput OfExport(
        InputFile file,
        Func<AnalysisSettings?, AnalysisSettings> settings,
        TableOptions options,
        string? by
    )
    {
        var name = file.Name;
        var export = file.ReadExport();
        if (by is not null || SaysHowToReadTable(options))
            throw new CommandException(
                $"{name} is an exported test, which has a structure of its own and no columns. "
                    + "Leave out --by, --structure and the options for reading tables."
            );

        var state = TestExports.Restore(export, name).OrStop();
        var projection = Projector.Project(state, state.LastActivityAt);
        var testTime = new TimeUnit(projection.TimeUnit).Given(projection.TestTime);
        var interim = new Warning(
            "interim",
            "The test was still running when it was exported, "
                + $"so this is an interim fit up to test time {testTime}."
        );
        var chosen = settings(state.Settings);
        var subject = new Subject(projection.Data, projection.Options(chosen).OrStop())
        {
            GroupOfRow = string.IsNullOrEmpty(chosen.By) ? null : projection.Groups,
            Warnings = state.Stop is null ? [interim, .. projection.Warnings] : projection.Warnings,
            Prospects = projection.Prospects,
            IfResumed = projection.ProspectsIfResumed(chosen),
            WasResumed = state.WasResumed,
        };
        return new FitInput(
            name,
            [subject],
            export.Definition.TimeUnit,
            [$"It is the exported test {export.Id}, with its own stop and analysis options."]
        )
        {
            Title = export.Definition.Name ?? export.Id,
        };
    }
}
