using Lab.Formats.Records;
using Lab.Service.Fitting;
using Lab.Service.Recording;
using Lab.Service.Wording;

namespace Lab.Rules.Tests.Projecting;

/// <summary>Each test does what the advice says, in its order, and must then get the verdict "met".</summary>
public sealed class FollowedAdviceTests
{
    private const string Mission = "R(1000) >= 80%";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    // At 90% confidence, R >= 80% takes 11 units with no failure, 18 with one and 25 with two. Where a
    // model gives the verdict, or time alone is enough, there is no such count to expect.
    public static TheoryData<string, long?> Cases =>
        new()
        {
            { "running", 8 },
            { "running on a wall clock", 8 },
            { "running with no time limit", 8 },
            { "paused", 8 },
            { "stopped", 8 },
            { "stopped short", 8 },
            { "stopped on a wall clock", 8 },
            { "stopped with a unit taken off", null },
            { "stopped at its failure count", 15 },
            { "stopped with no unit left", 8 },
            { "pairs stopped by hand", null },
            { "constant rate", null },
            { "B-life", null },
        };

    [Theory]
    [MemberData(nameof(Cases))]
    public void Doing_what_the_advice_says_meets_the_requirement(string name, long? units)
    {
        var story = StoryOf(name);

        var advice = ResultOf(story);

        var stop = (advice.StopWithMoreUnits ?? advice.StopWithMoreTime)!.Value;
        Assert.Equal(RequirementVerdict.Met, ResultOf(Followed(story, advice, advice.MoreUnits ?? 0, stop)).Verdict);
        Assert.True(units is null || units == advice.MoreUnits, advice.Message);
    }

    // With no failure, χ² asks for 2.303 × 20,000 h = 46,052 h on test. The test has 10,000 h.
    [Fact]
    public void Where_both_ways_work_each_is_given_with_its_cost()
    {
        var story = Given(Requiring(Parts(10, atTime: 1000), "MTTF >= 20000", "exponential"), Clock(1000));

        var advice = ResultOf(story);

        Assert.InRange(advice.MoreTime!.Value, 3605, 3700);
        Assert.Equal((27, 2000), (advice.MoreUnits, advice.StopWithMoreUnits));
        Assert.Contains("to the total time on test, and the second 37,000 h.", advice.Message);
        Assert.Equal(RequirementVerdict.Met, ResultOf(Followed(story, advice, 27, 2000)).Verdict);
        Assert.Equal(
            RequirementVerdict.Met,
            ResultOf(Followed(story, advice, 0, advice.StopWithMoreTime!.Value)).Verdict
        );
    }

    [Fact]
    public void A_test_that_stopped_at_its_failure_count_is_told_to_lift_that_count_before_it_is_resumed()
    {
        var story = StoryOf("stopped at its failure count");
        var test = new TestSnapshot(story.State, []).ToDetail("fans", story.Now);
        RequirementRecord[] advice = [ResultOf(story)];

        var commands = Assert.Single(FurtherTestingSteps.AsCommands(test, advice));
        var buttons = Assert.Single(FurtherTestingSteps.OnPages(test, advice));

        Assert.Equal("How to add 15 units", commands.Title);
        Assert.Collection(
            commands.Steps,
            add =>
                Assert.Contains("`relstat log fans started --unit NAME --time TIME`. If the start is after 700 h", add),
            amend => Assert.Contains("`relstat amend fans --stop-at 1700 --stop-after 3 --reason TEXT`", amend),
            resume => Assert.Contains("`relstat resume fans`", resume)
        );
        Assert.EndsWith("to 1700. Clear “Stop after this many failures”.", buttons.Steps[1]);
    }

    private static Story StoryOf(string name)
    {
        var ten = Requiring(Parts(10, atTime: 1000), Mission);
        var failure = Failed("4", 100.1);
        return name switch
        {
            "running" => Given(ten, failure),
            "running on a wall clock" => Given(ten.OnTheWall()).AtHour(333.33).After(failure),
            "running with no time limit" => Given(Requiring(Parts(10), Mission), failure),
            "paused" => Given(ten, failure, Paused(400), Clock(448)),
            "stopped" => Given(ten, failure, Clock(1000)),
            "stopped short" => Given(ten, failure, Paused(400), Continued(448), Clock(1000)),
            "stopped on a wall clock" => Given(ten.OnTheWall())
                .AtHour(200)
                .After(failure)
                .AtHour(1003)
                .After(new Tick()),
            "stopped with a unit taken off" => Given(ten, failure, Suspended("5", 500), Clock(1000)),
            "stopped at its failure count" => Given(
                Requiring(Parts(10, afterFailures: 2), Mission),
                failure,
                Failed("5", 700)
            ),
            "stopped with no unit left" => Given(
                Requiring(Parts(10), Mission),
                [failure, .. "1 2 3 5 6 7 8 9 10".Split(' ').Select(unit => Suspended(unit, 1000))]
            ),
            "pairs stopped by hand" => Given(Requiring(ParallelPairs(11, atTime: 600), Mission)).StoppedAt(500),
            "constant rate" => Given(
                Requiring(Parts(10, atTime: 1000), "MTTF >= 3000", "exponential"),
                failure,
                Clock(1000)
            ),
            _ => Given(
                Requiring(Parts(12, atTime: 1000), "B10 >= 800", "weibull"),
                Failed("1", 760),
                Failed("2", 850),
                Failed("3", 940),
                Clock(1000)
            ),
        };
    }

    private static TestDefinition Requiring(TestDefinition test, string requirement, string? model = null) =>
        test with
        {
            TimeUnit = "h",
            Analysis = new()
            {
                Require = [requirement],
                Confidence = 0.9,

                // Simulation is slow, and a count of units needs none.
                Interval = model is null ? "likelihood" : null,
                Models = model is null ? null : [model],
            },
        };

    // The new units start as late as the advice allows.
    private static Story Followed(Story story, RequirementRecord advice, long units, double stop)
    {
        var isOnTheWall = story.State.Wall is not null;
        var now = story.State.TestTime(story.Now);
        var start = Math.Round(stop - (advice.MoreUnitsTime ?? 0), 6);
        if (story.State.IsPaused)
            story = story.After(Continued(now));
        if (isOnTheWall && story.State.Stop is null)
            story = story.AtHour(start);

        var names = Enumerable.Range(1, (int)units).Select(number => $"new {number}");
        RigEvent[] starts = [.. names.Select(name => Started(name, start))];
        if (units > 0)
            story = story.After(isOnTheWall ? [.. starts.Select(started => started with { Time = null })] : starts);
        story = story.After(ExtendedTo(stop));
        if (story.State.Stop is not null)
            story = story.After(new Resume());
        return isOnTheWall ? story.AtHour(10 * stop).After(new Tick()) : story.After(Clock(stop));
    }

    private static RequirementRecord ResultOf(Story story)
    {
        var analysis = story.State.Stop is null
            ? InterimAnalysis.Of("test", story.State, story.Now, Cancellation).Analysis!
            : story.Projection.Analyze(story.State.Settings, null, Cancellation).Value!.ToRecord();
        return Assert.Single(analysis.Answer!.Requirements);
    }
}
