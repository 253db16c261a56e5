using System.Text;
using Lab.Estimation;
using Lab.Formats.Reading;
using static Lab.Formats.Tests.Reading.TestTables;

namespace Lab.Formats.Tests.Reading;

/// <summary>A question offers only what the table and the options allow, and each answer settles it.</summary>
public sealed class FittingAnswerTests
{
    private const string Returns = "Installed,Removed,Failure cause|2024-01-01,2024-01-11,Fan|2024-01-01,,|";
    private static readonly TableOptions AtTheEnd = new() { AsOf = new DateOnly(2024, 1, 31) };

    [Theory]
    [InlineData("none - site closed")]
    [InlineData("No fault found")]
    [InlineData("NFF")]
    [InlineData("undamaged")]
    [InlineData("no pitting")]
    [InlineData("unit OK")]
    [InlineData("n/a")]
    [InlineData("-")]
    [InlineData("none, site closed")]
    [InlineData("preventive exchange")]
    [InlineData("kein Fehler")]
    [InlineData("i.O.")]
    [InlineData("aucun défaut")]
    [InlineData("sin avería")]
    [InlineData("異常なし")]
    [InlineData("이상 없음")]
    public void A_cause_that_may_mean_no_failure_is_asked_about(string cause) =>
        Assert.Equal(["10 30+ 20+", "10 30+ 20"], Readings($"{Returns}2024-01-01,2024-01-21,\"{cause}\"", AtTheEnd));

    [Theory]
    [InlineData("no output")]
    [InlineData("broken")]
    [InlineData("unknown")]
    [InlineData("?")]
    [InlineData("right")]
    [InlineData("")]
    public void Any_other_cause_is_a_failure(string cause) =>
        Assert.Equal("10 30+ 20", Read(Lines($"{Returns}2024-01-01,2024-01-21,{cause}"), AtTheEnd).Lives());

    [Theory]
    [InlineData("time,mode|10,wear|30+,|20,NFF")]
    [InlineData("time,mode|10,wear|30,Censored|20,NFF")]
    public void So_it_is_beside_marks_and_words_for_survivors(string rows) =>
        Assert.Equal(["10 30+ 20+", "10 30+ 20"], Readings(rows));

    [Fact]
    public void Such_a_cause_is_found_beyond_the_first_rows() =>
        Assert.Contains(
            "--suspended NFF",
            Error("time,mode\n9+,\n" + string.Concat(Enumerable.Repeat("5,wear\n", 1500)) + "9,NFF\n")
        );

    [Theory]
    [InlineData("time,cause|10,wear|30,|20,NFF|25,n/a", "10 30+ 20+ 25+")]
    [InlineData(
        "Installed,Removed,Finding|2024-01-01,2024-01-11,Fan|2024-01-01,,|2024-01-01,2024-01-21,NFF",
        "10 30+ 20+"
    )]
    public void A_column_that_may_be_the_status_is_first_offered_with_such_causes_as_survivors(
        string rows,
        string lives
    )
    {
        var answer = Ask(rows, AtTheEnd).Answers[0];

        Assert.Equal(lives, Read(Lines(rows), AtTheEnd.With(answer)).Lives());
    }

    [Fact]
    public void The_reading_says_which_causes_it_counted()
    {
        var rows = Lines($"{Returns}2024-01-01,2024-01-21,Sold|2024-01-01,2024-01-06,fan");

        var table = Read(rows, AtTheEnd with { Suspended = "sold" });

        Assert.Equal("10 30+ 20+ 5", table.Lives());
        Assert.EndsWith(
            "It counted a failure for \"Fan\" (2 rows). It counted a suspension for \"Sold\" (1 row).",
            table.Notes[0]
        );
        Assert.DoesNotContain(table.Notes, note => note.Contains("No status has"));
    }

    [Theory]
    [InlineData("Hours,Tested,Failed|168,77,0|500,77,2|1000,75,x", "row 4, column \"Failed\": \"x\"")]
    [InlineData("Hours,Failures,Suspensions|168,1,0|500,2,O|900,3,70", "row 3, column \"Suspensions\": \"O\"")]
    [InlineData("Hours,Tested,Failed,Passed|168,77,1,76|500,7b,2,74|900,74,3,71", "row 3, column \"Tested\": \"7b\"")]
    public void A_mistyped_count_is_named_before_any_question(string rows, string place) =>
        Assert.StartsWith($"fans.csv, {place} is not a count.", Error(Lines(rows)));

    [Theory]
    [InlineData("RO")]
    [InlineData("DNF")]
    [InlineData("did not break")]
    [InlineData("OK at teardown")]
    public void A_remark_may_mark_a_survivor_unless_its_time_does(string remark)
    {
        var rows = $"time,Notes|10,noise|20,in grip|90,{remark}|95,seized";
        var withBlank = $"{rows}|30,";

        Assert.Equal("10 20 90+ 95", Read(Lines(rows), new TableOptions().With(Ask(rows).Answers[0])).Lives());
        Assert.EndsWith("95 30", Read(Lines(withBlank), new TableOptions().With(Ask(withBlank).Answers[0])).Lives());
        Assert.Equal("10 20 90+ 95", Read(Lines(rows.Replace("90", ">90"))).Lives());
    }

