using Lab.Cli.Tests.FileAnalysis;
using static Lab.Cli.Tests.Relstat;

namespace Lab.Cli.Tests.Planning;

public sealed class SimulateTests
{
    private const string Weibull = "simulate --model weibull -p shape=2 -p scale=1000";

    [Fact]
    public async Task A_type_II_test_suspends_the_rest_at_its_last_failure()
    {
        var rows = (await RunAsync($"{Weibull} --systems 10 --stop-after 4".Split(' ')))
            .Out.TrimEnd()
            .Split('\n')
            .Skip(1)
            .Select(line => line.Split(','))
            .ToLookup(cells => cells[2], cells => double.Parse(cells[1], provider: null));

        Assert.Equal(4, rows["F"].Count());
        Assert.Equal(Enumerable.Repeat(rows["F"].Max(), 6), rows["S"]);
    }

    [Fact]
    public async Task The_seed_decides_the_draws()
    {
        async Task<string> DrawAsync(int seed) => (await RunAsync($"{Weibull} -n 5 --seed {seed}".Split(' '))).Out;

        Assert.Equal(await DrawAsync(7), await DrawAsync(7));
        Assert.NotEqual(await DrawAsync(7), await DrawAsync(8));
    }

    [Theory]
    [InlineData("weibull", "-p shape=2 -p scale=1000 --stop-at 900", "", "shape", 2)]
    [InlineData(
        "weibull",
        "-p shape=2 -p intercept=10 -p slope.volts=-2 --stress volts:power --levels volts=5,10,20",
        "--stress volts:power",
        "slope.volts",
        -2
    )]
    [InlineData("spurrier-weier", "-p shape=2 -p scale=500 -p loadFactor=2 --stop-after 1500", "", "loadFactor", 2)]
    [InlineData(
        "marshall-olkin",
        "-p rate1=1 -p rate2=2 -p rateBoth=1 -p shape=1.5 --structure series",
        "",
        "rate2",
        2
    )]
    [InlineData(
        "marshall-olkin",
        "-p rate1=1 -p rate2=2 -p rateBoth=1 -p shape=1.5 --structure series --survivors watched "
            + "--component-times 0.5,0.9",
        "",
        "rate2",
        2
    )]
    [InlineData(
        "shared-frailty",
        "-p lifeRate=0.01 -p lifeShape=1.3 -p repairRate=0.06 -p repairShape=1.2 -p frailtyVariance=0.9 --stop-at 40",
        "",
        "lifeShape",
        1.3
    )]
    public async Task Its_table_and_its_log_both_fit_back_to_the_truth(
        string model,
        string scenario,
        string options,
        string parameter,
        double truth
    )
    {
        async Task<Run> FitAsync(string format)
        {
            var drawn = await RunAsync($"simulate --model {model} {scenario} -n 2000 --format {format}".Split(' '));
            var fitted = await PipeAsync(
                drawn.Out,
                $"fit - --model {model} --interval wald --json {options}".Trim().Split(' ')
            );
            Assert.True(fitted.Status == 0, drawn.Error + fitted.Error);
            return fitted;
        }

        var (table, log) = (await FitAsync("table"), await FitAsync("events"));

        Assert.Equal(truth, FitTests.Estimate(table.Json, parameter), 0.15 * Math.Abs(truth));
        Assert.Equal(table.Json.GetProperty("data").ToString(), log.Json.GetProperty("data").ToString());

        // Only the log has the repairs' times, so there the two estimates differ a little.
        Assert.Equal(
            FitTests.Estimate(table.Json, parameter),
            FitTests.Estimate(log.Json, parameter),
            model == "shared-frailty" ? 0.1 : 1e-7
        );
    }

    [Theory]
    [InlineData("simulate -n 5", "Name the model")]
    [InlineData(Weibull, "--units 20")]
    [InlineData("simulate --model weibull -p shape=2 -n 5", "needs a value for scale")]
    [InlineData("simulate --model weibull -p shap=2 -n 5", "It has shape, scale")]
    [InlineData(Weibull + " -n 5,10", "use relstat plan")]
    [InlineData(Weibull + " -n 1,000", "could be one number or a list")]
    [InlineData(Weibull + " -n 5 --stress volts:power", "--levels volts=")]
    [InlineData(Weibull + " -n 5 --format xml", "Use table or events")]
    public async Task Bad_usage_has_status_2_and_names_the_way_out(string line, string advice)
    {
        var run = await RunAsync(line.Split(' '));

        Assert.Equal((2, ""), (run.Status, run.Out));
        Assert.Contains(advice, run.Error);
    }
}
