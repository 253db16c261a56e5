using System.Text;
using Lab.Formats.Reading;
using static Lab.Formats.Tests.Reading.TestTables;

namespace Lab.Formats.Tests.Reading;

public sealed class FaultTests
{
    [Theory]
    [InlineData(
        "20,X",
        "column \"status\": status \"X\" is not one that RelStat knows. Use F for failed or S for suspended"
    )]
    [InlineData("20,F?", "column \"status\": status \"F?\"")]
    [InlineData("20,", "column \"status\": the status is empty")]
    [InlineData(",F", "column \"time\": an empty cell is not a number")]
    [InlineData("2O,F", "column \"time\": \"2O\" is not a number")]
    [InlineData("NaN,F", "column \"time\": \"NaN\" is not a number")]
    [InlineData("1e999,F", "column \"time\": \"1e999\" is not a number")]
    [InlineData("#N/A,F", "column \"time\": \"#N/A\" is not a number")]
    [InlineData("\"12,34,5\",F", "column \"time\": \"12,34,5\" is not a number")]
    [InlineData("-20,F", "column \"time\": \"-20\" is negative")]
    [InlineData("12:30,F", "column \"time\": \"12:30\" is a date or a clock time")]
    [InlineData("20+,F", "column \"time\": \"20+\" is marked as suspended, but its status")]
    [InlineData("Total,F", "column \"time\": \"Total\" is not a number")]
    public void A_fault_names_the_file_row_column_and_value(string row, string fault) =>
        Assert.StartsWith($"fans.csv, row 3, {fault}", Error($"time,status\n10,F\n{row}\n30,S\n"));

    [Theory]
    [InlineData("time,status,count\n10,F,1,200\n", "row 2: it has 4 cells where the table has 3")]
    [InlineData("time,status,count\n10,F,2.5\n", "row 2, column \"count\": \"2.5\" is not a count")]
    [InlineData("time,status,count\n10,F,0\n", "no row below the header has a unit")]
    [InlineData("Time (h),status\n10,F\n20 min,F\n", "row 3, column \"Time (h)\": \"20 min\" is not in h")]
    [InlineData("lower,upper\n20,10\n", "row 2, column \"upper\": \"10\" is below the lower bound")]
    [InlineData("lower,upper\n5,10\n*,*\n", "row 3, column \"upper\": \"*\" leaves the row with neither bound")]
    [InlineData("lower,upper\n5,10\n20", "row 3: it has 1 cell where the table has 2")]
    [InlineData("time,status,after\n10,U,12\n", "row 2, column \"after\": \"12\" is later than")]
    [InlineData("time,status,after\n10,F,2\n", "Change the status to U")]
    [InlineData("time,status,note\n10,F,\"open\n20,F,x\n30,S,y\n", "row 2: a quotation mark is not closed")]
    [InlineData(
        "time,status,note\n10,F,\"a\"\n20,F,6\" pipe\n30,S,8\" pipe\n",
        "row 3: a quotation mark is not closed"
    )]
    [InlineData("12O\n130\n140\n", "row 1, column 1: \"12O\" is not a number")]
    [InlineData("time\n130\n#DIV/0!\n", "row 3")]
    [InlineData("10 20\n30\n40\n50\n", "row 1, column 1: \"10 20\" is not a number")]
    [InlineData("time\n130\n-\n", "row 3")]
    [InlineData("time,status\nabc,F\n20,S\n", "row 2")]
    [InlineData("time,status\n,S\n20,S\n", "row 2")]
    [InlineData(
        "system,time,status,repairs\nA,10,F,1\nA,20,S,2\n",
        "row 3, column \"system\": \"A\" is also the unit of row 2"
    )]
    [InlineData(
        "system,type,time\nA,failed,10\nB,exploded,20\n",
        "row 3, column \"type\": \"exploded\" is not a type of event"
    )]
    [InlineData("", "it is empty")]
    [InlineData("time,status\n", "there are no rows below \"time, status\"")]
    [InlineData("a,b,d\n1,2,3\n", "The columns are \"a\", \"b\" and \"d\"")]
    [InlineData("{\"time\": [1]}", "it is JSON")]
    [InlineData("<html><table>", "it is HTML or XML")]
    [InlineData("%PDF-1.7", "it is a PDF")]
    [InlineData("PK\u0003\u0004 and no more", "the workbook is damaged")]
    [InlineData("time,status\n10,F\n\0\0\0\0", "it is neither text nor an Excel workbook")]
    public void No_bad_row_or_file_passes(string text, string fault) => Assert.Contains(fault, Error(text));

