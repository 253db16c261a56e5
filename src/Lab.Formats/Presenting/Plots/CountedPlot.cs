using Lab.Estimation;
using Lab.Estimation.Intervals;
using Lab.Estimation.Requirements;
using Lab.Estimation.Wording;
using Lab.Formats.Presenting.Report;
using OxyPlot;

namespace Lab.Formats.Presenting.Plots;

/// <summary>The reliability that counting the survivors shows at each age. It uses no model.</summary>
internal static class CountedPlot
{
    private const int Steps = 200;

    /// <summary>Counting needs units that were all watched from new, at the conditions of use.</summary>
    public static bool Suits(AnalysedData analysed, LifeData lives) =>
        analysed.Answer is { Models.Count: 0 } && analysed.Options.Prior is null && !lives.HasLateEntries;

    public static Plot? Draw(AnalysedData analysed, LifeData lives)
    {
        var lastAge = lives.OldestAge();
        if (lastAge <= 0)
            return null;

        var marks = RequirementMarks.Of(analysed);
        double[] agesOfNote = [lastAge, .. analysed.Options.MissionTimes, .. marks.Required.Select(point => point.X)];
        var x = AxisScale.Linear(0, 1.01 * agesOfNote.Max());
        var ages = x.Grid(Steps).Union(agesOfNote).Where(age => age <= lastAge).Order();
        var counts = ages.Select(age => SurvivalCount.At(lives, age)).ToArray();

        // With no table to agree with, the bound is the one that verdicts use.
        var options =
            analysed.Answer!.Reliability.Count > 0 ? analysed.Options : analysed.Options with { Bounds = Bounds.Lower };
        var sides = options.Bounds == Bounds.Lower ? "one-sided" : "two-sided";
        var band = Array.ConvertAll(counts, count => BoundsOf(count, Tails.OfLives(options)));
        var lowest = band.Select(point => point.Lower).Concat(marks.Points.Select(point => point.Y)).Min();

        var chart = new Chart(
            Terms.Heading("Age", analysed.TimeUnit),
            x,
            "Reliability",
            AxisScale.Percent(0.98 * lowest)
        );
        chart.Band($"{analysed.ConfidenceLevel} band", Pen.Fit, band);
        chart.Line("Lower bound", Pen.Fit, band.Select(point => new DataPoint(point.X, point.Lower)));
        marks.DrawOn(chart);

        var caption = Words.Paragraph(
            $"The band is the exact binomial interval at each age ({sides}). It uses no model.",
            $"No unit ran past {analysed.Unit.Given(lastAge)}, so the test shows nothing of later ages.",
            marks.Remark
        );
        return chart.ToPlot("reliability", "Reliability shown", caption);
    }

    private static BandPoint BoundsOf(SurvivalCount count, Tails tails)
    {
        var estimate = count.Estimate(tails);
        return new BandPoint(count.Time, estimate.Lower ?? 0, estimate.Upper ?? 1);
    }
}
