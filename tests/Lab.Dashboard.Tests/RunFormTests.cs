using System.Globalization;
using System.Text.RegularExpressions;
using static Lab.Dashboard.Tests.Rig;

namespace Lab.Dashboard.Tests;

public sealed class RunFormTests(Chromium chromium)
{
    private static readonly ViewportSize Tablet = new() { Width = 820, Height = 1180 };

    [Fact]
    public async Task A_test_with_a_pause_a_replacement_and_a_read_out_is_played_through_the_forms()
    {
        await using var visit = await Visit.StartAsync(chromium, new() { ViewportSize = Tablet });
        visit.ExpectInConsole("status of 409");
        var page = visit.Page;
        await visit.CreateAsync(visit.Test, Fans(systems: 77, stopAfter: null));
        await visit.ReportAsync(visit.Test, Failed(1, 50));
        await page.GotoAsync($"/tests/{visit.Test}");

        await visit.FollowAsync("Pause…");
        await visit.Field("Reason").FillAsync("<b>Chamber tripped</b>");
        await SendAsync(visit, "100", "Log the pause");
        await Expect(page.Locator("#counts")).ToContainTextAsync("0 running, 76 paused");
        await visit.FollowAsync("Continue…");
        await SendAsync(visit, "160", "Log the end");

        await visit.FollowAsync("Add or replace…");
        await visit.Field("New units").FillAsync("78-80, 77");
        await SendAsync(visit, "200", "Start the units");
        await Expect(visit.ErrorAt("New units")).ToContainTextAsync("has a unit \"77\" already");
        await visit.Field("New units").FillAsync("78-80, spare");
        await visit.PressAsync("Start the units");
        await Expect(page.Locator("#logged")).ToContainTextAsync("4 units were started at 200 h");
        await Expect(visit.Figure("Units failed")).ToHaveTextAsync("1 of 81");
        await visit.PressAsync("Undo");
        await Expect(visit.Figure("Units failed")).ToHaveTextAsync("1 of 77");

        await visit.FollowAsync("Add or replace…");
        await visit.Field("New units").FillAsync("1b");
        await visit.Field("Replaces units").FillAsync("1");
        await SendAsync(visit, "200", "Start the units");

        await visit.FollowAsync("Reading…");
        await visit.Field("Unit").FillAsync("1b");
        await visit.Field("Values").FillAsync("leakage=3.2");
        await SendAsync(visit, "300", "Log it and add another");
        await Expect(page.Locator(".notice.done")).ToContainTextAsync("Unit 1b read leakage 3.2 at 300 h");
        await visit.Field("Unit").FillAsync("4");
        await visit.Field("leakage").FillAsync("2.9");
        await visit.PressAsync("Log the reading");
        await Expect(page.Locator("#logged")).ToContainTextAsync("Unit 4 read leakage 2.9 at 300 h");

        await visit.FollowAsync("Read-out…");
        await Expect(page.Locator(".read-out input:enabled")).ToHaveCountAsync(77);
        await visit.Field("2").CheckAsync();
        await visit.Field("3").CheckAsync();
        await SendAsync(visit, "500", "Log the read-out");
        await Expect(visit.Figure("Units failed")).ToHaveTextAsync("3 of 78");

        await visit.FollowAsync("Classify…");
        await visit.Field("Failed unit").SelectOptionAsync("3");
        await visit.Field("Is the failure relevant?").SelectOptionAsync("no");
        await visit.Field("Reason").FillAsync("Bad socket");
        await visit.PressAsync("Classify the failure");
        await Expect(visit.Figure("Units failed")).ToHaveTextAsync("2 of 78");
        await Expect(page.Locator(".timeline .mark.notrelevant")).ToHaveCountAsync(1);
        await Expect(page.Locator(".timeline .moment.readout")).ToHaveCountAsync(1);
        await Expect(page.Locator(".timeline .pause").First).ToContainTextAsync("Paused from 100 h to 160 h");
        await Expect(page.Locator("#readings h3")).ToHaveTextAsync("leakage");

        await visit.FollowAsync("Amend…");
        await visit.Field("Stop at this test time").FillAsync("500");
        await visit.Field("Tags").FillAsync("project: Apollo");
        await visit.Field("Reason").FillAsync("Enough is known");
        await visit.PressAsync("Amend the test");
        await visit.Lab.Client.AnsweredAsync(visit.Test);
        await page.GotoAsync($"/api/tests/{visit.Test}/report");
        var run = page.Locator("#run");
        await Expect(run).ToContainTextAsync("The test was paused at 100 h, for 60 h <b>Chamber tripped</b>");
        await Expect(run).ToContainTextAsync("Before, it was to stop by hand. Enough is known");
        await Expect(run).ToContainTextAsync("It is not relevant, and counts as a suspension. Bad socket");
        await Expect(run).ToContainTextAsync("Unit 1b replaced unit 1 at 200 h");
        await Expect(page.Locator(".facts", new() { HasText = "Tags" })).ToContainTextAsync("project: Apollo");

        await page.GotoAsync($"/tests/{visit.Test}");
        await visit.FollowAsync("Archive…");
        await visit.PressAsync("Archive the test");
        await page.GotoAsync("/?tag=project:Apollo");
        await Expect(page.Locator("#live")).ToContainTextAsync("No test matches");
        await page.GotoAsync("/?tag=project:Apollo&status=archived");
        await visit.FollowAsync("Fans");
        await visit.FollowAsync("Unarchive…");
        await visit.PressAsync("Unarchive the test");
        await visit.UnfoldAsync("Classify a failure, or add to the record");
        await Expect(page.Locator("#run-actions")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_wall_clock_is_paused_in_local_time_continued_with_one_tap_and_that_is_undone()
    {
        await using var visit = await Visit.StartAsync(chromium, new() { TimezoneId = "Asia/Kolkata" });
        var page = visit.Page;
        var start = new DateTimeOffset(DateTime.UtcNow.Date.AddDays(-2));
        await visit.CreateAsync(visit.Test, Fans() with { Clock = TestClock.Wall, StartedAt = start });
        await page.GotoAsync($"/tests/{visit.Test}/log/paused");

        // 15:30 in India is 10:00 UTC.
        var day = start.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        await visit.Field("Date and time (local time)").FillAsync($"{day}T15:30");
        await visit.PressAsync("Log the pause");
        await Expect(visit.Figure("Test time")).ToHaveTextAsync("10 h");
        await Expect(page.Locator("#run")).ToContainTextAsync($"{day} 15:30");

        await visit.PressAsync("Continue now");
        await Expect(page.Locator("h1 .status")).ToHaveTextAsync("Running");
        await Expect(page.Locator("#logged")).ToContainTextAsync("Logged: The test was continued at 10 h");
        await visit.PressAsync("Undo");
        await Expect(page.Locator("h1 .status")).ToHaveTextAsync("Paused");

        await page.Locator("#run").GetByLabel(new Regex("^Void: The test was paused")).ClickAsync();
        await visit.Field("Reason").FillAsync("It was the other chamber");
        await visit.PressAsync("Void the event");
        await Expect(page.Locator("h1 .status")).ToHaveTextAsync("Running");

        await visit.FollowAsync("Stop…");
        await visit.PressAsync("Stop the test");
        await visit.FollowAsync("Report");
        await Expect(page.Locator("main")).ToContainTextAsync($"The wall clock started at {day} 05:30 UTC+05:30.");
    }

    [Fact]
    public async Task A_copy_keeps_the_systems_limits_and_tags_and_is_flagged_when_it_goes_silent()
    {
        await using var visit = await Visit.StartAsync(chromium);
        var used = new SystemDefinition
        {
            Id = "S1",
            StartsAt = 24,
            EntryAge = 1200.5,
        };
        var limit = new ReadingLimit { Min = -1, Max = 5 };
        var original = Fans(stopAfter: 1) with
        {
            Name = "Silent fans",
            SystemCount = null,
            Systems = [used],
            SilenceAfter = 0.001,
            Limits = new Dictionary<string, ReadingLimit> { ["leakage"] = limit },
            Tags = new Dictionary<string, string> { ["lot"] = "7: left" },
        };
        await visit.CreateAsync(visit.Test, original);
        await visit.Page.GotoAsync($"/tests/{visit.Test}");

        await visit.FollowAsync("Copy…");
        await visit.PressAsync("Create the test");
        await Expect(visit.Page.Locator("h1")).ToContainTextAsync("Silent fans (copy)");

        var copy = await visit.ReadAsync("silent-fans-copy");
        Assert.Equal(original.Systems, copy.Systems);
        Assert.Equal(original.Limits, copy.Limits);
        Assert.Equal(original.Tags, copy.Tags);
        Assert.Equal(original.Stop, copy.Stop);
        await visit.Page.GotoAsync("/?search=silent");
        await Expect(visit.Page.Locator("#test-silent-fans-copy .silent")).ToBeVisibleAsync();
    }

    private static async Task SendAsync(Visit visit, string testTime, string button)
    {
        await visit.Field("Test time (h)").FillAsync(testTime);
        await visit.PressAsync(button);
    }
}
