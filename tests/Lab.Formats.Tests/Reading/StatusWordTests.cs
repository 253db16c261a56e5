using System.Text;
using Lab.Formats.Reading;
using static Lab.Formats.Tests.Reading.TestTables;

namespace Lab.Formats.Tests.Reading;

public sealed class StatusWordTests
{
    private const string Hoses = "time,status\n10,Burst\n20,Machine sold\n30,burst\n40,PM\n50,Abrasion\n60,\n";

    private static readonly TableOptions AtEndOfJanuary = new() { AsOf = new DateOnly(2024, 1, 31) };

    [Fact]
    public void Each_unknown_word_gets_its_own_choice()
    {
        var question = Ask(Hoses);

        Assert.Equal(
            [
                "an empty cell (1 row)",
                "\"Abrasion\" (1 row)",
                "\"Burst\" (2 rows)",
                "\"Machine sold\" (1 row)",
                "\"PM\" (1 row)",
            ],
            question.Parts.Select(part => part.Text)
        );
        Assert.Contains("For \"PM\" (1 row), add --failed PM or --suspended PM.", Error(Hoses));
        int[] choices = [1, 0, 0, 1, 1];
        var answers = question.Parts.Zip(choices, (part, choice) => part.Answers[choice]);
        var options = answers.Aggregate(new TableOptions(), (soFar, answer) => soFar.With(answer));
        Assert.Equal("10 20+ 30 40+ 50 60+", Read(Hoses, options).Lives());
    }

    [Fact]
    public void Reasons_for_removal_get_no_ready_reading()
    {
        var question = Ask(Hoses.Replace("status", "Reason for removal"));

        Assert.Equal(
            ["--column status=\"Reason for removal\"", "--column status=none"],
            question.Answers.Select(answer => answer.Arguments)
        );
    }

    [Theory]
    [InlineData("burst leak", 2)]
    [InlineData("F S burst burst sold", 2)]
    [InlineData("0 1", 0)]
    [InlineData("yes Y no", 0)]
    public void Two_words_may_have_one_meaning_but_two_codes_are_opposites(string values, int parts) =>
        Assert.Equal(
            parts,
            Ask("time,status\n" + string.Concat(values.Split(' ').Select(value => $"10,{value}\n"))).Parts.Length
        );

    [Theory]
    [InlineData("Machine sold")]
    [InlineData("scrapped")]
    [InlineData("PM")]
    [InlineData("Preventive")]
    [InlineData("planned replacement")]
    public void A_withdrawal_is_no_failure_without_a_choice(string reason)
    {
        var rows = $"10,burst\n20,{reason}\n30,leak\n40,running\n";

        var shortCut = Assert.Single(Ask($"time,status\n{rows}").Answers);

        Assert.Equal("10 20+ 30 40+", Read($"time,status\n{rows}", new TableOptions().With(shortCut)).Lives());
        Assert.Contains(
            $"\"{reason}\" (1 row) may mean that the unit did not fail",
            Error(
                $"Installed,Removed,Failure mode\n2024-01-01,2024-01-11,{reason}\n"
                    + "2024-01-02,2024-01-22,leak\n2024-01-03,,\n",
                AtEndOfJanuary
            )
        );
    }

    [Fact]
    public void A_cause_that_only_looks_like_a_withdrawal_is_a_failure() =>
        Assert.Equal("10 20 30+", Read("time,failure mode\n10,solder\n20,unplanned stop\n30,running\n").Lives());

    [Theory]
    [InlineData("still in service")]
    [InlineData("Still running")]
    [InlineData("in operation")]
    [InlineData("not removed")]
    [InlineData("noch im Einsatz")]
    public void Words_for_still_running_are_an_open_end(string words)
    {
        var table = Read(EndingIn(words), AtEndOfJanuary);

        Assert.Equal("10 20 28+", table.Lives());
        Assert.Contains($"It read \"{words}\" (1 row) as no end date", table.Notes[0]);
    }

    [Theory]
    [InlineData("not in service")]
    [InlineData("removed")]
    [InlineData("running?")]
    public void Other_words_are_no_end_date(string words) =>
        Assert.Contains("If the unit still works, empty the cell.", Error(EndingIn(words), AtEndOfJanuary));

    [Fact]
    public void OK_is_a_suspension_only_beside_a_word_for_failed()
    {
        Assert.Equal("10 20+ 30+", Read("time,status\n10,FAIL\n20,OK\n30,i.O.\n").Lives());
        Assert.Contains("does not say which status means failed", Error("time,status\n10,OK\n20,OK\n"));
        Assert.Contains("--suspended Removed", Error("time,status\n10,FAIL\n20,OK\n30,Removed\n"));
    }

    private static string EndingIn(string words) =>
        $"Installed,Removed\n2024-01-01,2024-01-11\n2024-01-02,2024-01-22\n2024-01-03,{words}\n";

    private static Question Ask(string text)
    {
        using var file = new MemoryStream(Encoding.UTF8.GetBytes(text));
        var reading = TableReader.Examine(file, "hoses.csv", null, new(), TestContext.Current.CancellationToken);
        return Assert.IsType<Question>(reading.Question);
    }
}
