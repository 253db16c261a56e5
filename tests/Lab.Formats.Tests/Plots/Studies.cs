using Lab.Contracts;
using Lab.Estimation;
using Lab.Formats.Plots;
using Lab.Formats.Records;
using Lab.Formats.Tables;

namespace Lab.Formats.Tests.Plots;

/// <summary>Studies to plot and report, with quick intervals.</summary>
internal static class Studies
{
    public static Study Of(DataSet data, AnalysisSettings? settings = null)
    {
        var options = settings.ToOptions().Value! with { Interval = IntervalMethod.Wald };
        var analysis = Analyzer.Analyze(data, options);
        Assert.Null(analysis.Refusal);
        return new Study(data, options, analysis.Value!.ToRecord()) { TimeUnit = "h" };
    }

    public static Study OfSample(string file, AnalysisSettings? settings = null)
    {
        using var content = File.OpenRead(Path.Combine(AppContext.BaseDirectory, "samples", file));
        return Of(TableReader.Read(content, file, new TableOptions { Stresses = [.. settings?.Stress?.Keys ?? []] }).Value!.Data!, settings);
    }

    public static LifeData Failures(params double[] ages) => new([.. ages.Select(Lifetime.Failed)]);

    public static Plot Named(this Study study, string name) => Assert.Single(PlotSet.Draw(study), plot => plot.Name == name);

    /// <summary>Pairs whose components, and whose time unit, bear this name.</summary>
    public static Study Naming(string text)
    {
        var pairs = OfSample("cho-cho.csv").Data as ComponentData;
        var systems = pairs!.Systems.SetItem(0, pairs.Systems[0] with { Id = text });
        var study = Of(pairs with { Components = [text, "B"], Systems = systems });
        return study with { TimeUnit = text, Analysis = study.Analysis with { Group = text } };
    }
}
