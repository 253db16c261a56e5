using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Lab.Contracts;
using Lab.Estimation;
using Lab.Estimation.Wording;
using Lab.Formats.Reading.Cells;
using Lab.Formats.Reading.Layouts;

namespace Lab.Formats.Reading.Kinds;

/// <summary>An event log. Whether its events agree with each other is for the lab's rules to say.</summary>
internal sealed class LogBuilder(Layout layout, CellReader cells) : TableBuilder(layout, cells)
{
    private static readonly string[] InstantFormats =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz",
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'",
    ];

    private readonly List<RigEvent> events = [];
    private readonly List<int> rows = [];
    private readonly OrderedDictionary<string, SystemFacts> systems = [];
    private readonly Dictionary<string, int> repeats = [];
    private readonly HashSet<string> started = [];
    private readonly RunEventReader runEvents = new(layout, cells);
    private double repairAge;
    private Structure? structure = layout.Table.Options.Structure;
    private int? needed;

    public override void Add()
    {
        structure = ReadStructure(structure);
        needed = ReadNeeded(needed);
        if ((Layout.Kind == TableKind.RepairLog ? RepairOrEnd() : Type()) is not { } type)
            return;

        var isOfTheRun = type > RigEventType.Voided;
        var report = new RigEvent
        {
            Id = Text(Roles.Id) ?? "",
            Type = type,
            System = Text(Roles.System),
            Component = Text(Roles.Component) is { } component ? Cells.Spellings.Components.Usual(component) : null,
            Time = Layout.Kind == TableKind.RepairLog ? repairAge : Time(Roles.Time),
            After = Time(Roles.After),
            At = Instant(),
            Repairs = Cells[Layout[Roles.Repairs]].IsEmpty ? null : Cells.Whole(Layout[Roles.Repairs]),
            Target = Text(Roles.Target),
            Reason = Text(Roles.Reason),
            Note = Text(Roles.Note),
            Mode = isOfTheRun || type is RigEventType.Failed or RigEventType.FoundFailed ? Text(Roles.Mode) : null,
        };
        if (isOfTheRun)
            report = runEvents.Complete(report);
        if (type == RigEventType.Measured)
            runEvents.ReadLimits();

        events.Add(report.Id == "" ? report with { Id = IdOf(report) } : report);
        rows.Add(Cells.Row);
        NoteSystems(report);
    }

    public override Table Build() =>
        new()
        {
            Events = [.. events],
            EventRows = [.. rows],
            Structure = structure,
            Needed = needed,
            Limits = runEvents.Limits,
            Systems =
            [
                .. systems
                    .Where(system => !started.Contains(system.Key))
                    .Select(system => new SystemDefinition
                    {
                        Id = system.Key,
                        StartsAt = system.Value.StartsAt ?? 0,
                        EntryAge = system.Value.EntryAge,
                        Group = system.Value.Group,
                        Stress = Layout.Stresses.Length == 0 ? null : Levels(system.Key, system.Value),
                    }),
            ],
        };

    private RigEventType? Type()
    {
        var word = Cells[Layout[Roles.Type]];
        var type = StatusWords.EventType(word) ?? StatusWords.RunEventType(word);
        if (type is null)
        {
            Cells.Fault(
                Layout[Roles.Type],
                "is not a type of event. Use failed, found-failed, suspended, repaired, clock, voided, "
                    + "paused, continued, started, inspected, measured, classified or noted."
            );
        }
        return type;
    }

    // In a repair log, a failure was repaired, and a suspension ends the record.
    private RigEventType? RepairOrEnd()
    {
        if (Cells.Life(Layout.Life()) is not { } life)
            return null;
        if (life.Kind == LifetimeKind.FailedBetween)
            Cells.Fault(Layout[Roles.Time], "is not the exact age of a repair, which a repair log needs.");
        repairAge = life.Age;
        return life.IsFailure ? RigEventType.Repaired : RigEventType.Suspended;
    }

    private Dictionary<string, double> Levels(string system, SystemFacts facts) =>
        Layout
            .Stresses.Index()
            .ToDictionary(
                stress => stress.Item.Name,
                stress =>
                    facts.Levels[stress.Index]
                    ?? throw new UnreadableException(
                        $"unit {Words.Quoted(system)} has no level in column {stress.Item.Column.Label}. "
                            + "Give it on one of its rows.",
                        facts.Row
                    )
            );

    private string? Text(string role) => Cells.Text(Layout[role]);

    private double? Time(string role) => TimeText.IsOpenEnd(Cells[Layout[role]]) ? null : Cells.Time(Layout[role]);

    private DateTimeOffset? Instant()
    {
        if (Text(Roles.At) is not { } text)
            return null;
        if (
            DateTimeOffset.TryParseExact(
                text.Replace(' ', 'T'),
                InstantFormats,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var instant
            )
        )
            return instant;
        Cells.Fault(
            Layout[Roles.At],
            "is not a date and time with its time zone. "
                + "Write it like 2026-03-01T14:30:00Z, or add --column at=none."
        );
        return null;
    }

    // From what the row says, not where it stands, so that a log can be imported again after it grew or was sorted.
    private string IdOf(RigEvent report)
    {
        var content = report.Type > RigEventType.Voided ? RunContent(report) : Content(report);
        var id = "row-" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(content)), 0, 10);
        var repeat = ++CollectionsMarshal.GetValueRefOrAddDefault(repeats, id, out _);
        return repeat == 1 ? id : $"{id}-{repeat}";
    }

    // Labs hold ids that were made from this text, so it must never change.
    private static string Content(RigEvent report) =>
        $"{report.Type}\0{report.System}\0{report.Component}\0{report.Time}\0{report.After}\0"
        + $"{report.At?.UtcTicks}\0{report.Repairs}\0{report.Target}";

    private static string RunContent(RigEvent report) =>
        JsonSerializer.Serialize<object?[]>([
            Content(report),
            report.Mode,
            report.Relevant,
            report.Failed?.Order(StringComparer.Ordinal),
            report.Values?.OrderBy(value => value.Key, StringComparer.Ordinal),
            report.Type == RigEventType.Noted ? report.Note : null,
        ]);

    private void NoteSystems(RigEvent report)
    {
        if (report is { Type: RigEventType.Started, System: { } newcomer })
            started.Add(newcomer);
        else if (report.System is { } system)
            Describe(FactsOf(system));

        if (report.Replaces is { } replaced)
            FactsOf(replaced);
        foreach (var listed in report.Failed ?? [])
            FactsOf(listed);
    }

    private SystemFacts FactsOf(string system)
    {
        if (systems.TryGetValue(system, out var facts))
            return facts;
        return systems[Cells.Spellings.Units.Usual(system)] = new(Cells.Row, new double?[Layout.Stresses.Length]);
    }

    private void Describe(SystemFacts facts)
    {
        facts.Group ??= Text(Roles.Group);
        facts.StartsAt = Agreed(facts.StartsAt, Time(Roles.StartsAt), Layout[Roles.StartsAt]);
        facts.EntryAge = Agreed(facts.EntryAge, Time(Roles.Entry), Layout[Roles.Entry]);
        foreach (var (place, stress) in Layout.Stresses.Index())
        {
            var column = stress.Column.Index;
            var stated = Cells[column].IsEmpty ? (double?)null : Cells.Level(stress);
            facts.Levels[place] = Agreed(facts.Levels[place], stated, column);
        }
    }

    private double? Agreed(double? known, double? stated, int column)
    {
        if (known < stated || known > stated)
            Cells.Fault(
                column,
                $"differs from {known}, which an earlier row gives this unit. "
                    + "A unit keeps one value for the whole test."
            );
        return known ?? stated;
    }

    private sealed record SystemFacts(int Row, double?[] Levels)
    {
        public double? StartsAt { get; set; }

        public double? EntryAge { get; set; }

        public string? Group { get; set; }
    }
}
