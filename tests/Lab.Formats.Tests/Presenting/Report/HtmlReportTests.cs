using System.Security.Cryptography;
using System.Text;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using Lab.Contracts;
using Lab.Estimation;
using Lab.Formats.Presenting.Plots;
using Lab.Formats.Presenting.Report;
using Lab.Formats.Tests.Presenting.Plots;

namespace Lab.Formats.Tests.Presenting.Report;

public sealed class HtmlReportTests
{
    private const string Appendix = "Appendix: the data";

    [Fact]
    public async Task A_bound_that_one_failure_cannot_give_is_written_in_words()
    {
        var oneFailure = new LifeData([Lifetime.Failed(310.5), Lifetime.Suspended(952)]) { Counts = [1, 24] };

        var report = await ParseAsync(Subject(Analyses.Of(oneFailure, new() { Interval = "likelihood" })));

        var table = Texts(report, "table.figures td");
        Assert.Contains("near 0", table);
        Assert.Contains("no limit", table);
        Assert.All(table, cell => Assert.DoesNotMatch(@"\de", cell));
        Assert.Contains("the data cannot bound the figure on that side", report.Body!.TextContent);
        Assert.Contains("the data give no useful upper bound", report.Body.TextContent);
    }

    [Fact]
    public async Task A_result_stored_with_no_answer_gives_the_fit_the_method_the_data_and_how_to_repeat_it()
    {
        var analysed = Analyses.OfSample("genfan.csv", new() { Models = ["weibull"], MissionTimes = [8000] });

        var report = await ParseAsync(
            Subject(analysed.WithoutAnswer()) with
            {
                Command = "relstat fit genfan.csv",
                Design = [new("On test", "70 fans")],
                Corrections = [],
            }
        );

        Assert.Equal(
            [
                "What was tested and how",
                "Finding",
                "Estimates",
                "Plots",
                "Failures",
                "Method",
                "Corrections",
                "To reproduce this",
                "Signatures",
                "Appendix: the data",
            ],
            Texts(report, "h2")
        );

        // R survival gives shape 1.0584 and scale 26296.8 for these fans, so R(8000) is 0.7529.
        Assert.Equal(("1.058", "wald"), (Row(report, "shape")[0], Row(report, "shape")[^1]));
        Assert.Equal("26,300", Row(report, "scale (h)")[0]);
        Assert.Equal("75.29%", Row(report, "Reliability at 8,000 h")[0]);
        Assert.Equal(12, Listed(report, "Failures").Length);
        Assert.Equal(70, Listed(report, Appendix).Length);
        Assert.Contains("70 fans", Texts(report, "dd"));
        Assert.Equal(3, report.QuerySelectorAll("figure > svg").Length);
        Assert.Equal(["relstat fit genfan.csv"], Texts(report, "pre"));
    }

    [Fact]
    public async Task The_report_opens_with_the_verdicts_and_rounds_its_bounds_outward()
    {
        var settings = new AnalysisSettings
        {
            Models = ["exponential"],
            MissionTimes = [10],
            Require = ["MTTF >= 100", "MTTF >= 200", "MTTF >= 1000"],
        };

        var report = await ParseAsync(Subject(Analyses.Of(Analyses.Failures(100, 200, 300, 400), settings)));

        // By χ² with 8 degrees of freedom, the one-sided bounds on the mean life are 129 h and 732 h.
        Assert.Equal(["MET", "NOT SHOWN", "NOT MET"], Texts(report, "section:first-of-type .verdict"));
        Assert.Equal(["Answer", "What was tested and how", "Failures"], Texts(report, "h2").Take(3));
        Assert.Contains("Interval “chi-squared”", Texts(report, "dt"));

        // The rate is 0.004·exp(±1.96/2): R(10) is 0.96079 (0.89891 to 0.98510), and B10 26.340 (9.8859 to 70.181).
        Assert.Equal(["96.1%", "89.8%", "98.6%"], Texts(report, ".figures tbody tr:nth-child(1) td"));
        Assert.Equal(["26.3 h", "9.88 h", "70.2 h"], Texts(report, ".figures tbody tr:nth-child(3) td"));
    }

