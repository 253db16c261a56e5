using Lab.Cli.Printing;
using Lab.Contracts;
using Lab.Service.Wording;

namespace Lab.Cli.Remote;

/// <summary>The commands that follow the advice of a live test's verdicts or prospects.</summary>
internal static class FurtherTestingPrinter
{
    public static void Print(TextPage page, TestDetail test, AnalysisRecord analysis)
    {
        foreach (var procedure in FurtherTestingSteps.AsCommands(test, analysis.Answer?.Requirements ?? []))
        {
            page.Blank();
            page.Line($"{procedure.Title}:");
            foreach (var (place, step) in procedure.Steps.Index())
                page.Line($"{place + 1}. {step}");
            page.Blank();
        }
    }
}
