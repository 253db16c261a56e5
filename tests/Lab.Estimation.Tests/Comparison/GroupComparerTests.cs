using Lab.Estimation.Comparison;
using Lab.Estimation.Wording;
using static Lab.Estimation.Tests.Parts;

namespace Lab.Estimation.Tests.Comparison;

/// <summary>Expected values are from R's survival package: survdiff, coxph and survreg.</summary>
public sealed class GroupComparerTests
{
    private static readonly AnalysisOptions Plain = new() { Interval = IntervalMethod.Likelihood };
    private static readonly AnalysisOptions FewRepeats = new() { Repeats = 399 };

    private static readonly LifeData[] Tied =
    [
        Rows(F(5), S(5), F(8), F(8), F(12), S(12), F(15), S(20)),
        Rows(F(5), F(8), S(9), F(12), F(15), F(15), F(22)),
        Rows(F(7), F(12), F(18), S(25)),
    ];

    private static readonly LifeData[] WithCounts =
    [
        Tied[0] with
        {
            Counts = [2, 1, 1, 3, 1, 2, 1, 4],
        },
        Tied[1] with
        {
            Counts = [1, 1, 2, 2, 1, 3, 1],
        },
        Tied[2] with
        {
            Counts = [1, 2, 5, 3],
        },
    ];

    private static readonly LifeData Short = Rows(F(212), F(388), F(455), F(631), F(790), F(300), F(520), F(580));

    [Fact]
    public void Two_designs_give_the_known_tests_and_ratio()
    {
        var all = TwoDesigns();

        var comparison = Compare(
            FewRepeats,
            all.Pick([.. Enumerable.Range(0, 20)]),
            all.Pick([.. Enumerable.Range(20, 20)])
        );

        Near(3.5513490110595516, Test(comparison, "log-rank").Statistic, 1e-9);
        Near(0.2902507460487982, Test(comparison, "same-shape").Statistic, 1e-5);
        Near(3.804588027037539, Test(comparison, "same-scale").Statistic, 1e-6);
        var ratio = Assert.Single(comparison.LifeRatios);
        Near(1.4393948599617585, ratio.Estimate.Value, 1e-6);
        Assert.Equal("B", ratio.Group);
        Assert.Equal("calibrated", ratio.Estimate.Method);
        Assert.Equal(ratio.Estimate.Lower > 1, Test(comparison, "same-scale").PValue <= 0.05);
    }

    [Fact]
    public void The_log_rank_test_allows_for_ties_and_counts()
    {
        Near(0.3901928247548, Test(Compare(Plain, Tied), "log-rank").Statistic, 1e-10);
        Near(2.5819157085091, Test(Compare(Plain, WithCounts), "log-rank").Statistic, 1e-10);
        Near(0.2750072400371, Test(Compare(Plain, WithCounts), "log-rank").PValue, 1e-10);
    }

    [Fact]
    public void The_log_rank_test_with_entry_ages_is_the_score_test_of_an_exact_Cox_model()
    {
        var comparison = Compare(
            Plain,
            WithCounts[0].Entering(0, 0, 5, 0, 8, 0, 3, 12),
            WithCounts[1].Entering(0, 0, 5, 0, 0, 12, 15),
            WithCounts[2].Entering(0, 5, 0, 8)
        );

        Near(5.562321960927, Test(comparison, "log-rank").Statistic, 1e-10);
        Assert.All(comparison.LifeRatios, ratio => Assert.NotNull(ratio.Estimate.Value));
    }

    [Fact]
    public void A_unit_that_fails_as_it_enters_keeps_no_other_late_unit_at_risk()
    {
        var data = Rows(F(5), S(9), S(9)).Entering(5, 5, 0);
        var logRank = new LogRank(groups: 2);

        logRank.AddStratum(data, [0, 1, 2], row => row == 0 ? 0 : 1);

        // One of the two at risk failed: (1 − ½)² / ¼.
        Near(1, logRank.Test()!.Statistic, 1e-12);
    }

