using Lab.Service.Rules;
using Lab.Service.Rules.Tracking;

namespace Lab.Service.Dashboard.Watching;

/// <summary>How many systems of a running test are under watch, and what has been reported of them, voided events aside.</summary>
public sealed record Tally(int Running, long ComponentFailures, long Repairs, long Suspensions)
{
    internal static Tally Of(TestState state, double now)
    {
        var (running, componentFailures, repairs, suspensions) = (0, 0L, 0L, 0L);
        for (var system = 0; state.Stop is null && system < state.Layout.SystemCount; system++)
        {
            var log = state.Log.Of(system);
            running += state.Layout.StartOf(system) <= now && log.Peak > now && log.DownAt > now ? 1 : 0;
            componentFailures += log.Endings.Count(ending => ending.IsFailure && ending.Component != TestLayout.Whole);
            suspensions += log.Endings.Count(ending => !ending.IsFailure);
            repairs += log.RepairCount;
        }
        return new Tally(running, componentFailures, repairs, suspensions);
    }
}
