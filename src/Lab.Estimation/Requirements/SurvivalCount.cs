using Lab.Estimation.Answering;
using Lab.Estimation.Intervals;
using Lab.Estimation.Numerics;
using MathNet.Numerics;

namespace Lab.Estimation.Requirements;

/// <summary>
/// How many units outlived an age and how many did not, with the exact bounds of Clopper and Pearson (1934).
/// </summary>
/// <param name="Failed">With those whose window of failure spans the age.</param>
/// <param name="IsComplete">
/// Whether every unit failed before the age or was watched until it. If not, early suspensions are left out while early
/// failures count, so the lower bound is safe and there is no upper bound.
/// </param>
internal sealed record SurvivalCount(double Time, long Survived, long Failed, bool IsComplete)
{
    public const string Method = "binomial";

    private const double RoundingError = 1e-12;

    /// <summary>How many of the failed units have a window that spans the age.</summary>
    public long Undecided { get; init; }

    /// <summary>
    /// Whether the units' own ages are ages in use, all watched from new, and what the answer speaks of.
    /// </summary>
    public static bool Suits(AnswerBasis basis) =>
        basis.Context.Options.Stress.IsEmpty
        && !basis.AssumesAcceleration
        && basis.Lead?.Law.EndsAtFirstRepair != true
        && basis.Data is not LifeData { HasLateEntries: true };

    /// <summary>An age is often a difference of test times, and 1100.1 − 100.1 is a hair less than 1000.</summary>
    public static bool Reaches(double age, double time) => age >= time * (1 - RoundingError);

    public static SurvivalCount At(LifeData data, double time)
    {
        var survived = 0L;
        var failed = 0L;
        var undecided = 0L;
        var isComplete = true;
        for (var row = 0; row < data.Lifetimes.Length; row++)
        {
            var life = data.Lifetimes[row];

            // A failure that only rounding puts after the time is no survivor.
            var hadFailed = life.Upper <= time * (1 + RoundingError);
            var outlivedIt = !hadFailed && Reaches(life.Lower, time);
            isComplete &= hadFailed || outlivedIt;
            if (outlivedIt)
                survived += data.CountAt(row);
            else if (life.IsFailure)
                failed += data.CountAt(row);
            if (life.IsFailure && !hadFailed && !outlivedIt)
                undecided += data.CountAt(row);
        }
        return new SurvivalCount(time, survived, failed, isComplete) { Undecided = undecided };
    }

    public Estimate Estimate(Tails tails)
    {
        var units = Survived + Failed;
        if (units == 0)
            return new Estimate(null);
        var upper = IsComplete && tails.Upper is { } risk ? 1 - LowerBound(Failed, Survived, risk) : (double?)null;
        var share = IsComplete ? (double)Survived / units : (double?)null;
        return new Estimate(share, null, LowerBound(Survived, Failed, tails.Lower), upper, Method);
    }

    // The risk quantile of Beta(successes, others + 1).
    private static double LowerBound(long successes, long others, double risk)
    {
        if (successes == 0)
            return 0;
        if (others == 0)
            return Math.Pow(risk, 1.0 / successes);

        static double Chance(double logOdds) => 1 / (1 + Math.Exp(-logOdds));
        double Excess(double logOdds) =>
            SpecialFunctions.BetaRegularized(successes, others + 1, Chance(logOdds)) - risk;
        return Chance(RootFinder.Between(Excess, -60, 36));
    }
}
