using static Lab.Dashboard.Tests.Rig;

namespace Lab.Dashboard.Tests;

public sealed class VerdictTests(Chromium chromium)
{
    [Fact]
    public async Task A_requirement_goes_from_the_form_to_a_prospect_to_a_verdict_that_can_change()
    {
        await using var visit = await Visit.StartAsync(chromium);
        visit.ExpectInConsole("status of 422");
        var page = visit.Page;
        await page.GotoAsync("/new");
        await visit.Field("Name").FillAsync("Relays");
        await visit.Field("Number of units").FillAsync("29");
        await page.Locator("[name='stop.atTime']").FillAsync("900");
        await visit.Field("Requirements").FillAsync("R(900) >= 190%");
        await visit.PressAsync("Create the test");
        await Expect(visit.ErrorAt("Requirements")).ToContainTextAsync("A reliability lies between 0% and 100%");

        // 0.05^(1/29) = 0.9019, 0.05^(1/31) = 0.9079 and 0.05^(1/32) = 0.9106.
        await visit.Field("Requirements").FillAsync("R(900) >= 90%\nR(900) >= 91%");
        await visit.PressAsync("Create the test");
        await Expect(page.Locator("#requirements .verdict")).ToHaveTextAsync(["Can still be met", "Needs more units"]);
        await Expect(page.Locator("#requirements .procedure summary"))
            .ToHaveTextAsync("How to add 3 units for R(900) >= 91%");

        await visit.ReportAsync(
            "relays",
            new RigEvent
            {
                Id = "end",
                Type = RigEventType.Clock,
                Time = 900,
            }
        );
        await Expect(page.Locator("#result .verdict")).ToHaveTextAsync(["MET", "NOT SHOWN"]);
        await Expect(page.Locator("#result .procedure li"))
            .ToContainTextAsync(["such as 30..32", "to 1800", "Resume…"]);
        await Expect(page.Locator("#heading")).ToContainTextAsync("Add or replace…");

        await visit.FollowAsync("Analysis…");
        await visit.Field("Requirements").FillAsync("lasts long");
        await page.Locator("main form button").First.ClickAsync();
        await Expect(visit.ErrorAt("Requirements")).ToContainTextAsync("Write it like R(500) >= 90%");
        await visit.Field("Requirements").FillAsync("R(900) >= 90%");
        await page.Locator("main form button").First.ClickAsync();
        await Expect(page.Locator("#revisions .verdict")).ToHaveTextAsync(["MET", "NOT SHOWN"]);

        await visit.ReportAsync("relays", Failed(1, 100));
        await Expect(page.Locator("#revisions"))
            .ToContainTextAsync("The verdict on R(900) >= 90% went from MET to NOT SHOWN.");
        await page.GotoAsync("/?search=relays");
        await Expect(page.Locator("#test-relays .verdict")).ToHaveTextAsync("NOT SHOWN");
    }
}
