using Lab.Contracts;
using Lab.Estimation.Wording;
using Lab.Service.Rules.Checking;
using Lab.Service.Rules.Tracking;
using Lab.Service.Wording;

namespace Lab.Service.Rules.Events;

/// <summary>A new system joins the test. It does not end the life of the one that it replaces.</summary>
internal sealed class StartedEvent()
    : EventType(
        RigEventType.Started,
        "started",
        [EventField.System, EventField.Time, EventField.At, EventField.Replaces, EventField.Stress, EventField.Group]
    )
{
    public const int MostStarts = 10_000;

    public override bool NeedsSystem => true;

    public override bool BringsItsSystem => true;

    public override bool IsInJournal => true;

    /// <summary>The id of an event that names the system which <paramref name="start"/> brought, if one does.</summary>
    public static string? EventThatNeeds(EventLog log, TrackedEvent start)
    {
        var id = log.Layout.IdOf(start.System);
        bool NamesIt(TrackedEvent other) =>
            other.System == start.System
            || other.Submitted?.Replaces == id
            || other.Submitted?.Failed?.Contains(id) == true;

        var others = log.StandingEvents.Where(other => other.Key != start.Key && other.Type != RigEventType.Voided);
        return others.Where(NamesIt).Select(other => other.Key).Min(StringComparer.Ordinal);
    }

    public override Rejection? CheckFields(RigEvent reported) =>
        NameChecks.Check("system", reported.System)
        ?? (reported.Group is null ? null : NameChecks.Check("group", reported.Group));

    public override Rejection? CheckAgainst(EventLog log, TrackedEvent added)
    {
        var layout = log.Layout;
        var reported = added.Submitted!;
        if (added.NamesASystem && layout.IsOnTest(added.System))
        {
            return Rejection.Conflict(
                Codes.SystemExists,
                $"The test has a unit {Words.Quoted(reported.System)} already. Give the new unit its own id.",
                "system",
                onForms: $"The test has a unit {Words.Quoted(reported.System)} already. Give the new unit another name."
            );
        }
        if (layout.StartedCount >= MostStarts)
        {
            return Rejection.Conflict(
                Codes.TooManyStarts,
                $"A test takes {Figures.Count(MostStarts)} started units at most. Create a new test for more."
            );
        }
        return CheckReplaced(layout, added) ?? CheckStress(layout, SystemOf(layout, added));
    }

    public override EventLog Fold(EventLog log, TrackedEvent tracked)
    {
        var layout = tracked.IsVoided
            ? log.Layout.WithoutStart(tracked.System)
            : log.Layout.WithStart(SystemOf(log.Layout, tracked));
        var system = layout.FindSystem(tracked.Submitted!.System)!.Value;
        var changed = log.With(tracked.OfSystem(system)) with { Layout = layout };
        return changed.WithSystem(changed.RoughlyOf(system).Under(layout));
    }

    public override string Describe(RigEvent reported, string subject, TestDefinition test) =>
        reported.Replaces is null
            ? $"{subject} was started"
            : $"{subject} replaced {TestSentences.Noun(test)} {reported.Replaces}";

    private static SystemDefinition SystemOf(TestLayout layout, TrackedEvent start)
    {
        var reported = start.Submitted!;
        var system = new SystemDefinition
        {
            Id = reported.System!,
            StartsAt = start.By,
            Stress = reported.Stress,
            Group = reported.Group,
        };
        if (layout.FindSystem(reported.Replaces) is not { } replaced)
            return system;
        return system with
        {
            Stress = system.Stress ?? layout.StressOf(replaced),
            Group = system.Group ?? layout.GroupOf(replaced),
        };
    }

    private static Rejection? CheckReplaced(TestLayout layout, TrackedEvent added) =>
        added.Submitted!.Replaces is { } replaced
            ? EventChecks.CheckOnTest(layout, "replaces", replaced, added.By)
            : null;

    private static Rejection? CheckStress(TestLayout layout, SystemDefinition system)
    {
        var names = layout.StressNames;
        var levels = system.Stress ?? ImmutableDictionary<string, double>.Empty;
        if (levels.Count == names.Length && names.All(levels.ContainsKey) && levels.Values.All(double.IsFinite))
            return null;
        if (names.IsEmpty)
            return Rejection.Unexpected("stress", "is only for a test whose units have stresses. Leave it out.");

        var quoted = Words.List(names.Select(name => Words.Quoted(name)));
        return Rejection.Invalid(
            Codes.InvalidValue,
            "stress",
            $"The new unit needs a finite level of {quoted}, "
                + "and of nothing else. Give \"stress\", or name in \"replaces\" the unit whose levels it takes over.",
            onForms: $"Give a level of {quoted}, and of nothing else. "
                + $"To use the levels of another unit, name it in “Replaces {TestSentences.Noun(layout.Definition)}s”."
        );
    }
}
