using Lab.Estimation.Answering;
using Lab.Estimation.Requirements;
using Lab.Estimation.Wording;
using static Lab.Estimation.Tests.Parts;

namespace Lab.Estimation.Tests.Requirements;

public sealed class RequirementTests
{
    [Theory]
    [InlineData("R(500) >= 90%", 500, 0.9)]
    [InlineData("r( 500 h )≥0.9", 500, 0.9)]
    [InlineData("R(1e3 hours) > 99.9 %", 1000, 0.999)]
    [InlineData("R(30 days) >= 97%", 720, 0.97)]
    public void A_reliability_is_read_in_the_unit_of_the_data(string text, double time, double least)
    {
        var requirement = Parsed(text);

        Assert.Equal(new LifeMeasure.Reliability(time), requirement.Measure);
        Assert.Equal(least, requirement.Least);
    }

    [Theory]
    [InlineData("B10 >= 2000", 0.1, 2000)]
    [InlineData("L10 life >= 2000 h", 0.1, 2000)]
    [InlineData("B0.1>=1 year", 0.001, 8766)]
    [InlineData("median >= 5", 0.5, 5)]
    public void A_B_life_is_read(string text, double fraction, double least)
    {
        Assert.Equal(new LifeMeasure.BLife(fraction), Parsed(text).Measure);
        Assert.Equal(least, Parsed(text).Least);
    }

    [Theory]
    [InlineData("10 million rev", "revolutions", 1e7)]
    [InlineData("10 million rev", "million revolutions", 10)]
    [InlineData("10 million", "million revolutions", 10)]
    [InlineData("10e6 revs", "million revolutions", 10)]
    [InlineData("10", "million revolutions", 10)]
    [InlineData("10 Mio. rev.", "×10^6 revolutions", 10)]
    [InlineData("1.5 Mio", "cycles", 1.5e6)]
    [InlineData("2M cycles", "kilocycles", 2000)]
    [InlineData("10 000", "cycles", 1e4)]
    [InlineData("1 000 000 Zyklen", "thousand cycles", 1000)]
    [InlineData("10k", null, 1e4)]
    [InlineData("10k km", "km", 1e4)]
    [InlineData("10km", "km", 10)]
    [InlineData("50 days", "×100 h", 12)]
    [InlineData("1.125", "h", 1.125)]
    public void A_factor_in_the_requirement_or_in_the_data_is_allowed_for(string time, string? unit, double expected)
    {
        var life = Examples.Answer(Requirement.Parse($"L10 >= {time}", new TimeUnit(unit)));
        var mission = Examples.Answer(Requirement.Parse($"R({time}) >= 90%", new TimeUnit(unit)));

        Assert.Equal(expected, life.Least);
        Assert.Equal(new LifeMeasure.Reliability(expected), mission.Measure);
    }

    [Theory]
    [InlineData("500k", "million revolutions")]
    [InlineData("10 million", "Mcyc")]
    [InlineData("5M", "m")]
    [InlineData("10 million rev", null)]
    [InlineData("10 million rev", "cycles")]
    [InlineData("500 h", "1000 h")]
    public void A_factor_that_could_be_misread_is_refused(string time, string? unit) =>
        Assert.Contains("plain number", Requirement.Parse($"L10 >= {time}", new TimeUnit(unit)).Refusal?.Message);

    [Theory]
    [InlineData("", "Write it like")]
    [InlineData("90% at 500", "Write it like")]
    [InlineData("R(500) >= 90", "as 90% or as 0.9")]
    [InlineData("R(500) >= 100%", "No test can show 100%")]
    [InlineData("R(500) <= 90%", "lower limit")]
    [InlineData("R(-5) >= 90%", "above 0")]
    [InlineData("B10 >= 2,000", "no commas")]
    [InlineData("B10 >= 100 00", "Write it like")]
    [InlineData("B10 >= 500.000", "Write 500000 or 500.")]
    [InlineData("B10 >= 10 M", "the data are in \"h\"")]
    [InlineData("B10 >= 10km", "the data are in \"h\"")]
    [InlineData("R(500) >= 0.9k", "as 90% or as 0.9")]
    [InlineData("B10 >= 1e999", "above 0")]
    [InlineData("B100 >= 5", "below 100")]
    [InlineData("B10 >= 2000 km", "the data are in \"h\"")]
    [InlineData("FIT >= 50", "upper limit")]
    public void What_cannot_be_read_is_refused_before_there_are_data(string text, string cause) =>
        Assert.Contains(cause, Refusal(Rows(), new() { Requirements = [text], TimeUnit = "h" }));

    [Fact]
    public void What_could_never_be_judged_is_refused_before_there_are_data()
    {
        var fit = new AnalysisOptions { Requirements = ["FIT <= 50"] };
        var accelerated = fit.Under("celsius", StressLaw.Arrhenius);

        Assert.Contains("--use celsius=VALUE", Refusal(Rows().With("celsius"), accelerated));
        Assert.Contains("\"cycles\"", Refusal(Rows(), fit with { TimeUnit = "cycles" }));
        Assert.Contains("a constant failure rate", Refusal(Rows(), fit with { Models = ["lognormal"] }));
        Assert.Contains("repaired", Refusal(new RepairData([]), fit));
        Assert.Contains("--time-unit", Refusal(Rows(), new() { Requirements = ["B10 >= 2 years"] }));
    }

    private static Requirement Parsed(string text) => Examples.Answer(Requirement.Parse(text, new TimeUnit("h")));

    private static string Refusal(DataSet shape, AnalysisOptions options) =>
        Assert.IsType<Refusal>(Analyzer.Check(shape, options)).Message;
}
