using Lab.Testing;
using static Lab.Cli.Tests.Relstat;

namespace Lab.Cli.Tests.FileAnalysis;

/// <summary>With no failure in n units, the 90% bound on reliability is the n-th root of 0.1.</summary>
public sealed class AnswerTests
{
    private const int ScreenLines = 24;
    private const int ScreenColumns = 100;

    private static readonly string[] Judge = ["fit", "-", "--require", "R(900) >= 90%", "--confidence", "0.9"];

    [Theory]
    [InlineData("900,S,22", 0, "MET", "at least 90.06%")]
    [InlineData("900,S,21", 3, "NOT SHOWN", "1 more unit")]
    [InlineData("300,F,5\n400,F,4\n900,S,11", 3, "NOT MET", "11 of 20")]
    public async Task The_verdict_comes_first_and_sets_the_exit_status(
        string rows,
        int status,
        string verdict,
        string evidence
    )
    {
        var run = await PipeAsync($"time,status,count\n{rows}\n", [.. Judge, "--interval", "wald"]);

        Assert.Equal(status, run.Status);
        Assert.Equal($"{verdict}: R(900) >= 90% at 90% confidence.", run.Lines[2]);
        Assert.Contains(evidence, run.Lines[3]);
    }

    [Fact]
    public async Task Only_a_verdict_that_assumes_no_shape_says_that_it_needs_no_model()
    {
        const string Table = "time,status,count\n1790,F,1\n1800,S,9\n";

        var counted = await PipeAsync(Table, Judge);
        var withShape = await PipeAsync(Table, [.. Judge, "--fix", "shape=2"]);

        Assert.Contains("does not depend on any model", counted.Out);
        Assert.StartsWith("MET", withShape.Lines[2]);
        Assert.DoesNotContain("does not depend on any model", withShape.Out);
    }

    [Theory]
    [InlineData("", false, false)]
    [InlineData("--at 900", true, false)]
    [InlineData("--b-life 50", true, true)]
    [InlineData("--details", true, true)]
    [InlineData("--require MTTF>=1000", true, true)]
    public async Task A_demonstration_test_warns_of_the_figures_that_it_shows_and_of_no_others(
        string options,
        bool showsEstimates,
        bool showsMedian
    )
    {
        string[] more = ["--interval", "wald", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)];

        var run = await PipeAsync("time,status,count\n300,F,1\n900,S,37\n", [.. Judge, .. more]);

        Assert.StartsWith("MET: R(900)", run.Lines[2]);
        Assert.Equal(showsEstimates, run.Out.Contains("\nB10 life", StringComparison.Ordinal));
        Assert.Equal(
            showsEstimates,
            run.Out.Contains("Warning: This fit is based on only 1", StringComparison.Ordinal)
        );
        Assert.Equal(showsEstimates, run.Out.Contains("Warning:", StringComparison.Ordinal));
        Assert.Equal(showsMedian, run.Out.Contains("\nMedian life", StringComparison.Ordinal));

