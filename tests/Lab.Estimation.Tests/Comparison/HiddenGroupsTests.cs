using static Lab.Estimation.Tests.Parts;

namespace Lab.Estimation.Tests.Comparison;

public sealed class HiddenGroupsTests
{
    private static readonly AnalysisOptions Weibull = Wald with { Models = ["weibull"] };

    [Fact]
    public void A_spare_column_that_splits_the_lives_is_named_with_its_options()
    {
        var warning = Assert.Single(Warnings(WithSpareStress(Sample("imotor")), Weibull));

        Assert.Contains("--by 'Oven °C'", warning.Message);
        Assert.Contains("--stress 'Oven °C:arrhenius'", warning.Message);
    }

    [Fact]
    public void A_column_that_only_repeats_the_fitted_stress_is_not() =>
        Assert.Empty(Warnings(WithSpareStress(Sample("imotor")), Weibull.Under("celsius", StressLaw.Arrhenius)));

    [Fact]
    public void Lots_that_do_not_differ_are_seldom_warned_of()
    {
        var lots = new SpareColumn("Lot", ["A", "B", "C"], [.. Enumerable.Range(0, 30).Select(row => (byte)(row % 3))]);
        var scenario = Examples.Weibull(TestDesign.Of(30) with { StopAtTime = 900 });
        LifeData Test(int seed) => (LifeData)scenario.Drawn(seed) with { SpareColumns = [lots] };

        Assert.InRange(Enumerable.Range(1, 200).Count(seed => Warnings(Test(seed), Weibull).Count > 0), 0, 4);
    }

    private static LifeData WithSpareStress(LifeData data)
    {
        var levels = data.Stresses[0].Levels;
        var distinct = levels.Distinct().ToList();
        var column = new SpareColumn(
            "Oven °C",
            [.. distinct.Select(level => $"{level}")],
            [.. levels.Select(level => (byte)distinct.IndexOf(level))]
        );
        return data with { SpareColumns = [column] };
    }

    private static List<Warning> Warnings(LifeData data, AnalysisOptions options) =>
        [.. Analysed(data, options).Warnings.Where(warning => warning.Code == "groups-differ")];
}
