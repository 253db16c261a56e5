using Lab.Contracts;
using Lab.Estimation;
using Lab.Estimation.Models;
using Lab.Estimation.Wording;
using Lab.Formats.Presenting.Report;
using OxyPlot;

namespace Lab.Formats.Presenting.Plots;

/// <summary>
/// With no failure there is no curve, and a flat line at 100% would promise too much. This is the bound that the test
/// has shown.
/// </summary>
internal static class ZeroFailurePlot
{
    public static Plot? Draw(AnalysedData analysed, LifeData lives)
    {
        if ((analysed.LeadFit ?? analysed.FirstFit) is not { } fit)
            return null;

        var lastAge = lives.OldestAge();
        var marks = analysed.LeadModel is null ? RequirementMarks.None : RequirementMarks.Of(analysed);
        double[] agesOfNote = [lastAge, .. analysed.Options.MissionTimes, .. marks.Required.Select(point => point.X)];
        var x = AxisScale.Linear(0, agesOfNote.Max());
        var bound = analysed.Answer?.Curve is { Lower.Count: > 0 } curve
            ? LowerBound(new CurveLine(curve.Lower, ProbabilityAxes.For(fit.Model)), x.Grid())
            : LowerBound(fit, lives, analysed.Options with { MissionTimes = x.Grid() });
        if (bound.Length == 0)
            return null;

        var y = AxisScale.Percent(marks.Points.Append(bound[^1]).Min(point => point.Y));
        var chart = new Chart(Terms.Heading("Age", analysed.TimeUnit), x, "Reliability", y);
        chart.Band(null, Pen.Fit, bound.Select(point => new BandPoint(point.X, point.Y, 1)));
        chart.Line("Lower bound", Pen.Fit, bound);
        chart.Points("Suspended", Pen.Suspension, lives.Lifetimes.Select(life => new DataPoint(life.Age, 1)));
        marks.DrawOn(chart);

        var source = analysed.LeadModel is null
            ? $"one-sided at {analysed.ConfidenceLevel}"
            : "that of the answer's table";
        var caption = $"Nothing failed, so there is only a lower bound, {source}. It rests on {Assumption(fit)}.";
        return chart.ToPlot("reliability", "Reliability shown", Words.Paragraph(caption, marks.Remark));
    }

    private static DataPoint[] LowerBound(CurveLine ofAnswer, ImmutableArray<double> ages) =>
        [.. ages.Select(age => new DataPoint(age, ofAnswer.LowerBoundAt(age)))];

    /// <summary>The model's own bound on reliability at each mission time of the options.</summary>
    private static DataPoint[] LowerBound(FitRecord fit, LifeData lives, AnalysisOptions options)
    {
        var bounds = Catalogue.Find(fit.Model)?.WithoutFailures(lives, ModelContext.For(lives, options));
        var points = (bounds?.Reliability ?? []).Select(at => new DataPoint(at.Time, at.Estimate.Lower ?? double.NaN));
        return [.. points.Where(point => point.IsDefined())];
    }

    private static string Assumption(FitRecord fit)
    {
        var held = fit
            .Parameters.Where(parameter => parameter.Value.Fixed)
            .Select(parameter => $"{parameter.Key} {Figures.Exact(parameter.Value.Estimate)}")
            .ToArray();
        var model = $"the {Terms.Model(fit.Model)} model";
        return held.Length == 0 ? model : $"{model} with {Words.List(held)}";
    }
}