        // B10 lies far beyond these data too, so this warning stays as long as B10 does.
        Assert.Equal(showsEstimates, run.Out.Contains("needed for B10", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--at 900", false)]
    [InlineData("--by lot", false)]
    [InlineData("--json", true)]
    public async Task A_warning_on_the_median_alone_goes_where_the_median_goes(string options, bool isGiven)
    {
        const string Lots = "lot,time,status,count\na,700,F,1\na,900,S,37\nb,700,F,1\nb,900,S,37\n";

        var run = await PipeAsync(Lots, [.. Judge, "--interval", "wald", .. options.Split(' ')]);

        Assert.Equal(0, run.Status);
        Assert.Equal(isGiven, run.Out.Contains("needed for the median life", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_requirement_that_is_met_needs_no_estimate()
    {
        var run = await PipeAsync("time,status,count\n900,S,22\n", [.. Judge, "--model", "lognormal"]);

        Assert.Equal(0, run.Status);
        Assert.Contains("No estimate from lognormal", run.Out);
    }

    [Fact]
    public async Task One_group_that_does_not_pass_gives_status_3_and_the_report_is_still_written()
    {
        using var folder = new TemporaryFolder();
        const string Lots = "lot,time,status,count\na,900,S,22\nb,900,S,21\n";

        var run = await PipeAsync(Lots, [.. Judge, "--by", "lot", "--at", "900", "--report", folder["out.html"]]);

        Assert.Equal(3, run.Status);
        Assert.Equal("NOT SHOWN: R(900) >= 90% at 90% confidence, for lot \"b\".", run.Lines[2]);
        Assert.Equal("MET: R(900) >= 90% at 90% confidence, for lot \"a\".", run.Lines[3]);
        Assert.Matches(@"\na +0 of 22 +100% +at least 90\.0%", run.Out);
        var report = await File.ReadAllTextAsync(folder["out.html"], TestContext.Current.CancellationToken);
        Assert.Matches("(?s)</header>\\s*<section id=\"overall-verdict\">.*?It is NOT SHOWN for group &quot;b", report);

        var together = await PipeAsync($"{Lots}a,900,S,1\nb,900,S,1\n", Judge);
        Assert.Equal(0, together.Status);
        Assert.StartsWith("MET", together.Lines[2]);
        Assert.EndsWith("can hide a weak group. To judge each group, add --by lot.", together.Lines[3]);
    }

    [Fact]
    public async Task A_requirement_that_cannot_be_read_is_refused_before_the_file_is_opened()
    {
        var bad = await RunAsync("fit", "nowhere.csv", "--require", "R(900) >= 190%");
        var inDays = await PipeAsync("days,status\n40,S\n", "fit", "-", "--require", "R(4 weeks) >= 1%");

        Assert.Equal((2, 0), (bad.Status, inDays.Status));
        Assert.Contains("between 0% and 100%", bad.Error);
    }

    [Theory]
    [InlineData("genfan.csv", "--at 8000")]
    [InlineData("freund-type2.csv", "--at 500")]
    [InlineData("two-modes.csv", "--at 150 --require B10>=150")]
    [InlineData("entry-ages.csv", "--at 30")]
    [InlineData("dates.csv", "--as-of 2024-12-31")]
    [InlineData("frailty-log.csv", "--at 36")]
    public async Task The_answer_fits_one_screen(string sample, string options)
    {
        var run = await RunAsync(["fit", Sample(sample), "--interval", "wald", .. options.Split(' ')]);

        var lines = run.Lines.Select(line => line.Replace(Sample(sample), sample));
        Assert.InRange(lines.Sum(line => 1 + (line.Length / ScreenColumns)), 10, ScreenLines);
        Assert.StartsWith("Add --details", run.Lines[^1]);
    }

    // Wear has shape 4.8396 and scale 359.95, so alone it gives R(100) = 99.80% and B10 = 226.
    [Fact]
    public async Task Each_failure_mode_has_its_share_and_the_life_without_it()
    {
        string[] fit = ["fit", Sample("two-modes.csv"), "--model", "weibull", "--at", "100", "--interval", "wald"];

        var brief = await RunAsync(fit);
        var details = await RunAsync([.. fit, "--details"]);

        Assert.Matches(@"\nsurge +26 +99\.\d+% +99\.80% +226 h", brief.Out);
        Assert.DoesNotContain("4.840", brief.Out);
        Assert.Matches(@"(?s)Failure mode ""wear"", with 27 failures.*?\nshape +4\.840", details.Out);
    }

    [Fact]
    public async Task With_no_use_condition_the_parameters_are_the_answer()
    {
        string[] options = ["--model", "lognormal", "--stress", "celsius:arrhenius", "--interval", "wald"];

        var run = await RunAsync(["fit", Sample("imotor.csv"), .. options]);

        Assert.Matches(@"\nslope\.celsius +0\.855 ", run.Out);
        Assert.Single(run.Lines, line => line.Contains("--use celsius=", StringComparison.Ordinal));
    }
}
