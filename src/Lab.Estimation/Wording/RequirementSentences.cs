using Lab.Estimation.Answering;
using Lab.Estimation.Requirements;

namespace Lab.Estimation.Wording;

/// <summary>What is said of a requirement: the evidence, and what would show it.</summary>
internal static class RequirementSentences
{
    public const string Forms = "Write it like R(500) >= 90%, B10 >= 2000, MTTF >= 1e5 or FIT <= 50.";

    public const string NoFurtherTest =
        "RelStat found no further test that would show it. Use relstat plan to size a new one.";

    public const string RiskOfGoingOn =
        "Extending a test after you have seen its result raises the risk of a wrong MET, so do it only once.";

    private const string CloseCall =
        "This is a close call: the bound comes from a simulation, and another seed could change the verdict. "
        + "Keep this seed. For a firm verdict, test more units.";

    private const string HoursAssumed =
        "The data name no time unit, so their times are taken as hours. "
        + "A table can name it in its header, as in \"time (h)\".";

    // A smaller chance of failure is not written out, and no bound is written as 100%.
    private const double LeastChanceOfFailure = 1e-6;

    public static Refusal Unreadable(string text, string cause) =>
        Refusal.InvalidOptions($"RelStat cannot use the requirement {Words.Quoted(text)}. {cause}");

    public static Refusal CannotBeJudged(Requirement requirement, string cause) =>
        Refusal.InvalidOptions($"The requirement {Words.Quoted(requirement.Text)} cannot be judged. {cause}");

    public static string Message(Judgement judgement, AnswerBasis basis) =>
        Words.Paragraph(Findings(judgement, basis), WhatWouldShowIt(judgement, basis));

    /// <summary>A live test has its own advice on further testing.</summary>
    public static VerdictWords ForProspects(Judgement judgement, AnswerBasis basis)
    {
        var isCautious =
            judgement.Evidence is Evidence.Modelled { AllowsOneMoreFailure: true, Exact: null, Data: LifeData lives }
            && lives.Summarize() is { Failed: > 0, Suspended: > 0 };
        var caution = isCautious
            ? "After so few failures the bound is extra cautious, and it can rise with the next one."
            : null;
        return new VerdictWords(Findings(judgement, basis), ConditionOfNewUnits(basis))
        {
            Caution = caution,
            Advice = judgement.Verdict == Verdict.NotShown ? Advice(judgement, basis, hasWays: true) : null,
            IsCloseCall = judgement.IsCloseCall,
        };
    }

    private static string Findings(Judgement judgement, AnswerBasis basis) =>
        Words.Paragraph(
            Counts(judgement.Evidence, basis),
            WhatIsShown(judgement, basis.Context.TimeUnit),
            judgement.IsCloseCall ? CloseCall : null,
            judgement.CountWouldUndo
                ? OnlyByTheModel(judgement.Requirement, basis.Context.TimeUnit)
                : RarerThanOneUnit(judgement),
            Assumptions(judgement.Requirement),
            AnswerSentences.WhatFailureIs(basis)
        );

    private static string OnlyByTheModel(Requirement requirement, TimeUnit unit) =>
        $"No unit reached {unit.Given(requirement.TimeSpokenOf)}, so this verdict rests on the model. "
        + "If they all did, RelStat would count them, and they are too few to show the requirement that way.";

    // No bound can allow for an early failure mode that the test was too small to meet.
    private static string? RarerThanOneUnit(Judgement judgement)
    {
        if (judgement is not { Verdict: Verdict.Met, Evidence: Evidence.Modelled { Data: LifeData lives } })
            return null;

        var allowed = judgement.Requirement.Measure switch
        {
            LifeMeasure.BLife life => life.Fraction,
            LifeMeasure.Reliability => 1 - judgement.Requirement.Least,
            _ => 1,
        };
        var oneIn = Math.Round(1 / allowed);
        var units = lives.Summarize().Systems;
        return units < oneIn && double.IsFinite(oneIn)
            ? $"This verdict rests on the model: with {Figures.Count(units, "unit")}, the test can miss an early "
                + $"failure mode that takes 1 unit in {Figures.Count((long)oneIn)}."
            : null;
    }

    private static string? Counts(Evidence evidence, AnswerBasis basis) =>
        evidence switch
        {
            Evidence.Counted counted => Survivors(counted.Count, basis),
            Evidence.ConstantRate constantRate => TotalTime(constantRate, basis),
            _ => null,
        };

    private static string Survivors(SurvivalCount count, AnswerBasis basis)
    {
        var mission = basis.Context.TimeUnit.Given(count.Time);
        var counted = count.Survived + count.Failed;
        if (counted == 0)
            return $"No unit was watched until {mission}.";

        if (count is { Survived: 0, IsComplete: false, Undecided: 0 })
            return $"No unit reached {mission}: {Figures.Count(count.Failed)} failed, and the rest were suspended.";

        var outlived = $"{Figures.Count(count.Survived)} of {Figures.Count(counted, "unit")} outlived {mission}";
        var someLeftEarly = counted < basis.Data.Summarize().Systems;
        return Words.Paragraph(
            someLeftEarly ? $"{outlived}, not counting those that were suspended earlier." : $"{outlived}.",
            count.Undecided == 0 ? null : "A unit that may have failed before or after that age counts as failed."
        );
    }

