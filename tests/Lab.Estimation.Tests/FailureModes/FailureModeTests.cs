using System.Globalization;
using static Lab.Estimation.Tests.Parts;

namespace Lab.Estimation.Tests.FailureModes;

/// <summary>The known answers are from R: survreg for each mode, and integrate for the shares.</summary>
public sealed class FailureModeTests
{
    private static readonly AnalysisOptions Weibull = Wald with { Models = ["weibull"], MissionTimes = [300] };

    private static LifeData TwoModes
    {
        get
        {
            var path = Path.Combine(AppContext.BaseDirectory, "data", "two-modes.csv");
            var rows = File.ReadLines(path).Skip(1).Select(line => line.Split(','));
            return Labelled([
                .. rows.Select(cells =>
                    (double.Parse(cells[0], CultureInfo.InvariantCulture), cells[1] == "F" ? cells[2] : null)
                ),
            ]);
        }
    }

    [Fact]
    public void Each_mode_is_fitted_and_the_answer_is_for_all_together()
    {
        var analysis = Analysed(TwoModes, Weibull);

        Assert.Equal(["wear", "surge"], analysis.Modes.Select(mode => mode.Mode));
        Near(4.839570276674656, analysis.Modes[0].Fits[0]["shape"].Value, 1e-7);
        Near(0.8709470642725384, analysis.Modes[1].Fits[0]["shape"].Value, 1e-7);
        Near(0.389017716037, analysis.Answer!.Reliability[0].Estimate.Value, 1e-7);
        Near(46.911924298957, analysis.Answer.Life[1].Estimate.Value, 1e-7);
    }

    [Fact]
    public void Each_mode_has_its_share_and_the_life_without_it()
    {
        var analysis = Analysed(TwoModes, Weibull);
        var surge = analysis.Modes[1];

        Near(0.357850188737, analysis.Modes[0].Share, 1e-3);
        Near(1 - 0.357850188737, surge.Share, 1e-3);
        Near(0.660938389183, surge.ReliabilityWithout, 1e-7);
        Near(226.097594405401, surge.B10Without, 1e-7);
        Assert.Contains("\"surge\" matters most", analysis.Answer!.Summary);
    }

    [Fact]
    public void An_excluded_mode_counts_as_suspensions_whatever_its_letter_case()
    {
        var analysis = Analysed(TwoModes, Weibull with { ExcludedModes = ["Surge"] });

        Assert.Equal(27, analysis.Data.Failed);
        Assert.True(analysis.Modes[1].Excluded);
        Near(226.097594405401, analysis.Answer!.Life[1].Estimate.Value, 1e-7);
    }

    [Fact]
    public void Excluding_a_mode_that_never_occurred_is_said_and_changes_nothing()
    {
        var analysis = Analysed(TwoModes, Weibull with { ExcludedModes = ["surg"] });

        Assert.Contains(analysis.Warnings, warning => warning.Code == "unknown-mode");
        Near(0.389017716037, analysis.Answer!.Reliability[0].Estimate.Value, 1e-7);
        Assert.DoesNotContain("without", analysis.Answer.Summary);
    }

    [Fact]
    public void A_rare_mode_and_an_unlabelled_failure_stay_in_the_answer()
    {
        var data = Labelled((50, ""), (80, "seal"), (400, "wear"), (450, "wear"), (520, "wear"), (600, null));

        var analysis = Analysed(data, Weibull);

        // The two rare failures in 2,100 hours share one constant rate.
        var wear = analysis.Modes[0].Fits[0].Reliability[0].Estimate.Value!.Value;
        Near(wear * Math.Exp(-300 * 2 / 2100.0), analysis.Answer!.Reliability[0].Estimate.Value, 1e-7);
        Assert.Contains("constant failure rate", analysis.Modes.Single(mode => mode.Mode == "unlabelled").Treatment);
        Assert.Contains(analysis.Warnings, warning => warning.Code == "unlabelled-failures");
    }

