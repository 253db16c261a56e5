using Lab.Contracts;
using Lab.Estimation.Wording;
using Lab.Formats.Presenting.Report;

namespace Lab.Cli.Printing;

/// <summary>The answers of groups together: the verdicts, the comparison, a row for each, and warnings.</summary>
/// <param name="noun">What a group is, such as "lot".</param>
internal sealed class GroupsPrinter(TextPage page, IReadOnlyList<AnalysisRecord> groups, string noun, string? timeUnit)
{
    private const double B10 = 0.1;

    private readonly double confidence = groups[0].Confidence;

    // With no failures, a group may have a figure for only some of the mission times.
    private readonly double? missionTime = groups
        .Select(group => group.Answer!.Reliability)
        .MaxBy(missions => missions.Count)!
        .Select(mission => (double?)mission.Time)
        .FirstOrDefault();

    /// <summary>Whether the groups are failure modes of the same units.</summary>
    public bool AreModes { get; init; }

    public void Print(ComparisonRecord? comparison, Detail detail)
    {
        Verdicts();
        if (comparison is not null)
            new GroupComparisonPrinter(page, comparison, noun).Print(detail);
        Table();
        Warnings();
    }

    private void Verdicts()
    {
        var requirements = groups[0].Answer!.Requirements;
        if (requirements.Count > 0)
            page.Blank();
        for (var place = 0; place < requirements.Count; place++)
        {
            RequirementRecord Of(AnalysisRecord group) => group.Answer!.Requirements[place];

            var worstFirst = groups.GroupBy(group => Of(group).Verdict).OrderByDescending(alike => alike.Key);
            foreach (var alike in worstFirst)
                new VerdictPrinter(page).Headline(Of(alike.First()), confidence, $", for {Scope([.. alike])}");
        }
    }

    private string Scope(List<AnalysisRecord> some) =>
        AreModes switch
        {
            true when some.Count == groups.Count => "each failure mode alone",
            true => $"{Names(some)} alone",
            false => Names(some),
        };

    private void Table()
    {
        var interval = $"{Figures.Level(confidence)} interval";
        var reliability = missionTime is { } time ? EstimateTable.ReliabilityAt(time, timeUnit) : "";
        page.Table(
            [noun, ">failed", ">" + reliability, interval, ">B10 life", interval, "model", "parameters"],
            groups.Select(Row)
        );
    }

    private string[] Row(AnalysisRecord group)
    {
        var answer = group.Answer!;
        var mission = answer.Reliability.FirstOrDefault(mission => mission.Time == missionTime);
        var life = answer.Life.FirstOrDefault(life => life.FractionFailed == B10);
        return
        [
            group.Group ?? "",
            $"{Figures.Count(group.Data.Failed)} of {Figures.Count(group.Data.Systems)}",
            .. Cells(mission, group.ReliabilityFigures()),
            .. Cells(life, group.LifeFigures(timeUnit)),
            answer.Models is [var lead, ..] ? Terms.Model(lead) : "none",
            life is null && group.LeadFit() is { } fit ? ComparisonPrinter.Parameters(fit) : "",
        ];
    }

    private static string[] Cells(EstimateRecord? estimate, AnswerFigures figures) =>
        estimate is null ? ["", ""] : [figures.Estimate(estimate.Estimate), figures.Interval(estimate)];

    /// <summary>Each kind of warning once, in the words of the first group that has it.</summary>
    private void Warnings()
    {
        var warnings = groups.SelectMany(group => WarningsOf(group).Select(warning => new OfGroup(group, warning)));
        var kinds = warnings.GroupBy(found => found.Warning.Code).ToList();
        if (kinds.Count > 0)
            page.Blank();
        foreach (var kind in kinds)
        {
            var message = kind.First().Warning.Message;
            var same = kind.Where(found => found.Warning.Message == message).Select(found => found.Group).ToList();
            var others = kind.Select(found => found.Group).Except(same).ToList();
            var more = others.Count == 0 ? null : $"There is a warning of the same kind for {Names(others)}.";
            page.Warning(Words.Paragraph($"For {Names(same)}: {message}", more));
        }
    }

    // A row with no figures needs its reason.
    private static IEnumerable<WarningRecord> WarningsOf(AnalysisRecord group) =>
        group.Answer is { Models: [] } answer
            ? group.WarningsOnAnswer().Prepend(new WarningRecord("no-model", answer.Summary))
            : AnswerFocus.WithoutMedian(group).WarningsOnAnswer();

    private string Names(List<AnalysisRecord> some) =>
        some.Count == groups.Count
            ? "every group"
            : $"{noun} {Words.List(some.Select(group => Words.Quoted(group.Group)))}";

    private sealed record OfGroup(AnalysisRecord Group, WarningRecord Warning);
}
