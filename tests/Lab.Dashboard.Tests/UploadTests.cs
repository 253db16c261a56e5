using static Lab.Dashboard.Tests.Rig;

namespace Lab.Dashboard.Tests;

public sealed class UploadTests(Chromium chromium)
{
    private const string RefusedForm = "status of (409|422)";
    private const string Store = "That is right: store it";

    [Fact]
    public async Task A_table_is_stored_only_as_it_was_shown_to_be_read()
    {
        await using var visit = await Visit.StartAsync(chromium);
        var page = visit.Page;
        var reading = page.Locator("#reading");
        await page.GotoAsync("/upload");
        await visit.ChooseFileAsync("Old bearings.csv", "Time (h);Status\n100,5;1\n199,5;1\n300;1\n600;0\n");
        await visit.UnfoldAsync("Models and other options");
        await visit.Field("Exponential").CheckAsync();

        await visit.PressAsync("Read the file");
        await Expect(page.Locator("#question")).ToContainTextAsync("The status \"1\" means failed.");
        await visit.UnfoldAsync("Status codes");
        await visit.Field("Codes for failed").FillAsync("0");
        await visit.PressAsync("Read the file");
        await Expect(reading).ToContainTextAsync("1 failed and 3 suspended");

        await visit.Field("Codes for failed").FillAsync("1");
        await visit.PressAsync(Store);
        await Expect(reading).ToContainTextAsync("nothing was stored");
        await Expect(reading).ToContainTextAsync("failed at 100.5");
        Assert.Equal(0, (await visit.Lab.Client.ReadAsync<TestPage>("/api/tests?search=bearings")).Total);

        await visit.PressAsync(Store);
        await Expect(page.Locator("h1")).ToHaveTextAsync("Old bearings Stopped");
        await visit.ExpectMeanLifeAsync(400, "h");
    }

    [Fact]
    public async Task A_log_is_added_to_a_test_and_a_contradiction_names_its_row()
    {
        await using var visit = await Visit.StartAsync(chromium);
        visit.ExpectInConsole(RefusedForm);
        await visit.CreateAsync(visit.Test, Fans());
        await visit.ReportAsync(visit.Test, Failed(1, 100));
        await visit.Page.GotoAsync($"/tests/{visit.Test}/log");
        await visit.FollowAsync("Upload a log instead");

        await visit.ChooseFileAsync("rig.csv", "system,type,time\n2,failed,200\n1,failed,400\n");
        await visit.PressAsync("Read the file");
        await visit.PressAsync(Store);
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("rig.csv, row 3");
        Assert.Equal(1, (await visit.ReadAsync(visit.Test)).EventCount);

        await visit.ChooseFileAsync("rig.csv", "system,type,time\n2,failed,200\n3,failed,400\n");
        await visit.PressAsync("Read the file");
        await Expect(visit.Page.Locator("#reading")).ToContainTextAsync("Unit 3 failed at 400 h");
        await visit.PressAsync(Store);
        await visit.ExpectMeanLifeAsync(500, "h");
    }

    [Fact]
    public async Task Questions_are_answered_over_several_rounds_and_cells_stay_text()
    {
        const string Header = "<b>it's \"$5\"</b>";
        await using var visit = await Visit.StartAsync(chromium);
        await ReadAsync(visit, $"Hours;Status;{Header};Remarks\n100;1;2;<i>x</i>\n200;1;1;\n300;0;4;\n");
        await Expect(visit.Field("Role of Hours").Locator("option:checked")).ToHaveTextAsync("Time");
        await Expect(visit.Page.Locator("#preview td").Nth(3)).ToHaveTextAsync("<i>x</i>");

        await AnswerAsync(visit, "how many units each row is for");
        await Expect(visit.Field($"Role of {Header}").Locator("option:checked")).ToHaveTextAsync("Number of units");
        await Expect(visit.Page.Locator("#question :checked")).ToHaveCountAsync(0);
        await AnswerAsync(visit, "\"1\" means failed");
        await Expect(visit.Page.Locator("#reading")).ToContainTextAsync("3 failed and 4 suspended");
        await visit.PressAsync(Store);

        // 1,600 h over three failures.
        await visit.ExpectMeanLifeAsync(533.3, "h");
    }