    [Theory]
    [InlineData("weibull", 0.8309835258463, 1.2257203257447, 3.40506175158, 3.668296008115)]
    [InlineData("lognormal", 0.9985712296272, 1.4195606426996, 2.797507913831, 3.246663514104)]
    public void Three_groups_follow_the_named_model(string model, double b, double c, double scale, double shape)
    {
        var comparison = Compare(FewRepeats with { Models = [model] }, WithCounts);

        Assert.Equal(model, comparison.Model);
        Near(b, comparison.LifeRatios[0].Estimate.Value, 1e-6);
        Near(c, comparison.LifeRatios[1].Estimate.Value, 1e-6);
        Near(scale, Test(comparison, "same-scale").Statistic, 1e-6);
        Near(shape, Test(comparison, "same-shape").Statistic, 1e-6);
        Assert.Equal("calibrated", Test(comparison, "same-scale").Method);
        Assert.StartsWith("The data show no difference", comparison.Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void Groups_are_compared_at_like_stresses()
    {
        var comparison = Compare(
            FewRepeats.Under("x", StressLaw.Linear),
            WithCounts[0].With("x", 0, 1, 0, 1, 0, 1, 0, 1),
            WithCounts[1].With("x", 0, 1, 0, 1, 0, 1, 0),
            WithCounts[2].With("x", 1, 0, 1, 0)
        );
        var single = Compare(
            Plain.Under("x", StressLaw.Linear),
            Tied[0].With("x", 0, 1, 0, 1, 0, 1, 0, 1),
            Tied[1].With("x", 0, 1, 0, 1, 0, 1, 0),
            Tied[2].With("x", 1, 0, 1, 0)
        );

        Near(0.8226929904537, comparison.LifeRatios[0].Estimate.Value, 1e-6);
        Near(3.323331954602, Test(comparison, "same-scale").Statistic, 1e-6);
        Near(0.3601043854374, Test(single, "log-rank").Statistic, 1e-10);
    }

    [Fact]
    public void A_fixed_shape_is_held_and_a_fixed_scale_is_said_to_be_left_free()
    {
        var comparison = Compare(Plain.Fixing("shape", 2).Fixing("scale", 10), WithCounts);

        Near(0.8127018442473, comparison.LifeRatios[0].Estimate.Value, 1e-6);
        Assert.Equal(["log-rank", "same-scale"], comparison.Hypotheses.Select(test => test.Name));
        Assert.Equal(["fix-not-used"], comparison.Warnings.Select(warning => warning.Code));
    }

    [Fact]
    public void The_sentence_names_the_longer_life_whichever_group_is_first()
    {
        var longer = Rows([.. Short.Lifetimes.Select(life => F(3 * life.Age))]);

        Assert.StartsWith(
            "\"B\" lasts about 3.00 times as long as \"A\" (",
            Compare(FewRepeats, Short, longer).Summary,
            StringComparison.Ordinal
        );
        Assert.StartsWith(
            "\"A\" lasts about 3.00 times as long as \"B\" (",
            Compare(FewRepeats, longer, Short).Summary,
            StringComparison.Ordinal
        );
        Assert.StartsWith(
            "The data show no clear difference",
            Compare(FewRepeats, Short, Short).Summary,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "\"C\" lasts about 3.00 times",
            Compare(FewRepeats, Short, Short, longer).Summary,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(0.049, 0.9, "They differ (")]
    [InlineData(0.05, 0.9, "They differ, but the evidence for that is weak (")]
    [InlineData(0.099, 0.9, "They differ, but the evidence for that is weak (")]
    [InlineData(0.11, 0.9, "They may not (")]
    [InlineData(0.07, 0.95, "They may not (")]
    public void A_rejection_at_5_percent_or_more_is_called_weak(double pValue, double confidence, string start)
    {
        var test = new Hypothesis("same-scale", "likelihood-ratio", 3, pValue);

        Assert.StartsWith(start, HypothesisSentences.Outcome(test, confidence, "They differ", "They may not"));
    }

    [Fact]
    public void A_p_value_above_5_percent_is_no_flat_difference()
    {
        var narrow = Rows(F(295), F(341), F(388), F(412), F(452), F(476), S(120), S(500), S(500), S(500));
        var wide = Rows(F(98), F(156), F(188), F(201), F(233), F(260), F(280), F(311), F(342), S(500));

        var comparison = Compare(FewRepeats with { Confidence = 0.8 }, narrow, wide);

        Assert.Matches("times as long as .* The groups may differ in shape", comparison.Summary);
    }

    [Fact]
    public void One_ratio_does_not_describe_groups_whose_shapes_differ()
    {
        var spread = Rows(F(1), F(9), F(40), F(150), F(500), F(1300), F(4000), F(11_000));

        var comparison = Compare(FewRepeats, Short, spread);

        Assert.Contains("one ratio does not describe them", comparison.Summary, StringComparison.Ordinal);
        Assert.Contains(comparison.Warnings, warning => warning.Code == "shapes-differ");
    }

    [Fact]
    public void A_group_with_no_failures_gets_the_exact_bound_on_either_side()
    {
        var options = new AnalysisOptions { Models = ["exponential"] };
        var unfailed = Counted((S(1000), 10));

        // All 8 failures fall in the other group with the chance (T₁/(T₁ + T₂/ratio))⁸, which is 2.5% at the bound.
        var bound = 10_000 / (Short.Lifetimes.Sum(life => life.Age) * (Math.Pow(0.025, -1 / 8.0) - 1));
        var second = Compare(options, Short, unfailed);
        var first = Compare(options, unfailed, Short);

        Near(bound, second.LifeRatios[0].Estimate.Lower, 1e-6);
        Near(1 / bound, first.LifeRatios[0].Estimate.Upper, 1e-6);
        Assert.Null(second.LifeRatios[0].Estimate.Value);
        Assert.StartsWith("\"A\" lasts at least", first.Summary, StringComparison.Ordinal);
        Assert.NotNull(Compare(FewRepeats, Short, unfailed, Short).LifeRatios[0].Estimate.Lower);
    }

    [Fact]
    public void Groups_with_nothing_to_compare_say_so()
    {
        Assert.StartsWith("Nothing failed", Compare(Plain, Rows(S(5)), Rows(S(9))).Summary, StringComparison.Ordinal);
        Assert.Equal(new Estimate(null), Compare(FewRepeats, Short, Rows()).LifeRatios[0].Estimate);
        Assert.Contains(Compare(Plain, Rows(F(5)), Rows(F(9))).Warnings, warning => warning.Code == "no-life-ratios");
    }

    [Fact]
    public void Inspected_groups_get_likelihood_intervals()
    {
        var first = Counted((W(0, 100), 2), (W(100, 200), 4), (W(200, 300), 3), (S(300), 1));
        var second = first with { Counts = [1, 2, 3, 4] };

        var comparison = Compare(FewRepeats, first, second);

        Assert.Equal("likelihood", comparison.LifeRatios[0].Estimate.Method);
        Assert.Null(comparison.Calibration);
    }

    [Fact]
    public void Systems_are_compared_by_their_own_lives()
    {
        var scenario = Examples.Freund(TestDesign.Of(12));
        var first = (ComponentData)scenario.Drawn(seed: 1);
        var second = (ComponentData)scenario.Drawn(seed: 2);

        var comparison = Compare(Plain with { Models = ["freund"] }, first, second);

        Assert.Equal(Compare(Plain, first.SystemLives(), second.SystemLives()).LifeRatios[0], comparison.LifeRatios[0]);
        Assert.Contains(comparison.Warnings, warning => warning.Code == "comparison-model");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(21)]
    public void Too_few_or_too_many_groups_are_refused(int count)
    {
        var outcome = GroupComparer.Compare(Named([.. Enumerable.Repeat(Short, count)]), Plain, Examples.Cancellation);

        Assert.Contains("2 to 20 groups", outcome.Refusal!.Message, StringComparison.Ordinal);
    }

    private static LifeData TwoDesigns()
    {
        var rows = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "data/two-designs.csv")).Skip(1);
        var cells = rows.Select(row => row.Split(','));
        return Rows([.. cells.Select(row => Lifetime.Ended(Samples.Number(row[0]), failed: row[1] == "F"))]);
    }

    private static DataGroup[] Named(DataSet[] groups) =>
        [.. groups.Select((data, place) => new DataGroup($"{(char)('A' + place)}", data))];

    private static GroupComparison Compare(AnalysisOptions options, params DataSet[] groups) =>
        Examples.Answer(GroupComparer.Compare(Named(groups), options, Examples.Cancellation));

    private static Hypothesis Test(GroupComparison comparison, string name) =>
        comparison.Hypotheses.Single(test => test.Name == name);
}
