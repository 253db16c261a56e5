using System.Text;
using Lab.Estimation;
using Lab.Formats.Reading;
using Lab.Formats.Records;
using static Lab.Formats.Tests.Reading.TestTables;

namespace Lab.Formats.Tests.Reading;

/// <summary>The columns that name units, groups and failure modes, and the ways in which people spell those.</summary>
public sealed class LabelTests
{
    private static readonly AnalysisOptions Quick = new() { Models = ["exponential"], Interval = IntervalMethod.Wald };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("Tin", "tin", true)]
    [InlineData("Tin", "TIN", true)]
    [InlineData("Bolt Co", "BoltCo", true)]
    [InlineData("Lot  A", "LOT A", true)]
    [InlineData("Gold", "Gold.", true)]
    [InlineData("Gold", "Ｇｏｌｄ", true)]
    [InlineData("85 C", "85C", true)]
    [InlineData("A", "a", false)]
    [InlineData("Lot A", "Lot a", false)]
    [InlineData("mW", "MW", false)]
    [InlineData("5 mOhm", "5 MOhm", false)]
    public void Alike_groups_are_joined_or_kept_apart_and_the_first_note_says_which(
        string one,
        string other,
        bool areOne
    )
    {
        var tables = Grouped($"kind,time,status\n{one},10,F\n{other},20,F\n{one},30,S\n");

        Assert.Equal(areOne ? ["10 20 30+"] : ["10 30+", "20"], tables.Select(table => table.Lives()));
        Assert.Contains($"group \"{other}\" {(areOne ? "as" : "apart from")} \"{one}\"", tables[0].Notes[0]);
    }

    [Fact]
    public void A_space_between_digits_tells_groups_apart() =>
        Assert.Equal(2, Grouped("kind,time,status\nLot 1 12,10,F\nLot 11 2,20,F\n").Count);

    [Fact]
    public void The_groups_of_a_test_in_a_lab_are_joined_in_the_same_way()
    {
        var data = Read("time\n10\n20\n30\n40\n").Data!;
        var whole = Analyzer.Analyze(data, Quick, null, Cancellation).Value!.ToRecord();

        var result = whole.WithGroups(data, ["Tin", "tin", "A", "a"], Quick, Cancellation);

        Assert.Equal(["Tin", "A", "a"], result.Groups!.Select(group => group.Group));
        var warning = Assert.Single(result.Warnings, warning => warning.Code == "alike-labels");
        Assert.Matches("\"tin\" as \"Tin\".*\"a\" apart from \"A\"", warning.Message);
    }

    [Fact]
    public void Alike_modes_are_one()
    {
        var table = Read("time,status,mode\n10,F,Seal leak\n20,F,seal  leak\n30,F,wear\n");

        Assert.Equal<string?>(["Seal leak", "Seal leak", "wear"], ((LifeData)table.Data!).Modes);
        Assert.Contains("failure mode \"seal  leak\" as \"Seal leak\"", table.Notes[0]);
    }

    [Theory]
    [InlineData("seal leak", "SealLeak", false)]
    [InlineData("A", "a", true)]
    public void The_analysis_warns_where_it_joins_modes_whose_case_may_be_meant(string one, string other, bool warns)
    {
        var data = (LifeData)Read("time\n10\n20\n30\n").Data! with { Modes = [one, other, one] };

        var analysis = Analyzer.Analyze(data, Quick, null, Cancellation).Value!;

        Assert.Equal(3, Assert.Single(analysis.Modes).Failures);
        Assert.Equal(warns, analysis.Warnings.Any(warning => warning.Code == "alike-labels"));
    }

    [Fact]
    public void A_log_keeps_the_names_of_its_units_and_components_and_points_out_alike_ones()
    {
        var table = Read("system,type,time,component\nP1,failed,10,Motor\np1,failed,20,motor\n");

        Assert.Equal(["P1", "p1"], table.Systems.Select(system => system.Id));
        Assert.Matches("unit \"p1\" apart from \"P1\".*component \"motor\" apart from \"Motor\"", table.Notes[0]);
    }

    [Theory]
    [InlineData("Plating", "Tin|tin|Gold|Gold", true)]
    [InlineData("Oven", "85|85|125|125", true)]
    [InlineData("Plating", "Tin|Tin|Tin|Gold", false)]
    [InlineData("Plating", "Tin|Tin||", false)]
    [InlineData("Operator remarks", "noisy|noisy|quiet|quiet", false)]
    [InlineData("Date", "2025-01-13|2025-01-13|2025-01-14|2025-01-14", false)]
    public void A_column_of_a_few_labels_is_offered_for_comparing(string header, string values, bool isOffered)
    {
        var rows = values.Split('|').Select((value, row) => $"{value},{900 + (70 * row)},F\n");
        var table = Read($"{header},time,status\n{string.Concat(rows)}");

        Assert.Equal<string>(isOffered ? [header] : [], table.GroupColumns);
    }

    [Theory]
    [InlineData("crack", "", false)]
    [InlineData("", "shiny", false)]
    [InlineData("Brno", "Linz", true)]
    public void A_column_that_is_filled_only_for_failures_or_only_for_survivors_is_no_group(
        string failed,
        string other,
        bool areGroups
    )
    {
        var rows = Enumerable.Range(1, 8).Select(time => $"{time},F,{failed}\n20,S,{other}\n");
        var data = Read($"time,status,Seen\n{string.Concat(rows)}").Data!;

        var analysis = Analyzer.Analyze(data, Quick, null, Cancellation).Value!;

        Assert.Equal(areGroups, analysis.Warnings.Any(warning => warning.Code == "groups-differ"));
    }

    [Theory]
    [InlineData("S/N", true)]
    [InlineData("Bearing no.", true)]
    [InlineData("Serial #", true)]
    [InlineData("Valve#", true)]
    [InlineData("Sample ID", true)]
    [InlineData("Ventil-Nr.", true)]
    [InlineData("DUT", true)]
    [InlineData("Lot no.", false)]
    [InlineData("Subset ID", false)]
    public void A_header_may_name_the_units(string header, bool namesUnits)
    {
        var data = (LifeData)Read($"{header},time,status\nB7,10,F\nB9,20,S\n").Data!;

        Assert.Equal<string>(namesUnits ? ["B7", "B9"] : [], data.Ids);
    }

    [Theory]
    [InlineData("pitting", "cage", true)]
    [InlineData("yes", "yes", false)]
    public void Damage_is_the_failure_mode_if_it_names_one(string one, string other, bool isMode)
    {
        var data = (LifeData)Read($"time,status,Damage\n10,F,{one}\n20,F,{other}\n30,S,\n").Data!;

        Assert.Equal<string?>(isMode ? [one, other, null] : [], data.Modes);
    }

    private static IReadOnlyList<Table> Grouped(string text) =>
        TableReader
            .ReadGroups(new MemoryStream(Encoding.UTF8.GetBytes(text)), "f.csv", "kind", null, Cancellation)
            .Value!;
}
