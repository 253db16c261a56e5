using Lab.Formats.Reading;
using static Lab.Formats.Tests.Reading.TestTables;

namespace Lab.Formats.Tests.Reading;

public sealed class NoGuessingTests
{
    [Fact]
    public void A_numeric_status_is_counted_and_both_ways_on_are_shown() =>
        Assert.Equal(
            "fans.csv, column \"censored\": the file does not say which status means failed: it has "
                + "\"0\" in 2 rows and \"1\" in 1 row. "
                + "Add --failed 0 for 2 failures and 1 suspension, or --failed 1 for 1 failure and 2 suspensions.",
            Error("time,censored\n10,0\n20,1\n30,0\n")
        );

    [Fact]
    public void A_status_of_all_ones_is_no_more_certain()
    {
        const string Ones = "time,status\n10,1\n20,1\n";

        Assert.Contains("--failed 1 if these failed, or --suspended 1", Error(Ones));
        Assert.Equal("10 20", Read(Ones, new TableOptions { Failed = "1" }).Lives());
        Assert.Equal("10+ 20+", Read(Ones, new TableOptions { Failed = "0" }).Lives());
        Assert.Equal("10+ 20+", Read(Ones, new TableOptions { Suspended = "1" }).Lives());
    }

    [Theory]
    [InlineData("0 1 2", "1")]
    [InlineData("1 2", "0")]
    [InlineData("1 l", "1")]
    [InlineData("1 0 S", "1")]
    [InlineData("F S X", "F")]
    [InlineData("dead", "daed")]
    public void Failed_alone_must_leave_exactly_one_other_value(string values, string failed) =>
        Assert.Contains(
            "--failed",
            Error(
                "time,status\n" + string.Concat(values.Split(' ').Select(value => $"10,{value}\n")),
                new TableOptions { Failed = failed }
            )
        );

    [Fact]
    public void An_option_that_had_no_effect_is_noted() =>
        Assert.Equal(
            ["No status has a value that --failed or --suspended names."],
            Read("time,status\n10,F\n20,S\n", new TableOptions { Failed = "1" }).Notes.Skip(1)
        );

    [Fact]
    public void A_question_about_the_remaining_words_keeps_those_that_were_explained()
    {
        const string Relays = "time,status\n10,welded\n20,open coil\n30,still going\n40,borrowed\n50,\n";
        var options = new TableOptions { Failed = "welded,open coil", Suspended = "still going" };

        var question = Error(Relays, options);

        Assert.Contains("The options leave out an empty cell and \"borrowed\".", question);
        Assert.Contains("--suspended any-other if all of those still worked", question);
        Assert.Contains("--failed any-other if all of those failed", question);
        Assert.Equal("10 20 30+ 40+ 50+", Read(Relays, options with { Suspended = "any-other" }).Lives());
        Assert.Equal("10 20 30+ 40 50", Read(Relays, options with { Failed = "any-other" }).Lives());
    }

    [Theory]
    [InlineData("yes", "Y", "no", "N")]
    [InlineData("ja", "J", "nein", "0")]
    [InlineData("sí", "S", "no", "N")]
    [InlineData("true", "T", "false", "F")]
    [InlineData("NG", "n.i.O.", "OK", "good")]
    public void No_answer_splits_values_that_say_the_same(string yes, string alsoYes, string no, string alsoNo)
    {
        var file = $"time,status\n10,{yes}\n20,{alsoYes}\n30,{no}\n40,{alsoNo}\n50,{yes}\n";

        var question = Error(file);

        Assert.Contains("for 3 failures and 2 suspensions", question);
        Assert.Contains("for 2 failures and 3 suspensions", question);
        var options = new TableOptions { Failed = $"{yes},{alsoYes}", Suspended = $"{no},{alsoNo}" };
        Assert.Equal("10 20 30+ 40+ 50", Read(file, options).Lives());
    }

    [Theory]
    [InlineData("any-other", "no", "\"N\" (1 row) may mean the same as \"no\", which you gave as suspended.")]
    [InlineData("yes", "any-other", "\"Y\" (1 row) may mean the same as \"yes\", which you gave as failed.")]
    [InlineData("yes", null, "Add --failed Y if these failed")]
    public void A_value_is_not_made_the_opposite_of_its_synonym_unasked(string failed, string? suspended, string words)
    {
        const string Pumps = "time,status\n10,yes\n20,Y\n30,no\n40,N\n";

        Assert.Contains(words, Error(Pumps, new TableOptions { Failed = failed, Suspended = suspended }));
        Assert.Equal("10 20+ 30+ 40", Read(Pumps, new TableOptions { Failed = "yes,N", Suspended = "no,Y" }).Lives());
    }

    [Fact]
    public void What_any_other_covers_is_named_in_the_offer_and_in_the_first_note()
    {
        const string Seals = "time,status\n10,leak\n20,crack\n30,no\n40,N\n50,leak\n";
        string FirstNote(string failed, string suspended) =>
            Read(Seals, new TableOptions { Failed = failed, Suspended = suspended }).Notes[0];

        Assert.Contains(
            "if only \"no\" or \"N\" means suspended, and every other row (\"leak\" or \"crack\") failed",
            Error(Seals)
        );
        Assert.EndsWith(
            "a failure for every other status: \"leak\" (2 rows) and \"crack\" (1 row).",
            FirstNote("any-other", "no,N")
        );
        Assert.Contains("a suspension for every other status: \"crack\" (1 row),", FirstNote("leak", "any-other"));
    }

