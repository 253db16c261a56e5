using Lab.Contracts;
using Lab.Estimation;
using Lab.Estimation.Wording;
using Lab.Service.Rules.Tracking;

namespace Lab.Service.Rules.Projecting;

/// <summary>What a reader must know about how the log became the data set.</summary>
internal static class ProjectionWarnings
{
    public static ImmutableArray<Warning> Of(TestState state, Horizon horizon, double testTime, SystemSelection systems)
    {
        Warning?[] warnings =
        [
            StopWarnings.Unconfirmed(state)?.Warning,
            StopWarnings.RuleUnmet(state),
            DataCutBack(state.Log, horizon, testTime),
            .. LimitsCutBack(state.Layout, horizon),
            NotStarted(systems.NotStarted, horizon),
            RepairsUncountable(systems.Uncountable, horizon),
            RepairsNotReported(state.Log, horizon),
            ComponentsNotReported(state.Log, horizon),
            ProfileByAge(state, testTime),
            .. RunWarnings.Of(state, horizon, testTime),
        ];
        return [.. warnings.OfType<Warning>()];
    }

    private static Warning? DataCutBack(EventLog log, Horizon horizon, double testTime)
    {
        var endsAtLastReadOut = horizon.End == LastReadOut.BeforeUnseenSurvivors(log, testTime);
        if (horizon.End >= testTime || endsAtLastReadOut)
            return null;

        var hasFindings = Started(log, horizon).Any(system => system.Endings.Any(ending => ending.IsFinding));
        var aboutFindings = hasFindings
            ? "Units that were found failed after the stop count as failed by then, so their lives may be too short."
            : null;
        var message = Words.Paragraph(
            $"Test time {Figures.Time(testTime)} is inside a failure window, "
                + "so nobody knows which units had failed by then.",
            $"The whole data set is cut back to {Figures.Time(horizon.End)}, the last time outside every window.",
            aboutFindings
        );
        return new Warning("data-cut-back", message);
    }

    private static IEnumerable<Warning> LimitsCutBack(TestLayout layout, Horizon horizon)
    {
        foreach (var (component, name) in layout.Components.Index())
        {
            var plannedEnd = Math.Min(horizon.End, layout.Limits[component]);
            if (horizon.EndOf(component) >= plannedEnd)
                continue;
            yield return new Warning(
                "limit-cut-back",
                $"The time limit of component {Words.Quoted(name)} is inside a failure window. "
                    + $"The component's data are cut back to {Figures.Time(horizon.Limits[component])} in every system."
            );
        }
    }

    private static Warning? NotStarted(List<string> systems, Horizon horizon)
    {
        if (systems.Count == 0)
            return null;
        return new Warning(
            "systems-left-out",
            $"The data end at test time {Figures.Time(horizon.End)}. "
                + $"They leave out {Words.Systems(systems, "unit")}, which started then or later."
        );
    }

    private static Warning? RepairsUncountable(List<string> systems, Horizon horizon)
    {
        if (systems.Count == 0)
            return null;
        return new Warning(
            "repairs-uncountable",
            $"The data leave out {Words.Systems(systems)}, which may bias the fit. "
                + $"The count of repairs goes past test time {Figures.Time(horizon.End)}, "
                + "so the count by then is unknown. "
                + "Void that event, and report the count at the stop or the time of each repair."
        );
    }

    private static Warning? RepairsNotReported(EventLog log, Horizon horizon)
    {
        if (log.Layout.Structure != TestStructure.Repairable)
            return null;

        var started = Started(log, horizon);
        if (started.All(system => RepairHistories.CountWithoutTimes(system) is null))
            return null;

        var silent = started.Where(system => system.RepairCount == 0 && RepairHistories.ReportedCount(system) is null);
        var ids = silent.Select(system => log.Layout.IdOf(system.Key)).ToList();
        if (ids.Count == 0)
            return null;
        return new Warning(
            "repairs-not-reported",
            "Other systems give a count of repairs on their last event, "
                + $"but none was reported for {Words.Systems(ids)}, so 0 is assumed. "
                + $"Report each survivor as suspended at the stop, {KnownPhrases.WithRepairsField}."
        );
    }

    private static Warning? ComponentsNotReported(EventLog log, Horizon horizon)
    {
        if (log.Layout.Structure != TestStructure.Parallel)
            return null;

        bool IsFailureInData(TrackedEvent ending) => ending.IsFinding || (ending.IsFailure && ending.By <= horizon.End);

        var started = Started(log, horizon);
        var failures = started.SelectMany(system => system.Endings).Where(IsFailureInData);
        var onlyWholeSystemsFailed = failures.Any() && !failures.Any(failure => failure.IsOfComponent);
        if (!onlyWholeSystemsFailed || started.All(system => system.DownAt <= horizon.End))
            return null;
        return new Warning(
            "components-not-reported",
            "Only whole systems were reported as failed, "
                + "so RelStat assumes that every component of the survivors works. "
                + "The models of components may then give lives that are too long. "
                + "Report the components found failed in the survivors, or rely on the life models of the systems."
        );
    }

    private static Warning? ProfileByAge(TestState state, double testTime)
    {
        var layout = state.Layout;
        bool IsBehind(int system) => layout.StartOf(system) > 0 || layout.AgesOf(system).PausedBy(testTime) > 0;

        var profile = state.Settings.Profile ?? layout.Definition.Profile;
        if (profile is null || !layout.Systems.Any(IsBehind))
            return null;
        return new Warning(
            "profile-by-age",
            "Some units started late or were paused. RelStat assumes that each follows the stress profile by its age. "
                + "If the steps came at the same test time for all units, the result is wrong."
        );
    }

    private static IEnumerable<SystemLog> Started(EventLog log, Horizon horizon) =>
        log.Systems.Where(system => log.Layout.StartOf(system.Key) < horizon.End);
}