    [Theory]
    [InlineData("returned", "in service", false)]
    [InlineData("Brno", "Linz", true)]
    public void A_column_that_repeats_the_status_is_not_taken_for_groups(string failed, string unfailed, bool areGroups)
    {
        var rows = Enumerable.Range(1, 8).Select(time => $"{time},F,{failed}|20,S,{unfailed}|");
        var data = Read(Lines($"time,status,comment|{string.Concat(rows)}")).Data!;
        var options = new AnalysisOptions { Models = ["exponential"], Interval = IntervalMethod.Wald };

        var analysis = Analyzer.Analyze(data, options, null, TestContext.Current.CancellationToken).Value!;

        Assert.Equal(areGroups, analysis.Warnings.Any(warning => warning.Code == "groups-differ"));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(TableLayout.Readouts)]
    public void Counts_that_add_up_and_carry_the_survivors_on_are_read_outs(TableLayout? layout)
    {
        var rows = Lines("Read-out (h),Tested,Failed,Passed|168,77,1,76|500,76,2,74|1000,74,3,71");

        Assert.Equal("0..168 168..500x2 500..1000x3 1000+x71", Read(rows, new() { Layout = layout }).Lives());
    }

    [Theory]
    [InlineData("10,20,1,19|20,15,3,12", "0..10 10+x4 10..20x3 20+x12", "0..10 10+x19 0..20x3 20+x12")]
    [InlineData("10,20,1,19|20,20,3,17", "0..10 10+x19 0..20x3 20+x17", "0..10 10..20x2 20+x17")]
    [InlineData("10,20,1,19|20,25,3,22", "0..10 10+x19 0..20x3 20+x22")]
    public void Other_counts_that_add_up_leave_one_or_two_readings(string rows, params string[] readings) =>
        Assert.Equal(readings, Readings($"Hours,Tested,Failed,Passed|{rows}"));

    [Fact]
    public void Each_reading_of_counts_that_do_not_add_up_names_the_columns_that_it_leaves()
    {
        var rows = "Hours,Tested,Failed,Taken|10,40,1,4|20,35,3,7|30,25,2,5";

        var answers = Ask(rows).Answers.SkipLast(1);

        var readings = answers.Select(answer => Read(Lines(rows), new TableOptions().With(answer)).Lives()).ToList();
        Assert.Equal("0..10 10+x4 10..20x3 20+x7 20..30x2 30+x23", readings[0]);
    }

    [Fact]
    public void A_missing_count_rules_out_no_reading()
    {
        var rows = "Hours,Tested,Failed|10,40,1|20,39,|30,36,2";

        var asReadOuts = new TableOptions().With(Ask(rows).Answers[0]);

        Assert.Equal(TableLayout.Readouts, asReadOuts.Layout);
        Assert.Contains("row 3, column \"Failed\": an empty cell is not a count", Error(Lines(rows), asReadOuts));
    }

    [Theory]
    [InlineData("Summe Ausfälle")]
    [InlineData("Total failures")]
    [InlineData("Bilanz")]
    public void A_summary_row_is_recognised_before_its_empty_status(string label)
    {
        var rows = $"Part,Hours,Status|P1,10,F|P2,20,S|P3,35,F|P4,47,F|{label},3,";

        Assert.Equal("--skip-rows 6", Ask(rows).Answers[0].Arguments);
        Assert.DoesNotContain("status is empty", Error(Lines(rows)));
    }

    [Theory]
    [InlineData("2 failed", null, null)]
    [InlineData("2 failed", "OK,lost", null)]
    [InlineData("2", "OK,lost", TableOptions.AnyOther)]
    public void A_total_that_counts_the_failures_is_asked_about_first_with_the_remark_below_it(
        string count,
        string? suspended,
        string? failed
    )
    {
        var rows = $"Part,Hours,Status|P1,10,F|P2,20,OK|P3,35,F|P4,47,lost|Total,112,{count}|Note: power cut,,";

        var answer = Ask(rows, new() { Suspended = suspended, Failed = failed }).Answers[0];

        Assert.Equal([new TableOption("--skip-rows", "6,7")], answer.Options);
        Assert.Equal(
            "10 20+ 35 47+",
            Read(Lines(rows), new TableOptions { Suspended = "OK,lost" }.With(answer)).Lives()
        );
    }

    [Fact]
    public void A_unit_with_the_name_of_a_statistic_and_a_status_code_is_a_unit() =>
        Assert.Equal(
            "10 20+ 35+",
            Read(Lines("Load,Hours,Status|Max,10,2|Min,20,3|Min,35,3"), new() { Failed = "2" }).Lives()
        );

    [Fact]
    public void An_answer_adds_to_the_statuses_that_the_options_name() =>
        Assert.Equal(
            ["10 20+ 30+ 40", "10 20+ 30+ 40+"],
            Readings("time,status|10,F|20,S|30,lost|40,sold", new TableOptions { Suspended = "lost" })
        );

    [Fact]
    public void A_row_that_was_pasted_twice_can_be_left_out()
    {
        const string Rows = "S/N,Hours,Status|D1,10,F|D2,30,S|D2,30,S|D3,20,F";

        var leaveOut = Ask(Rows).Answers[0];

        Assert.Equal("10 30+ 20", Read(Lines(Rows), new TableOptions().With(leaveOut)).Lives());
    }

    private static string Lines(string rows) => rows.Replace('|', '\n');

    private static Question Ask(string rows, TableOptions? options = null)
    {
        using var content = new MemoryStream(Encoding.UTF8.GetBytes(Lines(rows)));
        var reading = TableReader.Examine(content, "fans.csv", null, options, TestContext.Current.CancellationToken);
        return Assert.IsType<Question>(reading.Question);
    }

    /// <summary>The lives that each answer gives.</summary>
    private static List<string> Readings(string rows, TableOptions? options = null) =>
        [.. Ask(rows, options).Answers.Select(answer => Read(Lines(rows), (options ?? new()).With(answer)).Lives())];
}
