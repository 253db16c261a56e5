using Lab.Estimation.Requirements;
using static Lab.Estimation.Tests.Parts;

namespace Lab.Estimation.Tests.Requirements;

/// <summary>The exact bounds are from R's qbeta and qchisq.</summary>
public sealed class VerdictTests
{
    private static readonly AnalysisOptions Ninety = new() { Confidence = 0.9, TimeUnit = "h" };

    [Theory]
    [InlineData(22, 0, Verdict.Met, 0.900628020211)]
    [InlineData(21, 0, Verdict.NotShown, 0.896150501947)]
    [InlineData(30, 1, Verdict.NotShown, 0.876430009325)]
    [InlineData(38, 1, Verdict.Met, 0.901453291218)]
    [InlineData(52, 2, Verdict.Met, 0.900873523263)]
    public void A_demonstration_test_is_judged_by_counting(int units, int failures, Verdict verdict, double bound)
    {
        var result = Judged(Demonstration(units, failures), "R(900) >= 90%");

        Assert.Equal(verdict, result.Verdict);
        Assert.Equal("binomial", result.Method);
        Near(bound, result.Bound, 1e-9);
    }

    // These are the tests that relstat plan demonstration gives for one and for two failures.
    [Theory]
    [InlineData(10, new double[] { 990 }, 0.902408788529)]
    [InlineData(10, new double[] { 5 }, 0.902408788529)]
    [InlineData(14, new double[] { 700, 990 }, 0.902284115794)]
    public void A_test_that_passes_its_plan_with_a_known_shape_is_met(int units, double[] failures, double bound)
    {
        var data = Rows([.. failures.Select(F), .. Enumerable.Repeat(S(1000), units - failures.Length)]);
        var options = Ninety.Fixing("shape", 2) with { Requirements = ["R(500) >= 90%"] };

        var result = Analysed(data, options).Answer!.Requirements[0];

        Assert.Equal(Verdict.Met, result.Verdict);
        Near(bound, result.Bound, 1e-9);
    }

    // Ten exponential lives with a total of 5,500 h have exact bounds: -ln(0.9) × 11,000 h / χ², with 20 degrees of
    // freedom. The tables give 28.412 and 12.443, and so 40.79 h and 93.14 h. The simulation only comes near them.
    [Theory]
    [InlineData(36, false)]
    [InlineData(40.79, true)]
    [InlineData(46, false)]
    [InlineData(93.14, true)]
    [InlineData(105, false)]
    public void A_verdict_that_another_seed_could_change_is_called_close(double required, bool isClose)
    {
        var data = Rows([.. Enumerable.Range(1, 10).Select(place => F(100 * place))]);
        var options = Ninety with { Models = ["exponential"], Requirements = [$"B10 >= {required}"] };

        var result = Analysed(data, options).Answer!.Requirements[0];

        Assert.Equal("calibrated", result.Method);
        Assert.Equal(isClose, result.Message.Contains("another seed could change the verdict"));
    }

    [Fact]
    public void A_requirement_is_not_met_where_even_the_good_side_misses_it()
    {
        var result = Judged(Demonstration(20, 9), "R(900) >= 90%");

        // The upper bound is 0.70707, and is rounded outward.
        Assert.Equal(Verdict.NotMet, result.Verdict);
        Assert.Equal("11 of 20 units outlived 900 h. The data show at most 70.8%.", result.Message);
    }

    [Theory]
    [InlineData(21, 0, 1)]
    [InlineData(30, 1, 8)]
    [InlineData(40, 2, 12)]
    public void What_is_not_shown_says_how_many_more_units_would_show_it(int units, int failures, int more)
    {
        var result = Judged(Demonstration(units, failures), "R(900) >= 90%");

        Assert.Equal(more, result.MoreUnits);
        Assert.Equal(900, result.MoreUnitsTime);
    }

    [Fact]
    public void Units_that_stopped_short_of_the_mission_need_only_run_on()
    {
        var result = Judged(Counted((S(800), 25)), "R(900) >= 90%");

        Assert.Equal(Verdict.NotShown, result.Verdict);
        Assert.Equal(100, result.MoreTime);
        Assert.Equal(22, result.MoreUnits);
    }

    [Fact]
    public void A_unit_that_was_taken_off_early_is_not_counted_as_a_survivor() =>
        Near(0.908517575652, Judged(Counted((S(900), 24), (S(300), 6)), "R(900) >= 90%").Bound, 1e-9);

    [Theory]
    [InlineData(38, Verdict.Met)]
    [InlineData(30, Verdict.NotShown)]
    public void After_one_failure_a_B_life_is_judged_like_its_reliability(int units, Verdict verdict) =>
        Assert.Equal(verdict, Judged(Demonstration(units, 1), "B10 >= 900").Verdict);

    [Fact]
    public void An_uncalibrated_bound_allows_for_one_more_failure()
    {
        // With one failure among 30, the plain likelihood bound would pass a product that counting does not.
        var weibull = Ninety with { Models = ["weibull"] };
        var plain = Judged(
            Demonstration(30, 1),
            "R(900) >= 90%",
            weibull with
            {
                Interval = IntervalMethod.Likelihood,
            }
        );

        Assert.Equal(Verdict.Met, plain.Verdict);
        Assert.Equal(Verdict.NotShown, Judged(Demonstration(30, 1), "R(900) >= 90%", weibull).Verdict);
    }

