using Lab.Contracts;
using Lab.Service.Rules.Events;

namespace Lab.Service.Dashboard.Actions;

/// <summary>The short form for one type of event that tells how a test is run. Its fields are the type's.</summary>
/// <param name="Link">What leads to it on the test's page.</param>
internal sealed record RunForm(RigEventType Value, string Link, string Title, string Button, string Explanation)
{
    public static readonly ImmutableArray<RunForm> All =
    [
        new(
            RigEventType.Paused,
            "Pause…",
            "Log a pause",
            "Log the pause",
            "A unit does not age while it is paused. You can log a pause days after it began."
        ),
        new(
            RigEventType.Continued,
            "Continue…",
            "Log the end of a pause",
            "Log the end",
            "If a unit has a pause of its own, you must end that pause separately."
        ),
        new(
            RigEventType.Inspected,
            "Read-out…",
            "Log a read-out",
            "Log the read-out",
            "Tick the units that have failed since the last read-out. All others count as working."
        ),
        new(
            RigEventType.Started,
            "Add or replace…",
            "Add or replace units",
            "Start the units",
            "A new unit starts at age 0. If it replaces a unit, also log the failure or suspension of that unit."
        ),
        new(
            RigEventType.Measured,
            "Reading…",
            "Log a reading",
            "Log the reading",
            "Fill in what was measured. A unit fails at its first reading outside the limits."
        ),
        new(
            RigEventType.Classified,
            "Classify…",
            "Classify a failure",
            "Classify the failure",
            "A failure that is not relevant counts as a suspension, at the time when the unit last worked."
        ),
        new(
            RigEventType.Noted,
            "Note…",
            "Add a note",
            "Add the note",
            "A note goes into the report. It changes no data."
        ),
    ];

    public EventType Type => EventTypes.Of(Value);

    /// <summary>The end of its address, after the test's own.</summary>
    public string Path => $"log/{Type.Name}";

    public bool Suits(TestDefinition test) =>
        test.Structure == TestStructure.Single || Value is not (RigEventType.Inspected or RigEventType.Classified);
}
