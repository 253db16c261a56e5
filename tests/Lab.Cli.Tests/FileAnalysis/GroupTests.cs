using Lab.Testing;
using static Lab.Cli.Tests.Relstat;

namespace Lab.Cli.Tests.FileAnalysis;

/// <summary>With constant rates, a life ratio is the ratio of the times on test for each failure: 100 / 20.</summary>
public sealed class GroupTests
{
    private const string Lots = "lot,time\na,10\na,20\na,30\nb,50\nb,100\nb,150\n";

    private static readonly string[] Quick = ["fit", "-", "--model", "exponential", "--interval", "likelihood"];

    [Fact]
    public async Task The_JSON_has_the_comparison_beside_the_groups()
    {
        var run = await PipeAsync(Lots, [.. Quick, "--by", "lot", "--json"]);

        var ratio = run.Json.GetProperty("comparison").GetProperty("lifeRatios")[0];
        Assert.Equal(5, ratio.GetProperty("estimate").GetDouble(), 1e-6);
        Assert.Equal(2, run.Json.GetProperty("groups").GetArrayLength());
    }

    [Fact]
    public async Task A_column_of_groups_is_pointed_out_until_it_is_used()
    {
        const string Alike = "lot,time\na,10\na,40\nb,20\nb,30\n";

        Assert.Contains("add --by lot.", (await PipeAsync(Alike, Quick)).Out);
        Assert.DoesNotContain("add --by", (await PipeAsync(Alike, [.. Quick, "--by", "lot"])).Out);
    }

    [Fact]
    public async Task The_terminal_and_the_report_open_with_the_comparison()
    {
        using var folder = new TemporaryFolder();

        var run = await PipeAsync(Lots, [.. Quick, "--by", "lot", "--report", folder["out.html"]]);

        Assert.Matches(@"(?s)life ratio.*\nb +5(\.0+)? .*B10 life", run.Out);
        Assert.DoesNotContain("p-value", run.Out);
        var report = await File.ReadAllTextAsync(folder["out.html"], TestContext.Current.CancellationToken);
        Assert.Matches("(?s)The groups compared.*data-plot=\"group-probability\".*Group a", report);
    }

    [Fact]
    public async Task Failure_modes_share_their_units_and_are_not_compared()
    {
        const string Modes = "time,status,mode\n10,F,wear\n20,F,surge\n30,F,wear\n40,S,\n";

        var run = await PipeAsync(Modes, [.. Quick, "--by", "mode", "--json"]);

        Assert.False(run.Json.TryGetProperty("comparison", out _));
        Assert.Equal("not-compared", run.Json.GetProperty("warnings")[0].GetProperty("code").GetString());
    }

    // By the chi-squared bound at 95%, 7,300 h show an MTTF of 1,160 h with 2 failures, and 797 h with 4.
    [Fact]
    public async Task What_each_failure_mode_meets_is_not_the_verdict_of_the_product()
    {
        using var folder = new TemporaryFolder();
        var modes = "time,status,mode\n10,F,wear\n20,F,surge\n30,F,wear\n40,F,surge\n3600,S,\n3600,S,\n";
        string[] judged = [.. Quick, "--require", "MTTF >= 1050", "--confidence", "0.95"];

        var together = await PipeAsync(modes, judged);
        var apart = await PipeAsync(modes, [.. judged, "--by", "mode", "--report", folder["out.html"]]);

        Assert.Contains("NOT SHOWN:", together.Out);
        Assert.Matches("MET: .* for each failure mode alone", apart.Out);
        Assert.Equal(3, apart.Status);
        var report = await File.ReadAllTextAsync(folder["out.html"], TestContext.Current.CancellationToken);
        Assert.Contains("To judge the product", report);
        Assert.DoesNotContain("id=\"overall-verdict\"", report);
    }

    [Fact]
    public async Task Too_many_groups_keep_their_results_and_a_warning_says_why_they_are_not_compared()
    {
        var table = "lot,time\n" + string.Concat(Enumerable.Range(1, 21).Select(lot => $"L{lot},{10 * lot}\n"));

        var run = await PipeAsync(table, [.. Quick, "--by", "lot"]);

        Assert.Equal(0, run.Status);
        Assert.Matches(@"(?s)\nL21 +1 of 1.*The groups were not compared\..*20", run.Out);
    }

    [Fact]
    public async Task A_report_lists_the_life_of_a_system_that_needs_two_components()
    {
        using var folder = new TemporaryFolder();
        const string Triples = "time1,status1,time2,status2,time3,status3\n11,F,22,F,22,S\n35,F,35,S,14,F\n";

        var run = await PipeAsync(Triples, [.. Quick, "--needed", "2", "--report", folder["out.html"]]);

        var report = await File.ReadAllTextAsync(folder["out.html"], TestContext.Current.CancellationToken);
        Assert.DoesNotContain("taken as parallel", run.Out);
        Assert.Contains("A system works while 2 of these 3 work.", report);
        Assert.Matches(@"suspended at 22</td>\s*<td[^>]*>failed at 22<", report);
    }
}
