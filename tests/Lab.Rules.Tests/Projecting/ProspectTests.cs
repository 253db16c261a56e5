using Lab.Service.Fitting;

namespace Lab.Rules.Tests.Projecting;

/// <summary>
/// At 90% confidence, 23 survivors of 25 show 80.1% and 22 show 75.2%: at those reliabilities, the binomial chance of
/// so few failures is 10%.
/// </summary>
public sealed class ProspectTests
{
    private static readonly TestDefinition Pumps = Parts(25, atTime: 1000) with
    {
        TimeUnit = "h",
        Analysis = new() { Require = ["R(1000) >= 80%"], Confidence = 0.9 },
    };

    private static Story Interrupted => Given(Pumps, Failed("4", 310.5), Paused(400), Continued(448), Failed("9", 720));

    [Fact]
    public void Units_that_a_pause_leaves_short_need_the_stop_extended_by_that_pause()
    {
        var prospect = ProspectOf(Interrupted);

        Assert.Equal((false, 48), (prospect.CanStillBeMet, prospect.MoreTime));
        Assert.Contains("Extend the stop by 48 h, to 1,048 h.", prospect.Message);
        Assert.DoesNotContain("suspended", prospect.Message);
        Assert.True(ProspectOf(Interrupted.After(ExtendedTo(1048))).CanStillBeMet);
    }

    [Fact]
    public void An_extension_that_would_not_meet_the_requirement_is_not_said_to()
    {
        var prospect = ProspectOf(Interrupted.After(Failed("11", 800)));

        Assert.Null(prospect.MoreTime);
        Assert.Contains("48 h short of 1,000 h. Making up that time is not enough. Add ", prospect.Message);
    }

    [Fact]
    public void A_stopped_test_is_told_of_the_time_after_which_counting_would_show_it()
    {
        MoreTimeIs(48, Interrupted);
        MoreTimeIs(null, Interrupted.After(Failed("11", 800)));

        static void MoreTimeIs(double? expected, Story story)
        {
            var stopped = story.After(Clock(1000)).Projection;
            var analysis = stopped.Analyze(Pumps.Analysis!, null, TestContext.Current.CancellationToken);
            Assert.Equal(expected, analysis.Value!.Answer!.Requirements[0].MoreTime);
        }
    }

    [Fact]
    public void A_stopped_test_is_told_the_step_that_remains_and_its_risk()
    {
        var stopped = Interrupted.After(Clock(1000));
        static string AdviceOf(Story story) =>
            story
                .Projection.Analyze(Pumps.Analysis!, null, TestContext.Current.CancellationToken)
                .Value!.Answer!.Requirements[0]
                .Message;

        Assert.Matches("Extend the stop by 48 h.* raises the risk of a wrong MET", AdviceOf(stopped));
        Assert.Contains("Extend the stop to 1,048 h.", AdviceOf(stopped.After(ExtendedTo(1020))));
        Assert.Contains("Resume the test, and run it until 1,048 h.", AdviceOf(stopped.After(ExtendedTo(1048))));
        Assert.DoesNotContain("wrong MET", ProspectOf(Interrupted).Message);
    }

    // 37 survivors of 40 show 84.1%.
    [Fact]
    public void A_verdict_that_a_longer_test_would_undo_is_not_advised_and_says_so()
    {
        var relays = Pumps with { SystemCount = 40, Analysis = Pumps.Analysis! with { Require = ["R(1000) >= 85%"] } };
        var running = Given(
            relays,
            Failed("1", 212.5),
            Paused(300),
            Continued(348),
            Failed("2", 490),
            Failed("3", 800)
        );
        RequirementResult StoppedAt(double time) =>
            running
                .After(ExtendedTo(time))
                .After(Clock(time))
                .Projection.Analyze(relays.Analysis, null, TestContext.Current.CancellationToken)
                .Value!.Answer!.Requirements[0];

        Assert.Null(ProspectOf(running).MoreTime);
        Assert.Equal(Verdict.NotShown, StoppedAt(1048).Verdict);
        Assert.Contains("No unit reached 1,000 h, so this verdict rests on the model.", StoppedAt(1030).Message);
    }

    [Fact]
    public void An_open_pause_is_named_and_takes_no_time_that_is_still_to_come()
    {
        var failed = Given(Pumps, Failed("4", 310.5), Failed("9", 350));
        var onTheWall = Given(Pumps.OnTheWall()).AtHour(450).After(Failed("4", 310.5), Failed("9", 350));

        CanStillBeMet(
            failed.After(Paused(400)),
            "The test is paused. RelStat assumes here that it continues now, at 400 h."
        );
        CanStillBeMet(failed.After(Paused(400), Paused(400) with { Id = "again" }), "The test is paused.");
        CanStillBeMet(failed.After(Paused(400, "7")), "1 unit is paused.");
        CanStillBeMet(onTheWall.After(Paused(400).ByInstant()), "The test is paused, and its clock stands still");
        CanStillBeMet(onTheWall.After(Paused(450, "7"), Paused(450, "8")), "2 units are paused.");
        CanStillBeMet(failed.After(Paused(340, "9")), "The requirement can still be met.");

        static void CanStillBeMet(Story story, string opening)
        {
            var prospect = ProspectOf(story);
            Assert.StartsWith(opening, prospect.Message);
            Assert.Equal((true, null), (prospect.CanStillBeMet, prospect.MoreUnits));
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData("7")]
    public void An_open_pause_needs_the_stop_extended_by_its_length_so_far(string? unit)
    {
        var prospect = ProspectOf(Given(Pumps, Failed("4", 310.5), Failed("9", 350), Paused(400, unit), Clock(430)));

        Assert.Equal((30, null), (prospect.MoreTime, prospect.MoreUnits));
        Assert.Contains("can still be met, but not at the planned stop", prospect.Message);
        Assert.DoesNotContain("0%", prospect.Message);
    }

    private static RequirementRecord ProspectOf(Story story)
    {
        var preview = InterimAnalysis.Of("pumps", story.State, story.Now, TestContext.Current.CancellationToken);
        return Assert.Single(preview.Analysis!.Answer!.Requirements);
    }
}
