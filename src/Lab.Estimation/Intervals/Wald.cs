using Lab.Estimation.Fitting;
using Lab.Estimation.Models.Calculus;
using MathNet.Numerics;

namespace Lab.Estimation.Intervals;

/// <summary>Intervals from the observed information: on the logit of a reliability, and on the log of anything else that is positive.</summary>
internal static class Wald
{
    public static Estimate Estimate(Maximum maximum, Quantity quantity, Cutoffs cutoffs)
    {
        var values = maximum.Values();
        var (value, level) = (quantity.Value(values), quantity.Level(values));
        if (!double.IsFinite(value))
            return new Estimate(null);
        var error = maximum.Spread(quantity).Error;
        if (!double.IsFinite(level) || !double.IsFinite(error))
            return new Estimate(value);

        double Bound(double errors) => quantity.Link == Link.LogHazard ? LogitBound(level, errors * error) : quantity.ValueAt(level + errors * error);
        var upper = cutoffs.Upper is { } cutoff ? Bound(cutoff) : (double?)null;
        return Estimates.Bounded(value, NaturalError(quantity, level, error), Bound(-cutoffs.Lower), upper, "wald");
    }

    public static double NaturalError(Quantity quantity, double level, double error) => error * quantity.Link switch
    {
        Link.Log => Math.Exp(level),
        Link.LogHazard => Math.Exp(-level - Math.Exp(-level)),
        _ => 1,
    };

    private static double LogitBound(double level, double shift)
    {
        var hazard = Math.Exp(-level);
        var failed = Precise.FailureChance(hazard);
        return SpecialFunctions.Logistic(-hazard - Math.Log(failed) + shift * hazard / failed);
    }
}