    [Fact]
    public void The_first_ten_faults_are_listed_in_order_and_the_rest_counted()
    {
        var rows = Enumerable.Range(1, 12).Select(number => $"x,F\n2,Q{number}\n");

        var lines = Error("time,status\n1,F\n" + string.Concat(rows)).Split('\n');

        Assert.Equal(
            Enumerable.Range(3, 10).Select(row => $" row {row}"),
            lines[..^1].Select(line => line.Split(',')[1])
        );
        Assert.Equal("fans.csv: and 14 more errors.", lines[^1]);
    }

    [Fact]
    public void An_unknown_status_is_listed_once_and_hides_no_other_fault()
    {
        var rows = string.Concat(Enumerable.Repeat("2,Q\n", 12));

        Assert.Collection(
            Error($"time,status\n1,F\n{rows}3,lost\nx,F\n").Split('\n'),
            line => Assert.Matches("row 3, .*\"Q\".* The same goes for 11 more rows.$", line),
            line => Assert.Matches("row 15, .*\"lost\".*--suspended.$", line),
            line => Assert.Contains("row 16, column \"time\"", line)
        );
    }

    [Fact]
    public void A_misspelt_option_lists_what_there_is()
    {
        const string Motors = "time,status,celsius\n10,F,150\n";

        Assert.Contains(
            "no column \"kelvin\" for --stress. The columns are \"time\", \"status\" and \"celsius\"",
            Error(Motors, new TableOptions { Stresses = ["kelvin"] })
        );
        Assert.Contains("The roles are time, status,", Error(Motors, Columns("tme=1")));
        Assert.Contains("such as shift_jis", Error(Motors, new TableOptions { Encoding = "klingon" }));
        Assert.Contains("Leave out --sheet", Error(Motors, new TableOptions { Sheet = "1" }));
    }

    [Fact]
    public void A_value_in_a_message_is_short_and_has_no_control_characters()
    {
        var message = Error($"time,status\n1,F\n\u001B[2J{new string('x', 5000)},F\n");

        Assert.True(message.Length < 300 && !message.Any(char.IsControl), message);
    }

    [Fact]
    public void Too_many_rows_are_refused_before_any_is_read() =>
        Assert.Contains(
            "more than 10,000,000 rows",
            Error(Encoding.ASCII.GetBytes(new StringBuilder().Insert(0, "x\n", TableLimits.Rows + 2000).ToString()))
        );

    [Fact]
    public void Too_many_columns_are_refused() =>
        Assert.Contains("more than 16,384 columns", Error("time,status" + new string(',', 20_000) + "x\n10,F\n"));

    [Fact]
    public void Too_many_bytes_are_refused_before_any_is_read()
    {
        using var huge = new HugeStream();

        Assert.Contains(
            "more than 1 GiB",
            TableReader.Read(huge, "huge.csv", null, TestContext.Current.CancellationToken).Refusal?.Message
        );
    }

    [Fact]
    public void Counts_of_pairs_cannot_fill_the_memory() =>
        Assert.Contains(
            "more than 10,000,000 systems",
            Error("time1,status1,time2,status2,count\n1,F,2,F,2000000000\n")
        );

    private sealed class HugeStream : MemoryStream
    {
        public override long Length => 5L << 30;
    }
}
