using System.Text;
using Lab.Estimation;
using Lab.Formats.Reading;
using static Lab.Formats.Tests.Reading.TestTables;

namespace Lab.Formats.Tests.Reading;

public sealed class SavedFormsTests
{
    private const string Clean = "time,status\n450,F\n1150.5,S\n";
    private const string Lives = "450 1150.5+";

    [Theory]
    [InlineData("clean", Clean)]
    [InlineData("CRLF", "time,status\r\n450,F\r\n1150.5,S\r\n")]
    [InlineData("CR", "time,status\r450,F\r1150.5,S\r")]
    [InlineData("mixed line ends, none last", "time,status\r\n450,F\r\r\n1150.5,S")]
    [InlineData("Ctrl-Z", Clean + "\u001A")]
    [InlineData("tabs", "time\tstatus\n450\tF\n1150.5\tS\n")]
    [InlineData("semicolons and decimal commas", "time;status\n450;F\n1150,5;S\n")]
    [InlineData("a sep line", "sep=;\ntime;status\n450;F\n1.150,5;S\n")]
    [InlineData("tabs and decimal commas", "time\tstatus\n450\tF\n1 150,5\tS\n")]
    [InlineData("quoted decimal commas", "time,status\n450,F\n\"1150,5\",S\n")]
    [InlineData("thousands commas", "time,status\n450,F\n\"1,150.5\",S\n")]
    [InlineData("thousands apostrophes", "time;status\n450;F\n1'150.5;S\n")]
    [InlineData("narrow spaces", "time;status\n450;F\n1\u202F150,5;S\n")]
    [InlineData("exponents", "time,status\n4.5E+02,F\n1.1505e3,S\n")]
    [InlineData("full-width digits", "time,status\n４５０,Ｆ\n１１５０．５,Ｓ\n")]
    [InlineData("numbers kept as text", "time,status\n'450,F\n=\"1150.5\",S\n")]
    [InlineData("all quoted", "\"time\",\"status\"\n\"450\",\"F\"\n\"1150.5\",\"S\"\n")]
    [InlineData("padding", " time , status \n\u00A0450 , \"F\" \n  1150.5,\tS\n")]
    [InlineData("letter case", "TIME,Status\n450,f\n1150.5,SUSPENDED\n")]
    [InlineData("columns swapped", "status,time\nF,450\nS,1150.5\n")]
    [InlineData("trailing separators", "time,status,\n450,F,\n1150.5,S,,\n")]
    [InlineData("empty rows", "\n\ntime,status\n\n450,F\n,\n   \n1150.5,S\n\n")]
    [InlineData("title rows", "Life test, rig 2\nHours,5000\nTime,12:30\n\ntime,status\n450,F\n1150.5,S\n")]
    [InlineData("a title of known words", "Life, hours, status\ntime;status\n450;F\n1150,5;S\n")]
    [InlineData("comments", "# rig 2\ntime,status\n450,F\n# night shift, no log\n1150.5,S\n")]
    [InlineData("a row of units", "time,status\n[h],\n450,F\n1150.5,S\n")]
    [InlineData("units in the cells", "time,status\n450 h,F\n1150.5h,S\n")]
    [InlineData("two files joined", "time,status\n450,F\n\uFEFFtime,status\n1150.5,S\n")]
    [InlineData(
        "extra columns",
        ",No.,time,Operator,status,Notes\n0,#1,450,Kim,F,\"two\nlines, \"\"quoted\"\"\"\n1,#2,1150.5,Lee,S,\n"
    )]
    [InlineData("an inch mark", "part,time,status\n6\" pipe,450,F\n8\" pipe,1150.5,S\n")]
    [InlineData(
        "aligned with spaces",
        "Time to failure   Status\n     450          Failed\n    1150.5        Right censored\n"
    )]
    [InlineData("single spaces", "Time (h) Status\n450 F\n1150.5 S\n")]
    [InlineData("R's write.table", "\"time\" \"status\"\n\"1\" 450 \"F\"\n\"2\" 1150.5 \"S\"\n")]
    [InlineData("Markdown", "| time | status |\n| ---: | --- |\n| 450 | F |\n| 1150.5 | S |\n")]
    [InlineData("no header", "450,F\n1150.5,S\n")]
    [InlineData("no header, semicolons", "450,0;F\n1150,5;S\n")]
    [InlineData("no header, under a title", "Fans\n450 F\n1150.5 S\n")]
    [InlineData("unknown headers", "Betrieb,Befund\n450,F\n1150.5,S\n")]
    [InlineData("Korean", "시간,상태\n450,고장\n1150.5,관측중단\n")]
    [InlineData("a paper's plus", "450\n1150.5+\n")]
    [InlineData("a paper's star", "Days\n450\n1150.5*\n")]
    public void A_file_as_people_save_it_is_read_like_a_clean_one(string form, string text) =>
        Assert.Equal((form, Lives), (form, Read(text).Lives()));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(12001, true)]
    public void Unicode_is_found_with_or_without_its_mark(int codePage, bool marked)
    {
        var encoding = Encoding.GetEncoding(codePage);

        Assert.Equal(Lives, Read([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]).Lives());
    }

    [Theory]
    [InlineData(1252, "Größe µ °C", null)]
    [InlineData(1252, "é", null)]
    [InlineData(949, "펌프 가", null)]
    [InlineData(932, "ポンプ", "shift_jis")]
    [InlineData(1251, "Насос", "cp1251")]
    public void Legacy_code_pages_keep_their_letters(int codePage, string id, string? named)
    {
        var bytes = CodePagesEncodingProvider
            .Instance.GetEncoding(codePage)!
            .GetBytes($"system,time,status\n{id},450,F\n");

        Assert.Equal([id], Assert.IsType<LifeData>(Read(bytes, new TableOptions { Encoding = named }).Data).Ids);
    }

    [Theory]
    [InlineData("120\n260.5\n", "120 260.5")]
    [InlineData("120\n260,5\n", "120 260.5")]
    [InlineData("0,036\n0,17\n", "0.036 0.17")]
    [InlineData("time\n120,1\n260,5\n", "120.1 260.5")]
    [InlineData("Bearing test 7\nMillions\n17.88\n28.92\n", "17.88 28.92")]
    [InlineData("Unit,Hours\n1,120\n2,260\n", "120 260")]
    public void A_bare_column_of_times_is_all_failures_and_says_so(string text, string lives)
    {
        var table = Read(text);

        Assert.Equal(lives, table.Lives());
        Assert.Contains(table.Notes, note => note.Contains("each time is a failure"));
    }

    [Theory]
    [InlineData("Time (h)", "h")]
    [InlineData("time [Days]", "d")]
    [InlineData("time_min", "min")]
    [InlineData("Time in hours", "h")]
    [InlineData("Cycles to failure", "cycles")]
    [InlineData("Life (actuations)", "actuations")]
    [InlineData("Hours", "h")]
    [InlineData("Mio. rev.", "million revolutions")]
    [InlineData("Million cycles to failure", "million cycles")]
    [InlineData("k cycles", "thousand cycles")]
    [InlineData("Hours x 1000", "thousand h")]
    [InlineData("Cycles x10^6", "million cycles")]
    [InlineData("Cycles (k)", "thousand cycles")]
    [InlineData("Cycles (millions)", "million cycles")]
    [InlineData("Life (M cycles)", "million cycles")]
    [InlineData("Life (10^6 rev)", "million revolutions")]
    [InlineData("Hours (x100)", "×100 h")]
    [InlineData("Hours at 400 K", "h")]
    [InlineData("Time to F or S", null)]
    [InlineData("time", null)]
    public void The_header_gives_the_unit(string header, string? unit) =>
        Assert.Equal(unit, Read($"{header},status\n450,F\n").TimeUnit);

    [Theory]
    [InlineData("Remark", false)]
    [InlineData("Lot", true)]
    public void A_column_of_occasional_remarks_is_not_taken_for_groups(string header, bool mayGroup)
    {
        var rows = string.Concat(Enumerable.Repeat("10,F,x\n20,S,x\n900,F,\n1000,S,\n", 20));
        var data = Read($"time,status,{header}\n{rows}").Data!;
        var options = new AnalysisOptions { Models = ["exponential"], Interval = IntervalMethod.Wald };

        var analysis = Analyzer.Analyze(data, options, null, TestContext.Current.CancellationToken);

        Assert.Equal(mayGroup, analysis.Value!.Warnings.Any(warning => warning.Code == "groups-differ"));
    }

    [Theory]
    [InlineData(">1500")]
    [InlineData("≥ 1500")]
    [InlineData(">=1500")]
    [InlineData("1500*")]
    public void The_note_shows_the_mark_of_suspension_that_the_file_has(string cell)
    {
        var table = Read($"time\n450\n{cell}\n");

        Assert.Equal("450 1500+", table.Lives());
        Assert.EndsWith($"as in \"{cell}\".", table.Notes[1]);
    }

    [Theory]
    [InlineData("<24")]
    [InlineData("500-668")]
    public void A_range_of_ages_is_sent_to_the_columns_of_a_window(string cell) =>
        Assert.Contains("lower and upper", Error($"time,status\n450,F\n{cell},F\n"));

    [Fact]
    public void A_clean_file_needs_one_line_to_say_how_it_was_read() =>
        Assert.Equal(["RelStat read each row as one unit."], Read(Clean).Notes);

    [Fact]
    public void Whatever_is_not_read_as_data_is_in_the_notes() =>
        Assert.Equal(
            [
                "RelStat read each row as a count of units, "
                    + "with \"Hours\" as time, \"State\" as status and \"Qty\" as count.",
                "RelStat skipped 1 row above the table, starting \"Rig 2\".",
                "Column \"Lot\" is not used.",
                "RelStat skipped 1 comment, in row 4.",
                "RelStat skipped 1 row with a count of 0.",
            ],
            Read("Rig 2\nHours,State,Qty,Lot\n450,F,1,A\n# paused\n500,F,0,A\n").Notes
        );

    [Fact]
    public void Rows_keep_the_numbers_that_an_editor_shows() =>
        Assert.Equal(
            [3, 6],
            Assert
                .IsType<LifeData>(Read("Rig 2\r\ntime,status,note\r\n450,F,\"a\r\nb\"\r\n\r\n460,S,\r\n").Data)
                .SourceRows
        );
}