    [Fact]
    public async Task A_verdict_with_no_fit_has_its_plot_and_its_method()
    {
        var lives = new LifeData([Lifetime.Suspended(900)]) { Counts = [22] };

        var report = await ParseAsync(
            Subject(Analyses.Of(lives, new() { Confidence = 0.9, Require = ["R(900) >= 90%"] }))
        );

        Assert.Equal(["MET"], Texts(report, ".verdict"));
        Assert.Equal(["Reliability shown"], Texts(report, "figure h3"));
        Assert.Contains("Interval “binomial”", Texts(report, "dt"));
        Assert.DoesNotContain("Models compared", Texts(report, "h2"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Only_a_resumed_test_is_said_to_have_a_higher_risk(bool wasResumed)
    {
        var lives = new LifeData([Lifetime.Suspended(900)]) { Counts = [30] };
        var analysed = Analyses.Of(lives, new() { Require = ["R(900) >= 90%"] });

        var report = await ParseAsync(Subject(analysed with { WasResumed = wasResumed }));

        Assert.Equal(wasResumed, Texts(report, ".requirement + .notice").Any(text => text.Contains("was resumed")));
    }

    [Fact]
    public async Task A_counted_verdict_keeps_the_warnings_on_the_data_and_leaves_the_others_with_their_estimates()
    {
        var lives = new LifeData([Lifetime.Failed(700), Lifetime.Suspended(900)]) { Counts = [1, 37] };
        var analysed = Analyses.Of(lives, new() { Confidence = 0.9, Require = ["R(900) >= 90%"] });
        var paused = analysed.Analysis with { Warnings = [new("pause-not-continued", "The pause has no end.")] };

        var report = await ParseAsync(Subject(analysed with { Analysis = paused }));

        Assert.Equal(["pause-not-continued"], Texts(report, "section:first-of-type .warnings code"));
        Assert.Equal(["Reliability shown"], Texts(report, "section:first-of-type figure h3"));
        var rough = report.QuerySelector(".figures")!.Closest("section")!;
        Assert.Contains("few-failures", Texts(rough, "code"));
        Assert.Equal(2, report.QuerySelectorAll(".figures tbody tr").Length);
        Assert.DoesNotContain("median", rough.QuerySelector(".warnings")!.TextContent);

        // The detailed tables have the median, and so they have its warning.
        Assert.Contains("beyond-the-data", Texts(report.QuerySelector(".estimates")!.Closest("section")!, "code"));
    }

    [Fact]
    public async Task The_method_names_the_calibration_of_the_answer_and_not_of_the_model_that_ranks_first()
    {
        var analysed = Analyses.Of(Analyses.Failures(5, 30, 70, 130, 280), new() { Interval = "auto" });

        var report = await ParseAsync(Subject(analysed));

        Assert.Equal(("exponential", "weibull"), (analysed.FirstFit!.Model, analysed.LeadFit!.Model));
        var term = Assert.Single(report.QuerySelectorAll("dt"), term => term.TextContent.Contains("Calibration"));
        Assert.Contains("from each of Weibull, ", term.NextElementSibling!.TextContent);
        Assert.DoesNotContain("Exponential", term.TextContent + term.NextElementSibling.TextContent);
    }

    [Fact]
    public async Task Failure_modes_are_listed_by_what_they_matter_and_their_names_stay_text()
    {
        var settings = new AnalysisSettings { Models = ["exponential"], MissionTimes = [100] };

        var report = await ParseAsync(Subject(Analyses.Of(Analyses.TwoModes("<img src=x>", "shaft"), settings)));

        // With 4 and 3 failures in 1,060 h, the rate without shaft is 3/1,060: R(100) is 0.7535 and B10 37.23 h.
        Assert.Equal(["shaft", "<img src=x>"], Texts(report, ".modes tbody th"));
        Assert.Equal(["4", "57.1%", "75.4%", "37.2 h"], Texts(report, ".modes tbody tr:first-child td"));
        Assert.Empty(report.QuerySelectorAll("img"));
    }

    [Fact]
    public async Task It_loads_nothing_and_its_policy_allows_its_own_styles()
    {
        var report = await ParseAsync(Subject(Analyses.OfSample("cho-cho.csv")));

        var styles = Assert.Single(report.QuerySelectorAll("style")).TextContent;
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(styles)));
        Assert.Contains(
            $"style-src 'sha256-{hash}'",
            report.QuerySelector("meta[http-equiv]")!.GetAttribute("content")
        );
        Assert.Empty(report.QuerySelectorAll("script, [src], [style], [href]:not([href='data:,'])"));
        Assert.DoesNotMatch(@"url\(|@import", styles);
    }

    [Fact]
    public async Task A_users_text_stays_text()
    {
        const string text = "</title><img src=x>\"";
        var subject = new ReportSubject(text, [Analyses.Naming(text)], text, default)
        {
            Subtitle = text,
            Command = text,
            Cautions = [text],
            Source = [new(text, text)],
            Corrections = [new(text, text, text, default)],
        };

        var report = await ParseAsync(subject);

        Assert.Empty(report.QuerySelectorAll("img"));
        Assert.Equal([text], Texts(report, "h1"));
        Assert.Contains(text, Texts(report, ".listing td"));
    }

    [Fact]
    public async Task With_no_estimate_it_says_why()
    {
        var analysed = Analyses.Of(Analyses.Failures(5, 5), new() { Models = ["weibull"] });

        var report = await ParseAsync(Subject(analysed));

        Assert.StartsWith(
            "2 units were tested, with 2 failures. These data give no estimate",
            Texts(report, ".finding").Single()
        );
        Assert.Contains($"{analysed.Analysis.Refusals[0].Message} (unbounded-likelihood)", Texts(report, "dd"));
    }

    [Fact]
    public async Task With_no_failure_it_shows_a_bound_and_no_estimate()
    {
        var analysed = Analyses.Of(
            new LifeData([Lifetime.Suspended(1000)]) { Counts = [10] },
            new()
            {
                Models = ["exponential"],
                MissionTimes = [100],
                Bounds = "lower",
            }
        );

        var report = await ParseAsync(Subject(analysed));

        // 0.05^(100/10,000) = 0.97049.
        Assert.Equal(["—", "97.0%"], Texts(report, ".figures tbody tr:first-child td"));
        Assert.Equal(["—", "97.05%"], Row(report, "Reliability at 100 h")[..2]);
    }

    [Theory]
    [InlineData(2500, 2500)]
    [InlineData(20_001, 20_000)]
    public async Task All_rows_are_listed_unless_they_are_so_many_that_it_says_where_they_are(int rows, int listed)
    {
        var lives = Analyses.Failures([.. Enumerable.Range(1, rows).Select(age => (double)age)]);
        var subject = Subject(Analyses.Of(lives, new() { Models = ["weibull"] })) with { WhereAllRowsAre = "Ask Kim." };

        var report = await ParseAsync(subject);

        var text = report.Body!.TextContent;
        Assert.Equal(listed, Listed(report, Appendix).Length);
        Assert.Equal(listed < rows, text.Contains("the first 20,000 of 20,001 rows", StringComparison.Ordinal));
        Assert.Equal(listed < rows, text.Contains("Ask Kim.", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Entry_ages_and_modes_are_listed_and_failures_come_in_order_of_age()
    {
        var lives = new LifeData([
            Lifetime.Failed(90),
            Lifetime.Suspended(70),
            Lifetime.Failed(40),
            Lifetime.Failed(60),
        ])
        {
            Ids = ["a", "b", "c", "d"],
            Counts = [2, 3, 1, 1],
            EntryAges = [20, 10, 0, 0],
            Modes = ["seal", null, "shaft", null],
        };

        var report = await ParseAsync(Subject(Analyses.Of(lives, new() { Models = ["weibull"] })));

        Assert.Equal(
            ["c|0|failed at 40|shaft|1", "d|0|failed at 60|not given|1", "a|20|failed at 90|seal|2"],
            Listed(report, "Failures")
        );
        Assert.Equal("b|10|suspended at 70||3", Listed(report, Appendix)[1]);
        Assert.Contains("seal: 2; shaft: 1; no mode given: 1.", report.Body!.TextContent);
        Assert.Contains("5 units had already run when the records began, for up to 20 h.", report.Body.TextContent);
    }

    private static string[] Listed(IDocument report, string section)
    {
        var heading = report.QuerySelectorAll("h2").Single(heading => heading.TextContent == section);
        var rows = heading.ParentElement!.QuerySelectorAll("tbody tr");
        return [.. rows.Select(row => string.Join('|', Texts(row, "td")))];
    }

    private static ReportSubject Subject(AnalysedData analysed) => new("Fans", [analysed], "1.2.3", default);

    private static async Task<IDocument> ParseAsync(ReportSubject subject) =>
        new HtmlParser().ParseDocument(await HtmlReport.RenderAsync(subject));

    private static IEnumerable<string> Texts(IParentNode within, string selector) =>
        within.QuerySelectorAll(selector).Select(element => element.TextContent.Trim());

    private static string[] Row(IDocument report, string name)
    {
        var headings = report.QuerySelectorAll(".estimates tbody th");
        var heading = headings.First(heading => heading.FirstChild!.TextContent.Trim() == name);
        return [.. Texts(heading.ParentElement!, "td")];
    }
}