    [Fact]
    public async Task A_role_can_be_changed_and_another_file_forgets_it()
    {
        await using var visit = await Visit.StartAsync(chromium);
        var reading = visit.Page.Locator("#reading");
        await ReadAsync(visit, "Hours,Status,Lot\n100,F,3\n200,S,5\n");
        await Expect(reading).ToContainTextAsync("1 failed and 1 suspended");

        await visit.Field("Role of Lot").SelectOptionAsync(new SelectOptionValue { Label = "Number of units" });
        await Expect(reading).ToContainTextAsync("3 failed and 5 suspended");
        await visit.Field("Role of Lot").SelectOptionAsync(new SelectOptionValue { Label = "Ignored" });
        await Expect(reading).ToContainTextAsync("1 failed and 1 suspended");
        await Expect(visit.Field("Columns to ignore")).ToHaveValueAsync("Lot");

        visit.ExpectInConsole(RefusedForm);
        await visit.ChooseFileAsync("hoses.csv", "Hours,Status\n100,burst\n200,leak\n300,sold\n");
        await visit.PressAsync("Read the file");
        await Expect(visit.Page.Locator("#question .part")).ToHaveCountAsync(3);
        await Expect(visit.Page.Locator("#question :checked")).ToHaveCountAsync(0);
        await ChooseAsync(visit, "burst", "Failed");
        await ChooseAsync(visit, "leak", "Failed");
        await visit.PressAsync("Go on");
        await Expect(visit.Page.Locator(".part", new() { HasText = "sold" })).ToContainTextAsync("Choose one");
        await ChooseAsync(visit, "sold", "Still working (suspended)");
        await visit.PressAsync("Go on");
        await Expect(reading).ToContainTextAsync("2 failed and 1 suspended");

        await visit.ChooseFileAsync("other.csv", "Hours\n100\n500\n500\n");
        await visit.PressAsync("Read the file");
        await Expect(reading).ToContainTextAsync("2 units have the largest time");
    }

    [Fact]
    public async Task A_date_is_typed_beside_its_question()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await ReadAsync(visit, "Installed,Failed on\n2024-01-01,2024-01-11\n2024-01-01,2024-01-21\n2024-01-01,\n");
        await visit.Field("Your answer").FillAsync("today");
        await visit.PressAsync("Go on");
        await Expect(visit.ErrorAt("Your answer")).ToContainTextAsync("such as 2024-12-31");

        await visit.Field("Your answer").FillAsync("2024-01-31");
        await visit.PressAsync("Go on");
        await visit.PressAsync(Store);
        await visit.ExpectMeanLifeAsync(30, "d");
    }

    [Fact]
    public async Task One_of_the_samples_side_by_side_is_stored()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await ReadAsync(visit, "Old (h),New (h)\n100,410\n230,190\n270,900\n");
        await AnswerAsync(visit, "groups side by side");
        await visit.Field("Group to store").SelectOptionAsync("New (h)");
        await Expect(visit.Page.Locator("#reading")).ToContainTextAsync("3 failed and 0 suspended");
        await visit.PressAsync(Store);

        await Expect(visit.Page.Locator("h1")).ToContainTextAsync($"{visit.Test} New (h)");
        await visit.ExpectMeanLifeAsync(500, "h");
    }

    [Fact]
    public async Task A_column_of_groups_gives_one_test_that_compares_them()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await ReadAsync(visit, "Hours,Count,Lot\n100,2,Old\n700,1,New\n400,1,Old\n500,1,New\n");
        await visit.Field("Role of Lot").SelectOptionAsync(new SelectOptionValue { Label = "Group" });
        await Expect(visit.Page.Locator("#reading")).ToContainTextAsync("Old (3 units), New (2 units)");
        await visit.PressAsync(Store);

        // The mean lives are 200 h and 600 h.
        await Expect(visit.Page.Locator("#groups .figures tbody tr")).ToContainTextAsync("New 3.00");
    }

    [Fact]
    public async Task A_use_level_is_stored_in_the_unit_of_the_data()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.Page.GotoAsync("/upload");
        await visit.UnfoldAsync("Groups, acceleration and step stress");
        await visit.Page.Locator("[name='analysis.stress']").FillAsync("Temp=arrhenius");
        await visit.Page.Locator("[name='analysis.use']").FillAsync("Temp=104");
        await visit.ChooseFileAsync("hot.csv", "Hours,Temp (°F)\n900,212\n700,212\n300,257\n210,257\n");
        await visit.PressAsync("Read the file");
        await visit.PressAsync(Store);

        await Expect(visit.Page.Locator("h1")).ToContainTextAsync("Stopped");
        Assert.Equal(40, (await visit.ReadAsync("hot")).Analysis!.Use!["Temp"], 1e-9);
    }

    /// <summary>Reads a file for an exponential fit, whose mean life is the total time over the failures.</summary>
    private static async Task ReadAsync(Visit visit, string content)
    {
        await visit.Page.GotoAsync("/upload");
        await visit.ChooseFileAsync($"{visit.Test}.csv", content);
        await visit.UnfoldAsync("Models and other options");
        await visit.Field("Exponential").CheckAsync();
        await visit.PressAsync("Read the file");
    }

    private static Task ChooseAsync(Visit visit, string status, string meaning) =>
        visit.Page.GetByRole(AriaRole.Radiogroup, new() { Name = status }).GetByLabel(meaning).CheckAsync();

    private static async Task AnswerAsync(Visit visit, string words)
    {
        var answer = visit.Page.Locator("#question .answer", new() { HasText = words });

        // Long words beside a radio button must not squeeze it.
        await Expect(answer.Locator("input")).ToHaveCSSAsync("flex-shrink", "0");
        await answer.ClickAsync();
        await visit.PressAsync("Go on");
    }
}
