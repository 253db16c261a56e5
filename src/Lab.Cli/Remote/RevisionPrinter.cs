using Lab.Cli.Printing;
using Lab.Contracts;
using Lab.Estimation;
using Lab.Estimation.Wording;
using Lab.Formats.Records;

namespace Lab.Cli.Remote;

/// <summary>Fetches and prints a revision of a test's result, or why it has none.</summary>
internal sealed class RevisionPrinter(TextPage page, LabClient lab, Detail detail)
{
    /// <summary>Whether the command has <c>--details</c> to point to.</summary>
    public bool OffersDetails { get; init; }

    public static ResultPrinter PrinterFor(TestDetail test, TextPage page) =>
        new(page, test.TimeUnit, OptionsOf(test.Analysis));

    public async Task PrintAsync(TestDetail test, int revision, CancellationToken cancellation)
    {
        try
        {
            var path = $"{LabClient.PathOf(test.Id)}/result?revision={revision}";
            var result = await lab.GetAsync<FitCompleted>(path, cancellation);
            Print(test, result.Analysis, OptionsOf(result.Options));
            if (test is { Status: TestStatus.Stopped, FitPending: false } && test.Revision == revision)
                FurtherTestingPrinter.Print(page, test, result.Analysis, setOff: true);
        }
        catch (RefusedException refused) when (refused.Problem.Code == "fit-failed")
        {
            page.Warning(refused.Message);
        }
    }

    // A newer lab may have a setting that this version cannot read.
    private static AnalysisOptions OptionsOf(AnalysisSettings? settings) =>
        settings.ToOptions().Value ?? new AnalysisOptions();

    private void Print(TestDetail test, AnalysisRecord analysis, AnalysisOptions options)
    {
        // With no answer to stand for it, a result is shown whole.
        var shown = OffersDetails && analysis.Answer is null ? Detail.Full : detail;
        page.Blank();
        new ResultPrinter(page, test.TimeUnit, options).Print(analysis, shown);
        if (OffersDetails && shown == Detail.Brief)
            page.Aside($"Add --details for {Words.List(ResultPrinter.LeftOut(analysis, options))}.");
    }
}
