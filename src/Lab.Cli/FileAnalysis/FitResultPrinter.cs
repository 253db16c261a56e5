using Lab.Cli.Printing;
using Lab.Cli.Shell;
using Lab.Contracts;
using Lab.Estimation.Wording;

namespace Lab.Cli.FileAnalysis;

/// <summary>Prints what <c>relstat fit</c> made of a file, for people or as JSON.</summary>
/// <param name="byColumn">The column that split the file, if one did.</param>
internal sealed class FitResultPrinter(Terminal terminal, FitResult result, string? byColumn)
{
    private readonly FitInput input = result.Input;
    private readonly string groupNoun = byColumn ?? "group";

    private bool HasSeveralGroups => result.Analyses.Length > 1;

    public void PrintJson()
    {
        foreach (var note in input.Notes)
            terminal.Tell($"{input.Name}: {note}");

        if (result.IsGrouped)
        {
            var grouped = new GroupedResult(result.Analyses, result.Comparison, Warnings());
            JsonOutput.Print(terminal, grouped, FitJson.Default.GroupedResult);
        }
        else
        {
            JsonOutput.Print(terminal, result.Analyses[0], FitJson.Default.AnalysisRecord);
        }
    }

    public void Print(Detail detail)
    {
        var page = new TextPage(terminal);
        HowTheFileWasRead(page, detail);
        if (HasSeveralGroups)
        {
            var printer = new GroupsPrinter(page, result.Analyses, groupNoun, input.TimeUnit)
            {
                AreModes = result.Groups[0].IsOfOneMode,
            };
            printer.Print(result.Comparison, detail);
        }
        if (result.NotCompared is { } notCompared)
            page.Warning(notCompared.Message);
        if (!HasSeveralGroups || detail == Detail.Full)
            EachResult(page, detail);
        PointToGroups(page);
        if (detail == Detail.Brief)
            PointToDetails(page);
    }

    private WarningRecord[]? Warnings() => result.NotCompared is { } notCompared ? [notCompared] : null;

    private void HowTheFileWasRead(TextPage page, Detail detail)
    {
        var groups = result.IsGrouped ? $", in {Figures.Count(result.Analyses.Length, "group")}" : "";
        var counts = $"{input.Name}: {result.DescribeData()}{groups}.";
        page.Line(Words.Paragraph([counts, .. input.Notes.Take(1)]));
        foreach (var note in input.Notes.Skip(1).Where(note => detail == Detail.Full || NamesAnOption(note)))
            page.Aside(note);
    }

    // Such a note says what was assumed, as of a structure or a stress's unit, and the answer depends on that.
    private static bool NamesAnOption(string note) => note.Contains(" --", StringComparison.Ordinal);

    private void EachResult(TextPage page, Detail detail)
    {
        var printer = new ResultPrinter(page, input.TimeUnit, result.Groups[0].Options);
        foreach (var analysis in result.Analyses)
        {
            page.Blank();
            if (result.IsGrouped)
                page.Heading($"== {groupNoun} {analysis.Group}: {AnalysisPrinter.Describe(analysis.Data)} ==");
            printer.Print(analysis, detail);
        }
    }

    // Few failures seldom prove a difference, so a column of groups is named even where no warning does that.
    private void PointToGroups(TextPage page)
    {
        var isWarnedOf = result.Analyses[0].Warnings.Any(warning => warning.Code == AnalysisSentences.GroupsDifferCode);
        var verdicts = result.Analyses[0].Answer?.Requirements ?? [];
        var isInAVerdict = verdicts.Any(judged => judged.Verdict == RequirementVerdict.Met);
        if (!input.GroupColumns.IsEmpty && !isWarnedOf && !isInAVerdict)
            page.Aside(AnalysisSentences.GroupsToCompare(input.GroupColumns));
    }

    private void PointToDetails(TextPage page)
    {
        List<string> rest = HasSeveralGroups
            ? ["each group's answer", "its parameters"]
            : [.. ResultPrinter.LeftOut(result.Analyses[0], result.Groups[0].Options)];
        if (result.Comparison is { Hypotheses.Count: > 0 })
            rest.Add("the tests of the difference");
        var notesLeft = input.Notes.Skip(1).Count(note => !NamesAnOption(note));
        if (notesLeft > 0)
            rest.Add($"{Figures.Count(notesLeft, "more note")} on the file");

        if (HasSeveralGroups)
            page.Blank();
        page.Aside($"Add --details for {Words.List(rest)}.");
    }
}
