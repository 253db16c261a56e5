using Lab.Estimation.Answering;
using Lab.Estimation.Intervals;
using Lab.Estimation.Models;

namespace Lab.Estimation.Requirements;

/// <summary>
/// The exact bound of a Weibull with a known shape, where all survivors ran to one age: the binomial bound at that age,
/// carried along the curve. A demonstration test is sized by this bound, so a test that passes its plan is met.
/// </summary>
internal sealed class KnownShapeBound(FittedModel fitted, double shape)
{
    public const string Method = "binomial-known-shape";

    /// <summary>Null unless the answer is one Weibull, of which only the scale is estimated.</summary>
    public static KnownShapeBound? Of(AnswerBasis basis)
    {
        if (basis.Fits is not [{ Fitted: { FreeParameters: 1 } fitted }] || fitted.Definition != Catalogue.Default)
            return null;
        return SurvivalCount.Suits(basis) && fitted.Context.Fixed("shape") is { } shape ? new(fitted, shape) : null;
    }

    /// <summary>Null if some unit was suspended before the oldest one, or if none survived.</summary>
    public double? Lower(LifeMeasure measure, DataSet data, Tails tails)
    {
        var lives = data.OwnLives();
        var end = lives.OldestAge();
        if (SurvivalCount.At(lives, end) is not { IsComplete: true, Survived: > 0 } count)
            return null;

        var reliability = count.Estimate(tails with { Upper = null }).Lower!.Value;
        var scale = end / Math.Pow(-Math.Log(reliability), 1 / shape);
        return measure.QuantityIn(fitted).Value([shape, scale]);
    }
}
