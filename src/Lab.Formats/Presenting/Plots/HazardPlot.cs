using Lab.Estimation;
using Lab.Formats.Presenting.Report;
using OxyPlot;

namespace Lab.Formats.Presenting.Plots;

/// <summary>The fitted failure rate, over the same ages as the reliability plot.</summary>
internal static class HazardPlot
{
    private const int Steps = 240;

    // A hazard that is infinite at age 0 must not flatten the rest, so this share of the ages does not set the height.
    private const double EarlyShare = 0.02;

    /// <param name="lives">Null where the curve holds at other conditions than the data.</param>
    public static Plot? Draw(AnalysedData analysed, LifeData? lives, FittedCurve curve)
    {
        if (ReliabilityPlot.AgeAxis(lives?.OldestAge(), curve) is not { } x)
            return null;

        var points = x.Grid(Steps)
            .Select(age => new DataPoint(age, curve.Model.Hazard(age)))
            .Where(point => double.IsFinite(point.Y))
            .ToArray();
        var later = points.Where(point => point.X >= EarlyShare * x.To);
        var highest = later.Select(point => point.Y).DefaultIfEmpty().Max();
        if (highest <= 0)
            return null;

        var y = AxisScale.Linear(0, 1.05 * highest);
        var chart = new Chart(
            Terms.Heading("Age", analysed.TimeUnit),
            x,
            Terms.Heading("Hazard", analysed.Unit.Per),
            y
        );
        chart.Line(curve.Title, Pen.Fit, points);
        return chart.ToPlot(
            "hazard",
            lives is null ? "Hazard in use" : "Hazard",
            "The line is the model's failure rate of the units that still work at each age. It has no interval."
        );
    }
}