    private static string TotalTime(Evidence.ConstantRate evidence, AnswerBasis basis)
    {
        var total = basis.Context.TimeUnit.Estimated(evidence.Time.Total);
        var inUse = basis.Context.Options.Stress.IsEmpty ? "" : " in use";
        return Words.Paragraph(
            $"The total time on test is {total}{inUse}, with {Figures.Count(evidence.Time.Failures, "failure")}.",
            evidence.InfersFailureCount ? "RelStat assumes that the test stopped at its last failure." : null
        );
    }

    private static string? WhatIsShown(Judgement judgement, TimeUnit unit)
    {
        var requirement = judgement.Evidence.Requirement;
        var bounds = judgement.Bounds;
        var isMissed = judgement.Verdict == Verdict.NotMet;
        if ((isMissed ? bounds.Upper : bounds.Lower) is not { } bound)
            return judgement.Evidence is Evidence.Counted ? null : "The data give no bound on it.";

        // "At least 0%" would read as a finding against the product.
        if (judgement.Evidence is Evidence.Counted { Count: { Survived: 0, IsComplete: false } })
            return null;

        // More life is less FIT. A bound is rounded outward, so that it never seems to pass when it does not.
        var isAtLeast = isMissed == (requirement.FitHours is not null);
        var stated = requirement.AsStated(bound)!.Value;
        var rounded =
            requirement.Measure is LifeMeasure.Reliability
                ? RoundedReliability(stated, requirement.Least, isAtLeast)
                : BoundRounding.Number.ApartFrom(
                    requirement.AsStated(requirement.Least)!.Value,
                    stated,
                    up: !isAtLeast
                );

        var shown =
            $"The data show {(isAtLeast ? "at least" : "at most")} {Stated(requirement, rounded, unit, exact: true)}";
        return requirement.AsStated(bounds.Value) is { } estimate && judgement.Evidence is not Evidence.Counted
            ? $"{shown}; the best estimate is {Stated(requirement, estimate, unit, exact: false)}."
            : $"{shown}.";
    }

    // It is the chance of failure whose digits matter.
    private static double RoundedReliability(double bound, double required, bool isLowerBound)
    {
        var allowed = 1 - required;
        var least = isLowerBound ? Math.Min(LeastChanceOfFailure, allowed / 10) : 0;
        return 1 - BoundRounding.ChanceOfFailure.ApartFrom(allowed, Math.Max(1 - bound, least), up: isLowerBound);
    }

    private static string Stated(Requirement requirement, double value, TimeUnit unit, bool exact)
    {
        var number = exact ? Figures.Exact(Figures.Rounded(value, 9)) : Figures.Rough(value);
        return requirement switch
        {
            { FitHours: not null } => $"{number} FIT",
            { Measure: LifeMeasure.Reliability } => exact
                ? Figures.Level(Figures.Rounded(value, 11))
                : Figures.RoughPercent(value),
            _ => Figures.WithUnit(number, unit.Name),
        };
    }

    private static string Assumptions(Requirement requirement) =>
        Words.Paragraph(
            requirement.FitHours is null ? null : "A FIT assumes a constant failure rate.",
            requirement.AssumesHours ? HoursAssumed : null
        );

    private static string? WhatWouldShowIt(Judgement judgement, AnswerBasis basis)
    {
        if (judgement.Verdict != Verdict.NotShown)
            return null;

        var unit = basis.Context.TimeUnit;
        var about = judgement.Evidence is Evidence.Modelled ? "about " : "";
        string NewUnits(MoreUnits more, string about)
        {
            var units = more.Units == 1 ? "1 more unit runs" : $"{about}{Figures.Count(more.Units)} more units run";
            return $"{units} for {unit.Given(more.Time)}{ConditionOfNewUnits(basis)}";
        }
        string Longer(MoreTime longer, string about)
        {
            var units =
                longer.Units == 1 ? "suspended unit runs" : $"{Figures.Count(longer.Units)} suspended units run";
            return $"the {units} for {about}{unit.Given(Figures.Rounded(longer.Time, 9))} longer";
        }

        List<string> ways = [];
        if (judgement.Further?.MoreUnits is { } more)
            ways.Add(NewUnits(more, about));
        if (judgement.Further?.MoreTime is { } longer)
            ways.Add(Longer(longer, about));
        if (judgement.Further?.Both is { } both)
            ways.Add($"{Longer(both.MoreTime, about: "")} and {NewUnits(both.MoreUnits, about: "")}");

        return Words.Paragraph(
            ways.Count == 0 ? null : $"The requirement is met if {string.Join(", or if ", ways)}, and nothing fails.",
            Advice(judgement, basis, hasWays: ways.Count > 0),
            ways.Count == 0 ? null : RiskOfGoingOn
        );
    }

    private static string ConditionOfNewUnits(AnswerBasis basis) =>
        basis.Context.Options switch
        {
            { Profile.IsEmpty: false } => " through the same stress steps",
            { Stress.IsEmpty: false } => " at the same stress as the unit that ran longest",
            _ when basis.AssumesAcceleration => " at the stress of this test",
            _ => "",
        };

    private static string? Advice(Judgement judgement, AnswerBasis basis, bool hasWays) =>
        judgement switch
        {
            { Evidence: Evidence.None, Requirement.Measure: LifeMeasure.MeanLife } =>
                "With so few failures, a mean life needs an assumption: add --model exponential, or --fix shape=VALUE.",
            { Evidence: Evidence.None } => AnswerSentences.HowToGetABound(basis),
            _ when judgement.Bounds.Value < judgement.Evidence.Requirement.Least =>
                "The best estimate misses the requirement, so further failures are likely.",
            _ when !hasWays => NoFurtherTest,
            _ => null,
        };
}
