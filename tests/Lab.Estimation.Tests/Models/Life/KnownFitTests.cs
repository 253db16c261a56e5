using Lab.Estimation.Models.Life.Families;
using static Lab.Estimation.Tests.Parts;

namespace Lab.Estimation.Tests.Models.Life;

/// <summary>Answers from R's survival 3.5 and, for what that lacks, from mpmath at 25 digits or more.</summary>
public class KnownFitTests
{
    [Theory]
    [InlineData("genfan", "weibull", -135.15272, 1.05844585, 26296.8452)]
    [InlineData("genfan", "lognormal", -134.549648, 10.1432391, 1.67959261)]
    [InlineData("genfan", "exponential", -135.177222, 3.48391592e-05)]
    [InlineData("genfan", "loglogistic", -135.0083733782, 1 / 0.8803405471, 21166.13758)]
    [InlineData("genfan", "normal", -139.9773703, 11935.9051582, 6253.7827258)]
    [InlineData("genfan", "gumbel", -141.4417136, 12980.2222868, 3974.3865128)]
    [InlineData("cracks", "weibull", -309.631181, 1.48476754, 2182.00414)]
    [InlineData("cracks", "lognormal", -311.882254, 7.4424184, 0.998999975)]
    [InlineData("cracks", "exponential", -316.619676, 0.000397499605)]
    [InlineData("imotor", "weibull", -146.254296, 3.07272251, -13.3530032, 0.837939062)]
    [InlineData("imotor", "lognormal", -148.537306, -13.8575035, 0.855258138, 0.596787485)]
    [InlineData("imotor", "exponential", -155.333397, -16.3465286, 0.976501707)]
    public void The_classic_data_sets_give_what_survreg_gives(
        string file,
        string model,
        double logLikelihood,
        params double[] values
    )
    {
        var fit = Fitted(model, Sample(file), file == "imotor" ? Wald.Under("celsius", StressLaw.Arrhenius) : null);

        Assert.Equal(values.Length, fit.Values.Length);
        Assert.All(values.Zip(fit.Values), pair => Near(pair.First, pair.Second, 1e-7));
        Near(logLikelihood, fit.LogLikelihood, 1e-8);
    }

    [Fact]
    public void A_gamma_is_fitted_to_every_kind_of_row_at_once()
    {
        var fit = Fitted(
            "gamma",
            Counted(
                (F(212), 1),
                (F(388), 1),
                (F(455), 1),
                (F(631), 1),
                (F(790), 1),
                (S(790), 5),
                (W(300, 500), 2),
                (W(0, 250), 1)
            )
        );

        Near(2.332063714, fit["shape"], 1e-8);
        Near(317.3318353, fit["scale"], 1e-8);
        Near(1.2240433, fit.StandardError("shape"), 1e-5);
        Near(208.15386, fit.StandardError("scale"), 1e-5);
        Near(-45.3549011777, fit.LogLikelihood, 1e-11);
    }

    [Theory]
    [InlineData(0.01, 1e-200, -0.01010797921687228)]
    [InlineData(0.01, 2.5, -8.2800946029926692)]
    [InlineData(0.5, 0.3, -0.82421754438792213)]
    [InlineData(3, 8, -4.2864279332956922)]
    [InlineData(3, 9, -5.0780266637186859)]
    [InlineData(3, 400, -388.70521810709935)]
    [InlineData(99, 110, -1.9979926093232591)]
    [InlineData(101, 80, -0.013256333085975398)]
    [InlineData(101, 45, -5.0944239347006618e-13)]
    [InlineData(1e4, 10150, -2.6979916359489248)]
    [InlineData(1e6, 997000, -0.001339000228132566)]
    public void The_gamma_tail_and_its_inverse_keep_eleven_digits(double shape, double age, double logSurvival)
    {
        Near(logSurvival, new StandardGamma(shape).Above(Math.Log(age / shape)).Value, 1e-11);
        Near(age, shape * Math.Exp(new StandardGamma(shape).Quantile(logSurvival)), 1e-11);
    }

    [Theory]
    [InlineData(-9, -1.1285884059538406e-19)]
    [InlineData(-1, -0.17275377902344989)]
    [InlineData(0.4, -1.0654340491895766)]
    [InlineData(3, -6.6077262215103495)]
    [InlineData(7.9, -34.206228170981716)]
    [InlineData(8.1, -35.830502890801472)]
    [InlineData(50, -1254.8313611394199)]
    public void The_normal_tail_keeps_twelve_digits(double z, double logSurvival) =>
        Near(logSurvival, Gaussian.LogSurvival(z).Value, 1e-12);

    [Fact]
    public void An_exponential_takes_a_failure_at_age_zero()
    {
        var fit = Fitted("exponential", Rows(F(0), F(14), F(37), S(149)));

        Near(3 / 200.0, fit["rate"], 1e-12);
        Near(3 * Math.Log(3 / 200.0) - 3, fit.LogLikelihood, 1e-12);
        Near(Math.Sqrt(3) / 200, fit.StandardError("rate"), 1e-7);
    }

    [Fact]
    public void Two_inspections_are_fitted_exactly()
    {
        var fit = Fitted("weibull", Counted((W(0, 10), 1), (S(10), 9), (W(0, 40), 6), (S(40), 4)));

        Near(0.9, fit.Reliability(10), 1e-9);
        Near(0.4, fit.Reliability(40), 1e-9);
    }

    [Fact]
    public void A_normal_fit_with_lives_below_zero_says_so()
    {
        Assert.Contains("negative-ages", Codes(Report("normal", Sample("genfan"))));
        Assert.DoesNotContain("negative-ages", Codes(Report("normal", Rows(F(95), F(100), F(105)))));
    }

    [Fact]
    public void A_few_failures_close_together_are_not_called_wear_out()
    {
        Assert.Contains("too early to tell", Report("weibull", Rows(F(97), F(98), F(99), F(100))).Finding);
        Assert.Contains("wear-out", Report("weibull", Rows(F(96), F(97), F(98), F(99), F(100))).Finding);
    }

    // Among many survivors, 2 Σ ln(last / age) is chi-squared with 8 degrees if the hazard is constant. Its 5% point
    // is 2.73. These ages give 3.57 and 2.04.
    [Theory]
    [InlineData(64, IntervalMethod.Wald, "too early to tell")]
    [InlineData(64, IntervalMethod.Likelihood, "too early to tell")]
    [InlineData(77.5, IntervalMethod.Wald, "wear-out")]
    public void An_uncalibrated_trend_must_pass_the_small_sample_test(double age, IntervalMethod method, string words)
    {
        var data = Rows(F(age), F(100), S(100)) with { Counts = [4, 1, 500] };

        var fit = Report("weibull", data, new AnalysisOptions { Interval = method, Confidence = 0.9 });

        Assert.True(fit["shape"].Lower > 1);
        Assert.Contains(words, fit.Finding);
    }

    [Theory]
    [InlineData(4, "points to wear-out")]
    [InlineData(0.4, "fail early")]
    [InlineData(1, "could be 1")]
    public void The_finding_claims_only_what_the_interval_shows(double shape, string words) =>
        Assert.Contains(
            words,
            Report(
                "weibull",
                Rows([.. Enumerable.Range(1, 30).Select(rank => F(Math.Pow(-Math.Log(1 - rank / 31.0), 1 / shape)))])
            ).Finding
        );
}
