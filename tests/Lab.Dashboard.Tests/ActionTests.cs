using System.Text.Json;
using static Lab.Dashboard.Tests.Rig;

namespace Lab.Dashboard.Tests;

public sealed class ActionTests(Chromium chromium)
{
    private const string RefusedForm = "status of (409|422)";

    [Fact]
    public async Task A_void_gives_a_new_revision_and_goes_into_the_report()
    {
        await using var visit = await Visit.StartAsync(chromium);
        visit.ExpectInConsole(RefusedForm);
        var page = visit.Page;
        await visit.CreateAsync(visit.Test, Fans());
        await visit.ReportAsync(visit.Test, ThreeFailures);
        await visit.Lab.Client.AnsweredAsync(visit.Test);
        await page.GotoAsync($"/tests/{visit.Test}");

        await visit.FollowAsync("Void: Unit 1 failed at 100 h");
        await visit.PressAsync("Void the event");
        await Expect(visit.ErrorAt("Reason")).ToContainTextAsync("Say why");
        await visit.Field("Reason").FillAsync("Loose sensor");
        await visit.PressAsync("Void the event");

        // Fan 1 now runs to the stop: 1,800 h over two failures.
        await visit.ExpectMeanLifeAsync(900, "h");
        await Expect(page.Locator("#revisions tbody tr").First)
            .ToContainTextAsync("Event f1 was voided: Loose sensor. The number of failures went from 3 to 2.");
        await Expect(page.Locator("#log s")).ToHaveTextAsync("Unit 1 failed");
        await visit.FollowAsync("Report");
        await Expect(page.Locator("section", new() { HasText = "Corrections" }))
            .ToContainTextAsync("Unit 1 failed at 100 h (f1) Loose sensor");
        await Expect(page.Locator(".kicker")).ToHaveCSSAsync("text-transform", "uppercase");

        await page.GotoAsync($"/tests/{visit.Test}");
        await visit.FollowAsync("Revision 1");
        await visit.ExpectMeanLifeAsync(500, "h");
        await visit.FollowAsync("Report");
        await Expect(page.Locator(".notice"))
            .ToHaveTextAsync("This report is out of date. Revision 2 has replaced this one.");
        await Expect(page.Locator("main")).ToContainTextAsync("No event was voided.");
        await Expect(page.Locator(".listing")).ToContainTextAsync("failed at 100");
    }

