using Lab.Estimation.Wording;

namespace Lab.Estimation.Requirements;

/// <summary>
/// What a running test can still show. Judging it at every look would inflate the risk of a wrong "met", so it gets no
/// verdict: only what the verdict will be if nothing else fails. A stopped test has prospects too, if it is resumed.
/// </summary>
/// <param name="EndsAt">The test time of its stop or of its time limit, if it has one.</param>
/// <param name="IfNothingFailsUntil">The data that a stop at a test time would give, with no more failures.</param>
internal sealed record Prospects(double TestTime, double? EndsAt, Func<double, DataSet> IfNothingFailsUntil)
{
    // A test with no time limit is tried up to this many times as long as it has run, or as the requirement speaks of.
    private static readonly double[] Multiples = [1, 1.5, 2, 4, 10];

    /// <summary>The pause that has no end yet. In the data of a later stop, it ends now.</summary>
    public OpenPause? Pause { get; init; }

    /// <summary>The test time at which new units could start. It is null if they would not be watched.</summary>
    public double? NewUnitsFrom { get; init; }

    /// <summary>The time limit of a stopped test, which an amendment may have moved beyond its stop.</summary>
    public double? LimitIfResumed { get; init; }

    /// <summary>Whether the test time moves on while the user reads the advice.</summary>
    public bool IsOnWallClock { get; init; }

    /// <summary>
    /// Adds each requirement's prospect to an analysis of the data so far that was made without them.
    /// </summary>
    /// <param name="options">Those of the test, with which its stop will be analysed.</param>
    public Analysis AddTo(Analysis analysis, AnalysisOptions options, CancellationToken cancellation)
    {
        List<Requirement> requirements = [.. Requirement.AllOf(options)];
        var outlooks = new Dictionary<string, ResultAtEnd>();
        bool IsOpen(Requirement requirement) =>
            outlooks.GetValueOrDefault(requirement.Text)?.Result?.Verdict != Verdict.Met;

        // Each end is analysed once, for all the requirements that no earlier end would meet.
        foreach (var end in requirements.SelectMany(Ends).Distinct().Order())
        {
            var open = requirements.FindAll(requirement => IsOpen(requirement) && Ends(requirement).Contains(end));
            var results = open.Count == 0 ? [] : Judge(IfNothingFailsUntil(end), open, options, cancellation);
            foreach (var text in open.Select(requirement => requirement.Text))
                outlooks[text] = new ResultAtEnd(end, results.FirstOrDefault(result => result.Requirement == text));
        }

        RequirementResult Prospect(Requirement requirement)
        {
            var outlook = new ContinuationSearch(this, requirement, options, cancellation).From(
                outlooks[requirement.Text]
            );
            var message = ProspectSentences.WhileRunning(outlook, this, new TimeUnit(options.TimeUnit));
            var prospect = new RequirementResult(requirement.Text, Verdict: null, message)
            {
                CanStillBeMet = outlook.Result?.Verdict == Verdict.Met,
            };
            return WithFigures(prospect, outlook);
        }

        return analysis with
        {
            Answer = analysis.Answer! with { Requirements = [.. requirements.Select(Prospect)] },
        };
    }

    /// <summary>
    /// Gives a stopped test's verdicts the advice that holds if it is resumed. A table's advice would not do:
    /// the units that were taken off stay off, and the others run on beside any new ones.
    /// </summary>
    public Analysis AddAdviceTo(Analysis analysis, AnalysisOptions options, CancellationToken cancellation)
    {
        if (analysis.Answer is not { } answer)
            return analysis;

        RequirementResult Advised(RequirementResult result)
        {
            if (result.Verdict != Verdict.NotShown)
                return result;
            var requirement = Requirement.AllOf(options).First(known => known.Text == result.Requirement);
            var search = new ContinuationSearch(this, requirement, options, cancellation);
            var outlook = search.From(new ResultAtEnd(TestTime, result));
            var message = ProspectSentences.AfterTheStop(outlook, this, new TimeUnit(options.TimeUnit));
            return WithFigures(result with { Message = message }, outlook);
        }

        return analysis with
        {
            Answer = answer with { Requirements = [.. answer.Requirements.Select(Advised)] },
        };
    }

    /// <summary>The design of the test so far would not describe a later stop, so it is inferred.</summary>
    public static ImmutableArray<RequirementResult> Judge(
        DataSet data,
        List<Requirement> requirements,
        AnalysisOptions options,
        CancellationToken cancellation
    )
    {
        ImmutableArray<string> texts = [.. requirements.Select(requirement => requirement.Text)];
        var atEnd = options with { Requirements = texts, MissionTimes = [], Design = null };
        return Analyzer.Judge(data, atEnd, cancellation);
    }

    private RequirementResult WithFigures(RequirementResult result, ResultAtEnd outlook) =>
        result with
        {
            MoreTime = outlook.Extension?.Time,
            StopWithMoreTime = EndsAt is null ? null : outlook.Extension?.Stop,
            MoreUnits = outlook.Addition?.Units,
            MoreUnitsTime = outlook.Addition?.Time,
            StopWithMoreUnits = outlook.Addition?.Stop,
        };

    private List<double> Ends(Requirement requirement)
    {
        if (EndsAt is { } limit)
            return [Math.Max(limit, TestTime)];
        var longer = Math.Max(TestTime, requirement.TimeSpokenOf);
        var later = Multiples.Select(multiple => Figures.Rounded(multiple * longer, 3));
        return [TestTime, .. later.Where(time => time > TestTime)];
    }
}
