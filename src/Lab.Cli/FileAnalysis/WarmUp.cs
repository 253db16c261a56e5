using Lab.Cli.Printing;
using Lab.Estimation;
using Lab.Formats.Records;

namespace Lab.Cli.FileAnalysis;

/// <summary>
/// Reading a large file keeps only one core busy. A small analysis on another core has the runtime compile the fitting
/// code meanwhile, so that the real analysis need not wait for that. Its result is thrown away.
/// </summary>
internal static class WarmUp
{
    private const long LargeFileBytes = 4_000_000;

    // Enough rows to take the paths that large data take, and to have their inner loops optimised.
    private const int Rows = 20_000;

    public static void StartIfWorthwhile(long fileBytes)
    {
        if (fileBytes >= LargeFileBytes && Environment.ProcessorCount > 1)
            _ = Task.Run(AnalyzeMadeUpLives);
    }

    private static void AnalyzeMadeUpLives()
    {
        var lives = ImmutableArray.CreateBuilder<Lifetime>(Rows);
        for (var row = 1; row <= Rows; row++)
        {
            // A poor fit would start a search for better models, which most files do not need.
            var age = -Math.Log(1 - (row / (Rows + 1.0)));
            lives.Add(row % 2 == 0 ? Lifetime.Failed(age) : Lifetime.Suspended(age));
        }

        var options = new AnalysisOptions { Models = ["weibull"], Interval = IntervalMethod.Wald };
        if (Analyzer.Analyze(new LifeData(lives.MoveToImmutable()), options).Value is { } analysis)
            JsonOutput.Of(analysis.ToRecord(), FitJson.Default.AnalysisRecord);
    }
}
