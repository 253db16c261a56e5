using Lab.Contracts;
using Lab.Estimation;
using Lab.Estimation.Requirements;
using Lab.Service.Rules.Importing;
using Lab.Service.Rules.Tracking;

namespace Lab.Service.Rules.Projecting;

/// <summary>The data that a test would give if its open pauses ended now and nothing else failed.</summary>
internal static class LaterStops
{
    public static Prospects Of(TestState state, double testTime)
    {
        var layout = state.Layout;
        var timeLimit = double.IsFinite(layout.EndTime) ? layout.EndTime : (double?)null;

        // Rigs may have run on after the stop, and nothing can start or continue in the past.
        var stoodAt = layout.Holds.RunBy(state.Stop?.ClockTime ?? 0);
        var now = Math.Max(testTime, Math.Max(state.Log.LatestTime, stoodAt));

        // A component's own limit is a test time, so it would cut a new unit's run short.
        var hasComponentLimits = layout.Definition.Stop?.ComponentTimes is { Count: > 0 };
        return new Prospects(testTime, state.Stop?.Time ?? timeLimit, stop => DataAt(state.Log, now, stop))
        {
            Pause = OpenPauseIn(state.Log, testTime),
            NewUnitsFrom = hasComponentLimits ? null : now,
            LimitIfResumed = state.Stop is null ? null : timeLimit,
            IsOnWallClock = layout.IsOnWallClock,
        };
    }

    /// <summary>Null while the test runs, if it came from a file, or if its stop time is in doubt.</summary>
    public static Prospects? IfResumed(TestState state) =>
        state.Stop is { Reason: not ImportedTest.StopReason } stop && StopWarnings.Unconfirmed(state) is null
            ? Of(state, stop.Time)
            : null;

    private static DataSet DataAt(EventLog log, double now, double stop)
    {
        log = log with { Layout = WithPausesEnded(log.Layout, now) };
        var definition = log.Layout.Definition;
        if (stop > log.Layout.EndTime)
            log = log.Under(definition with { Stop = (definition.Stop ?? new StopRule()) with { AtTime = stop } });

        var horizon = WindowsAcrossTheStop.CutBack(log, stop);
        return Projector.DataOf(log, SystemSelection.Of(log, horizon).Included, horizon);
    }

    private static OpenPause? OpenPauseIn(EventLog log, double testTime)
    {
        var layout = log.Layout;
        bool IsOnTest(int system) =>
            log.Of(system).WatchEndsAt >= Math.Min(Math.BitIncrement(testTime), layout.EndTime);

        var units = layout.SystemPauses.Count(own => own.Value.Pauses.IsOpen && IsOnTest(own.Key));
        var isOfWholeTest = layout.TestPauses.Pauses.IsOpen;
        return isOfWholeTest || units > 0 ? new OpenPause(isOfWholeTest, units) : null;
    }

    // A pause of the whole test on a wall clock holds the test time itself, and so takes no age from a unit.
    private static TestLayout WithPausesEnded(TestLayout layout, double now) =>
        layout with
        {
            TestPauses = layout.IsOnWallClock ? layout.TestPauses : Ended(layout.TestPauses, now),
            SystemPauses = layout.SystemPauses.ToImmutableDictionary(own => own.Key, own => Ended(own.Value, now)),
        };

    private static PauseMarks Ended(PauseMarks marks, double now)
    {
        if (!marks.Pauses.IsOpen)
            return marks;

        // A second "paused" at this very time would open the pause again.
        var matched = marks.Unmatched.Aggregate(marks, (rest, mark) => rest.Without(mark));
        return matched.With(new PauseMark(now, EventId: "", Begins: false));
    }
}
