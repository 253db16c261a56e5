using Lab.Contracts;
using Lab.Estimation;
using Lab.Service.Rules.Projecting;
using Lab.Service.Rules.Tracking;

namespace Lab.Service.Rules;

/// <summary>From the log to the data set. Systems keep the definition's order, so arrival leaves no trace.</summary>
internal static class Projector
{
    /// <param name="now">Matters only to a running test on a wall clock.</param>
    public static Projection Project(TestState state, DateTimeOffset now)
    {
        var testTime = state.TestTime(now);
        var horizon = LastReadOut.CutBack(state.Log, WindowsAcrossTheStop.CutBack(state.Log, testTime));
        var systems = SystemSelection.Of(state.Log, horizon);
        var data = DataOf(state.Log, systems.Included, horizon);
        var plan = TestDesigns.Planned(state.Log, testTime);
        var design = TestDesigns.AsRun(state, plan, horizon, testTime);
        var warnings = ProjectionWarnings.Of(state, horizon, testTime, systems);
        return new Projection(data, testTime, design, plan, warnings, systems.LeftOut)
        {
            Definition = state.Definition,
            Groups = GroupsOf(state.Layout, systems.Included),
            StartedSystems = [.. state.Layout.StartedSystems],
            AmendedRule = state.Amendments.LastOrDefault(amendment => amendment.Change.Stop is not null)?.Change.Stop,
            Prospects = state.Stop is null ? LaterStops.Of(state, testTime) : null,
            IfResumed = LaterStops.IfResumed(state),
            UnconfirmedStop = StopWarnings.Unconfirmed(state),
        };
    }

    /// <summary>A data set of the kind that the test will give, against which options can be checked.</summary>
    public static DataSet Shape(TestLayout layout)
    {
        // The options depend on the systems only through their stresses and entry ages.
        var systemsMatter = !layout.StressNames.IsEmpty || layout.HasEntryAges;
        List<int> systems = systemsMatter ? [.. layout.Systems] : [];
        return DataOf(EventLog.Empty(layout), systems, new Horizon(0, layout.Limits));
    }

    private static ImmutableArray<string?> GroupsOf(TestLayout layout, List<int> systems) =>
        systems.Exists(system => layout.GroupOf(system) is not null) ? [.. systems.Select(layout.GroupOf)] : [];

    public static DataSet DataOf(EventLog log, List<int> systems, Horizon horizon) =>
        log.Layout.Structure switch
        {
            TestStructure.Single => SingleLives.DataOf(log, systems, horizon),
            TestStructure.Repairable => RepairHistories.DataOf(log, systems, horizon),
            _ => ComponentLives.DataOf(log, systems, horizon),
        };
}
