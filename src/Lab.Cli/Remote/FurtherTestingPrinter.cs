using Lab.Cli.Printing;
using Lab.Contracts;
using Lab.Service.Wording;

namespace Lab.Cli.Remote;

/// <summary>The commands that follow the advice of a live test's verdicts or prospects.</summary>
internal static class FurtherTestingPrinter
{
    /// <summary>Each list of commands, with a blank line after it.</summary>
    /// <param name="setOff">Whether the first needs a blank line before it too.</param>
    public static void Print(TextPage page, TestDetail test, AnalysisRecord analysis, bool setOff = false)
    {
        var procedures = FurtherTestingSteps.AsCommands(test, analysis.Answer?.Requirements ?? []);
        if (setOff && procedures.Count > 0)
            page.Blank();
        foreach (var procedure in procedures)
        {
            page.Line($"{procedure.Title}:");
            foreach (var (place, step) in procedure.Steps.Index())
                page.Line($"{place + 1}. {step}");
            page.Blank();
        }
    }
}