    [Fact]
    public void Labels_that_are_all_rare_leave_the_answer_as_it_is_without_them()
    {
        var data = Examples.TypeTwo with { Modes = ["a", "a", "b", "b", "c", null, null, null, null, null] };

        Assert.Equal(Analysed(Examples.TypeTwo, new()).Answer!.Life, Analysed(data, new()).Answer!.Life);
    }

    [Fact]
    public void After_few_failures_the_modes_together_are_calibrated()
    {
        var few = TwoModes.Pick([.. Enumerable.Range(0, 20)]);

        var b10 = Analysed(few, new() { Models = ["weibull"] }).Answer!.Life[1].Estimate;

        Assert.Equal("calibrated", b10.Method);
        Assert.InRange(46.911924298957, b10.Lower!.Value, b10.Upper!.Value);
    }

    // The two rare failures alone bound B10 by χ² with 6 degrees of freedom: -ln 0.9 × 2 × 27,917 / 10.645 = 553.
    [Fact]
    public void Naming_rare_modes_shows_no_more_than_their_failures_allow()
    {
        var data = Labelled([
            (640, "solder"),
            (860, null),
            (1212, "capacitor"),
            (1975, "transistor"),
            (2450, "capacitor"),
            (2780, "capacitor"),
            .. Enumerable.Repeat((3000.0, (string?)null), 6),
        ]);
        var options = new AnalysisOptions
        {
            Requirements = ["B10 >= 553", "B1 >= 1"],
            Confidence = 0.9,
            Repeats = 199,
        };

        var answer = Analysed(data, options).Answer!;

        Assert.Equal([Verdict.NotShown, Verdict.Met], answer.Requirements.Select(result => result.Verdict));
        Assert.Contains("with 12 units, the test can miss an early failure mode", answer.Requirements[1].Message);
        Assert.DoesNotContain("matters most", answer.Summary);
    }

    // A row with no mode is a suspension.
    [Fact]
    public void Modes_that_take_only_a_weak_few_leave_no_B10_life()
    {
        double[] ages = [20, 31, 38, 45, 52, 60, 71, 85];
        var data = Labelled([
            .. ages.Select(age => (age, (string?)"early")),
            .. ages.Select(age => (4 * age, (string?)"late")),
            .. Enumerable.Repeat((2000.0, (string?)null), 300),
        ]);

        var analysis = Analysed(data, Wald with { Models = ["weibull-defective"] });

        // Only 16 of 316 units ever fail.
        Assert.Null(analysis.Answer!.Life[1].Estimate.Value);
        Assert.All(analysis.Modes, mode => Assert.Null(mode.B10Without));
        Assert.All(analysis.Modes, mode => Assert.Equal(2000, mode.ShareTime));
        Near(0.5, analysis.Modes[0].Share, 0.01);
    }

    [Fact]
    public void Excluding_the_unlabelled_changes_nothing_where_no_failure_has_a_label()
    {
        var data = Labelled((10, ""), (20, ""), (35, ""), (50, null));

        var analysis = Analysed(data, Weibull with { ExcludedModes = ["unlabelled"] });

        Assert.Equal(Analysed(data, Weibull).Answer!.Summary, analysis.Answer!.Summary);
    }

    [Fact]
    public void Unlabelled_failures_can_be_the_only_mode_that_is_left()
    {
        var data = Labelled((10, ""), (20, ""), (35, ""), (40, "seal"), (50, null));

        var analysis = Analysed(data, Weibull with { ExcludedModes = ["seal"] });

        Assert.Equal("It is the only mode in the answer.", analysis.Modes[0].Treatment);
    }

    [Fact]
    public void No_failure_after_an_exclusion_is_said_to_be_without_that_mode()
    {
        var analysis = Analysed(Labelled((40, "seal"), (50, null)), Weibull with { ExcludedModes = ["seal"] });

        Assert.Contains("without the failure mode", analysis.Answer!.Summary);
    }

    private static LifeData Labelled(params (double Age, string? Mode)[] rows) =>
        new([.. rows.Select(row => row.Mode is null ? S(row.Age) : F(row.Age))])
        {
            Modes = [.. rows.Select(row => row.Mode)],
        };
}
