using Lab.Estimation;
using Lab.Estimation.Wording;
using Lab.Service.Rules.Tracking;

namespace Lab.Service.Rules.Projecting;

/// <summary>What a reader must know about the pauses, replacements, read-outs and readings behind a data set.</summary>
internal static class RunWarnings
{
    // A survivor's readings have gone stale if they leave out more than this share of its time on test.
    private const double LargestUnreadShare = 0.05;

    public static IEnumerable<Warning?> Of(TestState state, Horizon horizon, double testTime) =>
        [
            NoLastReadOut(state.Log, horizon, testTime),
            UnmatchedPause(state.Layout),
            state.Stop is null ? null : PauseNotContinued(state.Log, horizon),
            TimesInConflict(state.Log),
            ReplacedSystemsRunOn(state.Log, horizon),
            StaleReadings(state.Log, horizon),
            FailuresNotRelevant(state.Log, horizon),
            DesignInferred(state.Log, testTime),
        ];

    private static Warning? NoLastReadOut(EventLog log, Horizon horizon, double testTime)
    {
        if (LastReadOut.BeforeUnseenSurvivors(log, testTime) is not { } last)
            return null;

        var unit = log.Layout.TimeUnit;
        var consequence =
            horizon.End <= last
                ? $"No unit was inspected after that, so the data end at {unit.Given(horizon.End)}."
                : "Failures were reported since, so RelStat assumes that the other units work. "
                    + "If nobody inspected them, the lives are too long.";
        return new Warning(
            "no-last-read-out",
            $"The last read-out was at {unit.Given(last)}. {consequence} "
                + $"To correct this, report a read-out at {unit.Given(testTime)}."
        );
    }

    private static Warning? UnmatchedPause(TestLayout layout)
    {
        var marks = layout.SystemPauses.Values.Append(layout.TestPauses).SelectMany(pauses => pauses.Unmatched);
        if (marks.Select(mark => mark.EventId).Min(StringComparer.Ordinal) is not { } id)
            return null;
        return new Warning(
            "pause-unmatched",
            $"Event {Words.Quoted(id)} pauses what was paused, or continues what was running, so it has no effect. "
                + "Report the paused or continued event that is missing, or void this one."
        );
    }

    private static Warning? PauseNotContinued(EventLog log, Horizon horizon)
    {
        var layout = log.Layout;
        bool IsLeftPaused(int system) =>
            layout.SystemPauses[system].Pauses.IsOpen && log.Of(system).WatchEndsAt >= horizon.End;

        var systems = layout
            .SystemPauses.Keys.Where(IsLeftPaused)
            .Select(layout.IdOf)
            .Order(StringComparer.Ordinal)
            .ToList();
        var isTestPaused = layout.TestPauses.Pauses.IsOpen;
        if (!isTestPaused && systems.Count == 0)
            return null;
        return new Warning(
            "pause-not-continued",
            $"The last pause of {(isTestPaused ? "the test" : Words.Systems(systems, "unit"))} has no end, "
                + "so no time counts from then on. If it did end, report a continued event."
        );
    }

    // A pause that is reported late moves stamped times, but not the test times that were typed.
    private static Warning? TimesInConflict(EventLog log)
    {
        var layout = log.Layout;
        if (layout.Holds.IsEmpty)
            return null;

        bool IsImpossible(TrackedEvent ending) =>
            ending.After >= ending.Time || ending.Time < layout.StartOf(ending.System);

        var impossible = log.ReportedSystems.SelectMany(system => system.Reported).Where(IsImpossible);
        if (impossible.Select(ending => ending.Key).Min(StringComparer.Ordinal) is not { } id)
            return null;
        return new Warning(
            "pause-conflicts",
            $"Without the paused time, event {Words.Quoted(id)} is {KnownPhrases.BeforeAfterField}. "
                + "Check the pauses. If they are right, void the event "
                + "and report it with test times that leave them out."
        );
    }

    private static Warning? ReplacedSystemsRunOn(EventLog log, Horizon horizon)
    {
        var layout = log.Layout;
        bool RunsOn(string id) => log.Of(layout.FindSystem(id)!.Value).Endings.IsEmpty;

        var replaced = TestDesigns.Replacements(log).Where(start => start.By < horizon.End);
        var ids = replaced
            .Select(start => start.Submitted!.Replaces!)
            .Where(RunsOn)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        if (ids.Count == 0)
            return null;
        return new Warning(
            "replaced-system-runs-on",
            $"The log replaces {Words.Systems(ids, "unit")}, but reports no failure or suspension. "
                + "RelStat assumes that such a unit still runs, which makes the lives too long. Report how it ended."
        );
    }

    private static Warning? StaleReadings(EventLog log, Horizon horizon)
    {
        var layout = log.Layout;
        if (!layout.HasReadingLimits)
            return null;

        bool IsStale(SystemLog system)
        {
            var ages = layout.AgesOf(system.Key);
            var age = ages.AgeAt(horizon.End);
            bool IsUnread(string name) =>
                age - ages.AgeAt(LastReadingOf(system, name)) > LargestUnreadShare * (age - ages.EntryAge);

            return system.Endings.IsEmpty && layout.Definition.Limits!.Keys.Any(IsUnread);
        }

        var ids = log.Systems.Where(IsStale).Select(system => layout.IdOf(system.Key)).ToList();
        if (ids.Count == 0)
            return null;
        return new Warning(
            "readings-missing",
            $"A quantity that has limits was not read near {layout.TimeUnit.Given(horizon.End)} "
                + $"on {Words.Systems(ids, "unit")}. "
                + "RelStat assumes that it is within its limits, which may make the lives too long. "
                + "Report the last readings, under the names that the limits have."
        );
    }

    private static double LastReadingOf(SystemLog system, string name)
    {
        var latestFirst = system.Seen.Readings.Before(double.PositiveInfinity);
        return latestFirst.FirstOrDefault(measured => measured.Reading!.ValueOf(name) is not null)?.By ?? 0;
    }

    private static Warning? FailuresNotRelevant(EventLog log, Horizon horizon)
    {
        if (log.Journal.IsEmpty)
            return null;

        bool IsSetAside(SystemLog system) =>
            !system.Seen.Classifications.IsEmpty
            && system.FindFirstFailure(log.Layout) is { IsRelevant: false } failure
            && (failure.Source.IsFinding || failure.Source.By <= horizon.End);

        var ids = log.Systems.Where(IsSetAside).Select(system => log.Layout.IdOf(system.Key)).ToList();
        if (ids.Count == 0)
            return null;
        return new Warning(
            "failures-not-relevant",
            $"RelStat counts {Words.Systems(ids, "unit")} as suspended, "
                + "because the failure was classified as not relevant."
        );
    }

    private static Warning? DesignInferred(EventLog log, double testTime)
    {
        var features = TestDesigns.WhatCannotBeReplayed(log, testTime);
        if (features.Count == 0)
            return null;
        return new Warning(
            "design-inferred",
            $"The test had {Words.List(features)}, and the result allows for them. "
                + "Where a bound needs a simulation, RelStat simulates a simpler test with ages like yours. "
                + "Such a bound is approximate. "
                + "This warning needs no action."
        );
    }
}
