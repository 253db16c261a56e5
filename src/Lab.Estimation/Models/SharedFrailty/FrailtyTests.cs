using Lab.Estimation.Modelling;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using static Lab.Estimation.Models.SharedFrailty.SharedFrailtyModel;

namespace Lab.Estimation.Models.SharedFrailty;

/// <summary>The likelihood-ratio, Wald and score tests of θ = 0. That is a boundary, so each has the null law ½χ²₀ + ½χ²₁.</summary>
internal static class FrailtyTests
{
    public static ImmutableArray<Hypothesis> Of(Reporter reporter, FittedModel? independent)
    {
        var variance = reporter.Fitted.Values[Variance];
        var gain = reporter.Fitted.LogLikelihood - independent?.LogLikelihood ?? double.NaN;
        return
        [
            Test("likelihood-ratio", variance == 0 ? 0 : Math.Sqrt(2 * Math.Max(0, gain))),
            Test("wald", variance == 0 ? 0 : variance / reporter.Fitted.StandardError("frailtyVariance") ?? double.NaN),
            Test("score", independent is null ? double.NaN : Score(reporter, independent)),
        ];
    }

    private static Hypothesis Test(string method, double root) => root switch
    {
        <= 0 => new("independence", method, 0, 1),
        < double.PositiveInfinity => new("independence", method, root * root, Normal.CDF(0, 1, -root)),
        _ => new("independence", method, null, null),
    };

    /// <summary>The slope in θ at the independent fit, over its standard error from the observed information.</summary>
    private static double Score(Reporter reporter, FittedModel independent)
    {
        var at = ((SharedFrailtyLikelihood)reporter.Likelihood).InOwnParameters(independent.Values.AsSpan());
        if (at.Gradient(Variance) <= 0)
            return 0;
        int[] free = [.. Enumerable.Range(0, Names.Length).Where(index => reporter.Setting.Fixed(Names[index].Name) is null)];
        var covariance = Matrix<double>.Build.Dense(free.Length, free.Length, (i, j) => -at.Hessian(free[i], free[j])).Inverse();
        return at.Gradient(Variance) * Math.Sqrt(covariance[free.Length - 1, free.Length - 1]);
    }
}