    [Fact]
    public void Several_codes_are_listed_on_each_side()
    {
        var table = Read("time,status\n10,1\n20,2\n30,0\n40,\n", new TableOptions { Failed = "1,2", Suspended = "0," });

        Assert.Equal("10 20 30+ 40+", table.Lives());
        Assert.Contains(table.Notes, note =>
            note.StartsWith("Status \"1\" is failed (1 row), \"2\" is failed", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("time,status\n\"1,150\",F\n460,S\n", "1150 460+", "1.15 460+")]
    [InlineData("time;status\n1,150;F\n460;S\n", "1150 460+", "1.15 460+")]
    [InlineData("time;status\n1.150;F\n460;S\n", "1.15 460+", "1150 460+")]
    [InlineData("time\tstatus\n1.150\tF\n460\tS\n", "1.15 460+", "1150 460+")]
    [InlineData("time\n1,150\n460\n", "1150 460", "1.15 460")]
    public void A_number_with_two_readings_needs_the_decimal_mark(string text, string withPoint, string withComma)
    {
        Assert.Matches(
            "^fans.csv, row 2, column \"time\": \"1.150\" could be .* --decimal point for .* --decimal "
                + "comma for [0-9.]+$",
            Error(text)
        );
        Assert.Equal(withPoint, Read(text, new TableOptions { DecimalMark = '.' }).Lives());
        Assert.Equal(withComma, Read(text, new TableOptions { DecimalMark = ',' }).Lives());
    }

    [Theory]
    [InlineData("time;status\n1.150;F\n46,5;S\n", "1150 46.5+")]
    [InlineData("time;status\n1.150;F\n46.5;S\n", "1.15 46.5+")]
    [InlineData("time;status\n1,150;F\n0,125;S\n", "1.15 0.125+")]
    [InlineData("time;status\n1,150;F\n1,200,000;S\n", "1150 1200000+")]
    [InlineData("time,status\n1.150,F\n460,S\n", "1.15 460+")]
    public void The_other_numbers_can_settle_it(string text, string lives) => Assert.Equal(lives, Read(text).Lives());

    [Fact]
    public void Even_from_the_last_of_many_rows() =>
        Assert.StartsWith(
            "1150 1150 ",
            Read("time;status\n" + string.Concat(Enumerable.Repeat("1.150;F\n", 3000)) + "0,5;F\n").Lives()
        );

    [Theory]
    [InlineData("120,1\n260,0\n", "--decimal comma")]
    [InlineData("120 1\n260 0\n", "--column time=1")]
    [InlineData("Hours,Cycles,status\n10,500,F\n", "--column time=Hours or --column time=Cycles")]
    [InlineData("time,time,status\n10,500,F\n", "--column time=1 or --column time=2")]
    [InlineData("time,delta\n10,1\n20,0\n", "--column status=delta")]
    [InlineData("time,mode\n10,worn\n20,\n30,worn\n", "--column status=mode")]
    [InlineData("time,failures,survivors\n10,5,30\n20,7,23\n", "--layout readouts")]
    [InlineData("failure times,right censored times\n10,15\n20,\n", "Times of suspensions belong in the time column")]
    [InlineData("n,time,status\n1,10,F\n2,20,F\n3,30,S\n", "--column count=none")]
    [InlineData("Hours,Units,Status\n10,3,F\n20,7,S\n", "--column count=Units")]
    [InlineData("time,status,No. of pumps\n10,F,3\n", "--column count=\"No. of pumps\"")]
    [InlineData("time,censor\n10,U\n20,C\n", "--failed U if U is an uncensored failure")]
    [InlineData("16, 34, 53\n", "put each on a line of its own")]
    [InlineData("time1,time2\n10,20\n", "--column lower=")]
    [InlineData("time,time2,status\n10,20,F\n", "--column lower=")]
    [InlineData("start,end,status\n10,20,S\n", "--column start=start --column end=end")]
    [InlineData("time1 (h),status1,time2 (min),status2\n1,F,2,F\n", "different time units, h and min")]
    [InlineData("10,F\ntime,status\n20,S\n", "row 1: this looks like data")]
    public void A_table_that_could_mean_two_things_gets_a_question(string text, string question) =>
        Assert.Contains(question, Error(text));

    [Fact]
    public void A_frequency_of_loading_is_not_a_count() =>
        Assert.Equal("500", Read("Cycles,Frequency (Hz),State\n500,20,F\n").Lives());

    [Fact]
    public void Ages_of_entry_are_not_left_aside() =>
        Assert.Equal([5.0], Assert.IsType<Estimation.LifeData>(Read("entry,time,status\n5,10,F\n").Data).EntryAges);

    [Fact]
    public void Options_name_the_columns_by_header_or_number()
    {
        Assert.Equal("500x2", Read("Hours,Cycles,k\n10,500,2\n", Columns("time=cycles", "count=k")).Lives());
        Assert.Equal("120 260+", Read("120,1\n260,0\n", Columns("time=1", "status=2") with { Failed = "1" }).Lives());
        Assert.Equal("120.1 260", Read("120,1\n260,0\n", new TableOptions { DecimalMark = ',' }).Lives());
        Assert.Equal("10 20", Read("time,delta\n10,1\n20,0\n", Columns("status=none")).Lives());
        Assert.Equal("10..20", Read("Rig 2\ntime1,time2\n10,20\n", Columns("lower=time1", "upper=time2")).Lives());
    }
}
