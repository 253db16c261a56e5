using Lab.Cli.Printing;
using Lab.Cli.Shell;
using Lab.Contracts;
using Lab.Estimation;
using Lab.Estimation.Requirements;
using Lab.Estimation.Wording;
using Lab.Formats.Presenting.Plots;
using Lab.Formats.Records;

namespace Lab.Cli.FileAnalysis;

/// <summary>What <c>relstat fit</c> made of a file.</summary>
/// <param name="Groups">An analysis for each group, or just one if the file is not split.</param>
internal sealed record FitResult(FitInput Input, AnalysedData[] Groups)
{
    public AnalysisRecord[] Analyses { get; } = Array.ConvertAll(Groups, group => group.Analysis);

    /// <summary>How the groups of a table differ.</summary>
    public ComparisonRecord? Comparison => Groups[0].Comparison;

    /// <summary>Why the groups of a table have no comparison.</summary>
    public WarningRecord? NotCompared { get; private init; }

    /// <summary>Whether the file was split, by <c>--by</c> or by its own layout.</summary>
    public bool IsGrouped => Analyses[0].Group is not null;

    /// <summary>The exit status, which follows the worst verdict of any group.</summary>
    public int Status
    {
        get
        {
            var worst = Analyses.Max(analysis => analysis.WorstVerdict());

            // What each failure mode meets alone is not yet shown for the product.
            if (worst is not null && Groups[0].IsOfOneMode)
                return ExitCode.RequirementNotPassed;
            return ExitCode.OfResult(worst, hasEstimate: Array.Exists(Analyses, analysis => analysis.Fits.Count > 0));
        }
    }

    public static FitResult Of(FitInput input, IProgress<double> progress, CancellationToken cancellation)
    {
        var count = input.Subjects.Count;
        if (count == 1)
            return new FitResult(input, [Analyze(input, 0, progress, cancellation).OrStop()]);

        var outcomes = new Outcome<AnalysedData>[count];
        var done = 0;
        void AnalyzeGroup(int group)
        {
            outcomes[group] = Analyze(input, group, progress: null, cancellation);
            progress.Report((double)Interlocked.Increment(ref done) / count);
        }

        var onAllCores = new ParallelOptions
        {
            MaxDegreeOfParallelism = Environment.ProcessorCount,
            CancellationToken = cancellation,
        };
        Parallel.For(0, count, onAllCores, AnalyzeGroup);
        var groups = Array.ConvertAll(outcomes, outcome => outcome.OrStop());

        if (TableComparison.ShareUnits(input.Subjects))
        {
            var reason = TableComparison.OfSharedUnits(hasVerdicts: !input.Subjects[0].Options.Requirements.IsEmpty);
            var modes = Array.ConvertAll(groups, group => group with { IsOfOneMode = true });
            return new FitResult(input, modes) { NotCompared = DataSetGroups.NotCompared(reason) };
        }

        var comparison = TableComparison.Of(input.Subjects, cancellation);
        if (comparison.IsRefused)
            return new FitResult(input, groups) { NotCompared = DataSetGroups.NotCompared(comparison.Refusal.Message) };
        var record = comparison.Value.ToRecord();
        return new FitResult(input, Array.ConvertAll(groups, group => group with { Comparison = record }));
    }

    /// <summary>The kind of data and the counts of all groups together.</summary>
    public string DescribeData() => AnalysisPrinter.Describe(Analyses.Select(analysis => analysis.Data).Aggregate(Sum));

    private static Outcome<AnalysedData> Analyze(
        FitInput input,
        int group,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var given = input.Subjects[group];
        var outcome = given.Prospects is { } prospects
            ? AnalyzeRunning(given, prospects, progress, cancellation)
            : Analyzer.Analyze(given.Data, given.Options, progress, cancellation);
        if (outcome.IsRefused)
            return outcome.Refusal;

        var advised = given.IfResumed?.AddAdviceTo(outcome.Value, given.Options, cancellation) ?? outcome.Value;
        var analysis = advised with { Warnings = [.. given.Warnings, .. outcome.Value.Warnings] };
        var record = WithScopeOfMet(analysis, input).ToRecord() with { Group = given.Group };
        if (given.GroupOfRow is { } groupOfRow)
        {
            var options = given.Prospects is null ? given.Options : given.Options with { Requirements = [] };
            record = record.WithGroups(given.Data, groupOfRow, options, cancellation);
        }
        return new AnalysedData(given.Data, given.Options, record)
        {
            TimeUnit = input.TimeUnit,
            GroupOfRow = given.GroupOfRow ?? [],
            WasResumed = given.WasResumed,
        };
    }

    // A reader who sees MET reads no further, so the verdict itself says that the file has groups.
    private static Analysis WithScopeOfMet(Analysis analysis, FitInput input)
    {
        if (input.GroupColumns.IsEmpty || analysis.Answer is not { } answer)
            return analysis;

        var scope = AnalysisSentences.MetByAllTogether(input.GroupColumns);
        var results = answer.Requirements.Select(result =>
            result.Verdict == Verdict.Met ? result with { Message = Words.Paragraph(result.Message, scope) } : result
        );
        return analysis with { Answer = answer with { Requirements = [.. results] } };
    }

    // A test that is judged at every look passes wrongly too often, so one that still runs gets no verdict.
    private static Outcome<Analysis> AnalyzeRunning(
        Subject given,
        Prospects prospects,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        if (Analyzer.Check(given.Data, given.Options) is { } fault)
            return fault;

        var soFar = Analyzer.Analyze(given.Data, given.Options with { Requirements = [] }, progress, cancellation);
        return soFar.IsRefused ? soFar : prospects.AddTo(soFar.Value, given.Options, cancellation);
    }

    // Plain lifetimes are the general kind, so a group of a more special kind names the whole.
    private static DataRecord Sum(DataRecord sum, DataRecord next) =>
        new(
            next.Kind == "lifetimes" ? sum.Kind : next.Kind,
            sum.Systems + next.Systems,
            sum.Failed + next.Failed,
            sum.Suspended + next.Suspended,
            sum.Repairs + next.Repairs
        );
}
