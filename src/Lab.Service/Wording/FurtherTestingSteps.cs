using Lab.Contracts;
using Lab.Estimation.Wording;

namespace Lab.Service.Wording;

/// <summary>What to do, in order, to follow one piece of a verdict's advice.</summary>
internal sealed record Procedure(string Title, IReadOnlyList<string> Steps);

/// <summary>Turns the advice for a live test into the buttons to press, or the commands to run.</summary>
/// <remarks>New units come first, because a test with no unit left can be neither extended nor resumed.</remarks>
internal static class FurtherTestingSteps
{
    public static IReadOnlyList<Procedure> OnPages(TestDetail test, IReadOnlyList<RequirementRecord> requirements) =>
        Procedures(test, requirements, way => ButtonsFor(way, test));

    public static IReadOnlyList<Procedure> AsCommands(TestDetail test, IReadOnlyList<RequirementRecord> requirements) =>
        Procedures(test, requirements, way => CommandsFor(way, test));

    private static List<Procedure> Procedures(
        TestDetail test,
        IReadOnlyList<RequirementRecord> requirements,
        Func<Way, IEnumerable<string>> stepsOf
    )
    {
        Procedure Described(Way way)
        {
            var action = way.NewUnits is { } added ? $"add {Figures.Count(added.Count, "unit")}" : "extend the test";
            var purpose = requirements.Count > 1 ? $" for {way.Requirement}" : "";
            return new Procedure($"How to {action}{purpose}", [.. stepsOf(way)]);
        }

        return test.Archived ? [] : [.. requirements.SelectMany(WaysOf).Select(Described)];
    }

    private static IEnumerable<Way> WaysOf(RequirementRecord result)
    {
        if (result.StopWithMoreTime is { } later)
            yield return new Way(result.Requirement, later, NewUnits: null);
        if (result is { StopWithMoreUnits: { } stop, MoreUnits: { } units, MoreUnitsTime: { } run })
            yield return new Way(result.Requirement, stop, new NewUnits(units, StartBy: stop - run));
    }

    private static IEnumerable<string> ButtonsFor(Way way, TestDetail test)
    {
        if (way.NewUnits is { } added)
        {
            var first = TestSentences.SystemCount(test) + 1;
            var names =
                added.Count == 1 ? $"a name, such as {first}" : $"names, such as {first}..{first + added.Count - 1}";
            yield return $"Choose “Add or replace…”. Give {names}, and the time of the start. "
                + WhenToStart(added, test);
        }
        if (NeedsAmending(way, test))
        {
            var count = HasReachedItsCount(test) ? " Clear “Stop after this many failures”." : "";
            yield return $"Choose “Amend…”, and set “Stop at this test time” to {Figures.Typed(way.Stop)}.{count}";
        }
        if (test.Status == TestStatus.Stopped)
            yield return "Choose “Resume…”.";
    }

    private static IEnumerable<string> CommandsFor(Way way, TestDetail test)
    {
        if (way.NewUnits is { } added)
        {
            var time = test.Clock == TestClock.Wall ? "" : " --time TIME";
            yield return $"For each new unit, run `relstat log {test.Id} started --unit NAME{time}`. "
                + WhenToStart(added, test);
        }
        if (NeedsAmending(way, test))
        {
            var count = HasReachedItsCount(test) ? $" --stop-after {test.SystemFailures + 1}" : "";
            yield return $"Run `relstat amend {test.Id} --stop-at {Figures.Typed(way.Stop)}{count} --reason TEXT`.";
        }
        if (test.Status == TestStatus.Stopped)
            yield return $"Run `relstat resume {test.Id}`.";
    }

    private static string WhenToStart(NewUnits added, TestDetail test) =>
        $"If the start is after {new TimeUnit(test.TimeUnit).Given(Figures.Rounded(added.StartBy, 9))}, "
        + "stop the test later by as much.";

    private static bool NeedsAmending(Way way, TestDetail test) =>
        way.Stop != test.Stop?.AtTime || HasReachedItsCount(test);

    private static bool HasReachedItsCount(TestDetail test) => test.SystemFailures >= test.Stop?.AfterFailures;

    private sealed record NewUnits(long Count, double StartBy);

    private sealed record Way(string Requirement, double Stop, NewUnits? NewUnits);
}
