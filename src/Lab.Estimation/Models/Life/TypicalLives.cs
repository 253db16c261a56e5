using Lab.Estimation.Analysing;

namespace Lab.Estimation.Models.Life;

/// <summary>The B10 life and the median life of a fit.</summary>
/// <param name="Reach">The age beyond which only the model's tail stands behind a life.</param>
internal sealed record TypicalLives(double B10, double Median, double Reach, bool InUse)
{
    /// <summary>Null if the fit lacks either, or if its B10 life is not above 0.</summary>
    public static TypicalLives? Of(Fit fit, LifeData data)
    {
        double? Life(double fraction) =>
            fit.Life.FirstOrDefault(life => life.FractionFailed == fraction)?.Estimate.Value;
        if (Life(0.1) is not { } b10 || b10 <= 0 || Life(0.5) is not { } median)
            return null;
        var reach = FitWarnings.FarBeyond * data.OldestAge();
        return new TypicalLives(b10, median, reach, InUse: fit.Conditions == "use");
    }
}