    [Fact]
    public void A_mean_life_has_two_more_degrees_of_freedom_after_a_time_limit()
    {
        var exponential = Ninety with { Models = ["exponential"] };
        var typeOne = Examples.Lives(Examples.FiveFailures, [1000, 1000, 1000, 1000, 1000]);

        Near(803.894161793, Judged(Examples.TypeTwo, "MTTF >= 800", exponential).Bound, 1e-9);
        Near(806.066076928, Judged(typeOne, "MTTF >= 800", exponential).Bound, 1e-9);
    }

    [Theory]
    [InlineData("h", 1000)]
    [InlineData("min", 60_000)]
    public void A_FIT_is_in_hours_at_the_use_condition(string unit, double duration)
    {
        var data = Counted((S(duration), 77)).With("celsius", 125);
        var options = new AnalysisOptions { Confidence = 0.6, TimeUnit = unit };

        var result = Judged(
            data,
            "FIT <= 200",
            options.Under("celsius", StressLaw.Arrhenius, use: 55).Fixing("slope.celsius", 0.7)
        );

        Assert.Equal(Verdict.Met, result.Verdict);
        Near(153.259335195, result.Bound, 1e-7);
    }

    [Fact]
    public void Otherwise_the_bound_is_the_one_sided_bound_of_the_answer()
    {
        var oneSided = Analysed(Sample("genfan"), Ninety with { Bounds = Bounds.Lower }).Answer!;

        Assert.Equal(oneSided.Life[1].Estimate.Lower, Judged(Sample("genfan"), "B10 >= 1000").Bound);
    }

    [Fact]
    public void Doing_what_the_message_asks_shows_the_requirement()
    {
        var options = Ninety with { Interval = IntervalMethod.Likelihood };
        var result = Judged(Examples.TypeTwo, "B10 >= 250", options);
        Verdict? After(long units) =>
            Judged(
                new LifeData([
                    .. Examples.TypeTwo.Lifetimes,
                    .. Enumerable.Repeat(S(result.MoreUnitsTime!.Value), (int)units),
                ]),
                "B10 >= 250",
                options
            ).Verdict;

        Assert.Equal(Verdict.Met, After(result.MoreUnits!.Value));
        Assert.Equal(Verdict.NotShown, After(result.MoreUnits.Value - 1));
    }

    [Theory]
    [InlineData(22, true, "It will be if nothing else fails until 900 h.")]
    [InlineData(20, false, "Add 2 units, and run them for 900 h. The whole test runs until 1,200 h.")]
    public void A_running_test_gets_a_prospect_and_no_verdict(int units, bool canBeMet, string message)
    {
        var prospects = new Prospects(TestTime: 300, EndsAt: 900, stop => Counted((S(stop), units)))
        {
            NewUnitsFrom = 300,
        };
        var soFar = Analysed(Counted((S(300), units)), Ninety);

        var analysis = prospects.AddTo(soFar, Ninety with { Requirements = ["R(900) >= 90%"] }, Examples.Cancellation);

        var result = Assert.Single(analysis.Answer!.Requirements);
        Assert.Null(result.Verdict);
        Assert.Equal(canBeMet, result.CanStillBeMet);
        Assert.Contains(message, result.Message);
    }

    // 23 survivors of 25 show 80.1%, and 22 of 24 show 79.3%.
    [Fact]
    public void Units_that_stopped_just_short_are_advised_to_run_on_beside_fewer_new_ones()
    {
        var result = Judged(
            Counted((Lifetime.Failed(310), 1), (Lifetime.Failed(720), 1), (S(952), 20)),
            "R(1000) >= 80%"
        );

        Assert.Contains("the 20 suspended units run for 48 h longer and 3 more units run for 1,000 h", result.Message);
    }

    [Fact]
    public void An_age_that_only_rounding_leaves_short_reaches_the_mission() =>
        Assert.Equal(Verdict.Met, Judged(Counted((S(Math.BitDecrement(900)), 22)), "R(900) >= 90%").Verdict);

    [Fact]
    public void A_failure_that_only_rounding_puts_after_the_mission_is_no_survivor()
    {
        var result = Judged(Counted((Lifetime.Failed(1024.4 - 24.4), 1), (S(1000), 21)), "R(1000) >= 90%");

        Assert.Equal(Verdict.NotShown, result.Verdict);
        Assert.Contains("21 of 22 units outlived", result.Message);
    }

    [Theory]
    [InlineData(20, true)]
    [InlineData(22, false)]
    public void Advice_to_test_on_names_the_risk_of_that(int units, bool isNamed) =>
        Assert.Equal(isNamed, Judged(Counted((S(900), units)), "R(900) >= 90%").Message.Contains("a wrong MET"));

    private static LifeData Demonstration(int units, int failures) =>
        Examples.Lives(
            [.. Enumerable.Range(0, failures).Select(failure => 787.0 - 40 * failure)],
            [.. Enumerable.Repeat(900.0, units - failures)]
        );

    private static RequirementResult Judged(DataSet data, string requirement, AnalysisOptions? options = null) =>
        Assert.Single(Analysed(data, (options ?? Ninety) with { Requirements = [requirement] }).Answer!.Requirements);
}