    [Fact]
    public async Task A_technician_logs_stops_changes_the_analysis_downloads_and_resumes()
    {
        await using var visit = await Visit.StartAsync(chromium);
        visit.ExpectInConsole(RefusedForm);
        var page = visit.Page;
        await visit.CreateAsync(visit.Test, Fans(systems: 2, stopAfter: null));
        await page.GotoAsync($"/tests/{visit.Test}");

        await visit.FollowAsync("Log an event");
        await visit.Field("Unit").FillAsync("9");
        await visit.Field("Test time (h)").FillAsync("100");
        await visit.PressAsync("Log it and add another");
        await Expect(visit.ErrorAt("Unit")).ToContainTextAsync("\"9\"");
        await visit.Field("Unit").FillAsync("1");
        await visit.PressAsync("Log it and add another");
        await Expect(page.Locator(".notice.done")).ToContainTextAsync("Unit 1 failed at 100 h");

        await visit.FollowAsync("← Fans");
        await visit.FollowAsync("Stop…");
        await visit.PressAsync("Stop the test");
        await Expect(visit.ErrorAt("Test time of the stop (h)")).ToBeVisibleAsync();
        await visit.Field("Test time of the stop (h)").FillAsync("900");
        await visit.PressAsync("Stop the test");
        await visit.ExpectMeanLifeAsync(1000, "h");

        await visit.FollowAsync("Analysis…");
        await visit.Field("Mission times").FillAsync("100");
        await visit.Field("Requirements").FillAsync("R(1) >= 50%");
        await visit.Field("Fixed parameters").FillAsync("shap=2");
        await visit.PressAsync("Save the analysis");
        await Expect(visit.ErrorAt("Fixed parameters")).ToContainTextAsync("shap");
        await visit.Field("Fixed parameters").FillAsync("");
        await visit.PressAsync("Save the analysis");
        await Expect(visit.Estimate("Reliability at 100 h")).ToHaveTextAsync("90.5%");
        await Expect(page.Locator("#revisions"))
            .ToContainTextAsync("The option “Mission times” went from the default to 100.");

        var table = await page.RunAndWaitForDownloadAsync(() => visit.FollowAsync("Current data set (CSV)"));
        Assert.Contains(
            "2,900,S",
            await File.ReadAllLinesAsync(await table.PathAsync(), TestContext.Current.CancellationToken)
        );
        var report = await page.RunAndWaitForDownloadAsync(() => visit.FollowAsync("Report (HTML)"));
        Assert.Equal($"{visit.Test}-report-2.html", report.SuggestedFilename);

        await visit.FollowAsync("Resume…");
        Assert.Equal(TestStatus.Stopped, (await visit.ReadAsync(visit.Test)).Status);
        await visit.PressAsync("Resume the test");
        await Expect(page.Locator("h1 .status")).ToHaveTextAsync("Running");

        await visit.FollowAsync("Stop…");
        await visit.Field("Test time of the stop (h)").FillAsync("1000");
        await visit.PressAsync("Stop the test");
        await Expect(page.Locator("#result .requirement + .notice")).ToContainTextAsync("This test was resumed");
        await page.GotoAsync($"/tests/{visit.Test}?revision=2");
        await Expect(page.Locator("#revision-2 .requirement")).ToBeVisibleAsync();
        await Expect(page.Locator("#result .resumed")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_form_shows_each_error_beside_its_field_and_keeps_what_was_typed()
    {
        await using var visit = await Visit.StartAsync(chromium);
        visit.ExpectInConsole(RefusedForm);
        await visit.CreateAsync("pumps", Fans());
        await visit.Page.GotoAsync("/new");
        await visit.Field("Name").FillAsync("Pumps");
        await visit.UnfoldAsync("Components or repairs");
        await visit.Field("Structure").SelectOptionAsync("parallel");
        await visit.Field("Components").FillAsync("left, right");
        await visit.Field("Stop at this test time").FillAsync("1,200");
        await visit.Field("Stop after this many failures").FillAsync("30");

        await visit.PressAsync("Create the test");
        await Expect(visit.ErrorAt("Stop at this test time")).ToContainTextAsync("\"1,200\" can be read in two ways");
        await Expect(visit.Field("Number of units")).ToBeFocusedAsync();
        await visit.Field("Number of units").FillAsync("20");
        await visit.Field("Stop at this test time").FillAsync("1200");

        await visit.PressAsync("Create the test");
        await Expect(visit.ErrorAt("Stop after this many failures")).ToContainTextAsync("Give a number from 1 to 20");
        await visit.Field("Stop after this many failures").FillAsync("12");

        await visit.PressAsync("Create the test");
        await Expect(visit.ErrorAt("Id")).ToContainTextAsync("A different test has the id \"pumps\"");
        await visit.Field("Id").FillAsync("pumps-2");

        await visit.PressAsync("Create the test");
        await Expect(visit.Page.Locator("#heading"))
            .ToContainTextAsync(
                "20 parallel systems of left and right · The test stops after 12 failures or at 1,200 h"
            );

        await visit.FollowAsync("Log an event");
        await visit.Field("System").FillAsync("3");
        await visit.Field("Test time (h)").FillAsync("12.5");
        await visit.PressAsync("Log it");
        await Expect(visit.ErrorAt("Component")).ToContainTextAsync("Choose the component");
        await visit.Field("Component").SelectOptionAsync(new SelectOptionValue { Label = "right" });
        await visit.PressAsync("Log it");
        await Expect(visit.Page.Locator("#log")).ToContainTextAsync("Component right of system 3 failed");
    }

    [Fact]
    public async Task Saving_the_analysis_form_untouched_loses_no_option()
    {
        await using var visit = await Visit.StartAsync(chromium);
        var settings = new AnalysisSettings
        {
            Models = ["weibull"],
            MissionTimes = [0.1, 12_345_678.9],
            BLife = [0.1, 5],
            Confidence = 0.999,
            Interval = "likelihood",
            Bounds = "lower",
            Fix = new Dictionary<string, double> { ["shape"] = 2.5 },
            Stress = new Dictionary<string, string> { ["celsius"] = "arrhenius" },
            Use = new Dictionary<string, double> { ["celsius"] = -40 },
            Seed = 7,
        };
        static SystemDefinition Heated(string id, double celsius) =>
            new()
            {
                Id = id,
                Stress = new Dictionary<string, double> { ["celsius"] = celsius },
            };
        SystemDefinition[] systems = [Heated("S1", 100), Heated("S2", 200)];
        await visit.CreateAsync(visit.Test, new() { Systems = systems, Analysis = settings });

        await visit.Page.GotoAsync($"/tests/{visit.Test}/analysis");
        await visit.PressAsync("Save the analysis");

        await Expect(visit.Connection).ToHaveTextAsync("Live");
        Assert.Equal(
            JsonSerializer.Serialize(settings),
            JsonSerializer.Serialize((await visit.ReadAsync(visit.Test)).Analysis)
        );
    }
}
