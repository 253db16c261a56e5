using Lab.Estimation.Requirements;

namespace Lab.Estimation.Wording;

/// <summary>The parts of a verdict's message from which a live test's is made.</summary>
/// <param name="ConditionOfNewUnits">Such as " at the stress of this test". It may be empty.</param>
internal sealed record VerdictWords(string Findings, string ConditionOfNewUnits)
{
    /// <summary>What to know about a bound while failures may still come.</summary>
    public string? Caution { get; init; }

    /// <summary>What to know or to do, other than further testing.</summary>
    public string? Advice { get; init; }

    public bool IsCloseCall { get; init; }
}

/// <summary>What a live test can still show, and what it would take.</summary>
internal static class ProspectSentences
{
    public static string WhileRunning(ResultAtEnd outlook, Prospects test, TimeUnit unit)
    {
        var end = unit.Given(outlook.End);
        if (outlook.Result?.Verdict == Verdict.Met)
        {
            var prospect =
                test.EndsAt is null && outlook.End == test.TestTime
                    ? "The data so far would meet the requirement, but later failures can change that."
                    : $"The requirement can still be met. It will be if nothing else fails until {end}.";
            return Words.Paragraph(Paused(test, unit), prospect);
        }

        // A result for units that stop just short of the mission says more about the plan than about the product.
        var words = outlook.Shortfall is null ? outlook.Result?.Words : null;
        var horizon = test.EndsAt is null ? $"by {end}" : $"at the planned stop at {end}";
        return Words.Paragraph(
            Paused(test, unit),
            outlook.Extension is null
                ? $"The requirement will not be met {horizon}, even if nothing else fails."
                : $"The requirement can still be met, but not {horizon}.",
            words is null ? null : $"The result at {end} would be as follows. {words.Findings}",
            words?.Caution,
            FurtherTesting(outlook, test, unit)
        );
    }

    public static string AfterTheStop(ResultAtEnd outlook, Prospects test, TimeUnit unit)
    {
        var hasAWay = outlook is not { Extension: null, Addition: null };
        var needsThePauseEnded = test.Pause is not null && hasAWay;
        return Words.Paragraph(
            outlook.Result!.Words!.Findings,
            FurtherTesting(outlook, test, unit),
            needsThePauseEnded ? $"That assumes that you end the open pause now{AtRigTime(test, unit)}." : null,
            hasAWay ? RequirementSentences.RiskOfGoingOn : null
        );
    }

    private static string? Paused(Prospects test, TimeUnit unit)
    {
        if (test.Pause is not { } pause)
            return null;
        if (pause is { IsOfWholeTest: true, Units: 0 } && test.IsOnWallClock)
            return "The test is paused, and its clock stands still until you continue it.";

        var (subject, continues) = pause switch
        {
            { IsOfWholeTest: true, Units: 0 } => ("The test is", "it continues"),
            { IsOfWholeTest: true } => ("The test is", "all units continue"),
            { Units: 1 } => ("1 unit is", "it continues"),
            _ => ($"{Figures.Count(pause.Units)} units are", "they continue"),
        };
        return Words.Paragraph(
            $"{subject} paused. RelStat assumes here that {continues} now{AtRigTime(test, unit)}.",
            test.EndsAt is null ? null : "If the pause lasts longer, you may need to extend the stop by as much."
        );
    }

    // A rig's clock may have run on since its last report, so "now" alone would not say enough.
    private static string AtRigTime(Prospects test, TimeUnit unit) =>
        test.IsOnWallClock ? "" : $", at {unit.Given(test.TestTime)}";

    private static string FurtherTesting(ResultAtEnd outlook, Prospects test, TimeUnit unit)
    {
        var hasNoWay = outlook is { Result.Verdict: Verdict.NotShown, Extension: null, Addition: null };
        return Words.Paragraph(
            outlook.Shortfall is { } shortfall ? ShortOfTheAge(shortfall, unit) : null,
            outlook is { Shortfall: not null, Extension: null } ? "Making up that time is not enough." : null,
            Ways(outlook, test, unit),
            outlook.Result?.Words?.Advice ?? (hasNoWay ? RequirementSentences.NoFurtherTest : null)
        );
    }

    private static string ShortOfTheAge(Shortfall shortfall, TimeUnit unit) =>
        $"Pauses or late starts leave units {unit.Given(shortfall.Time)} short of {unit.Given(shortfall.Age)}.";

    private static string? Ways(ResultAtEnd outlook, Prospects test, TimeUnit unit)
    {
        const string thenMet = "The requirement is then met if nothing else fails.";

        string Extend(Extension later) =>
            test switch
            {
                { EndsAt: null } => $"Run the test until {unit.Given(later.Stop)}.",
                _ when test.LimitIfResumed >= later.Stop =>
                    $"Resume the test, and run it until {unit.Given(later.Stop)}.",
                _ when test.LimitIfResumed > test.EndsAt => $"Extend the stop to {unit.Given(later.Stop)}.",
                _ => $"Extend the stop by {unit.Given(later.Time)}, to {unit.Given(later.Stop)}.",
            };

        string Add(Addition more) =>
            $"{Figures.Count(more.Units, "unit")}{outlook.Result!.Words!.ConditionOfNewUnits}, "
            + $"and run {(more.Units == 1 ? "it" : "them")} for {unit.Given(more.Time)}. "
            + $"The whole test runs until {unit.Given(more.Stop)}.";

        return outlook switch
        {
            { Extension: { } later, Addition: { } more } => $"{Extend(later)} Or, to end sooner, add {Add(more)} "
                + "Either way, the requirement is met if nothing else fails. "
                + $"The first way adds {unit.Estimated(later.TimeOnTest)} to the total time on test, "
                + $"and the second {unit.Estimated(more.TimeOnTest)}.",
            { Extension: { } later } => $"{Extend(later)} {thenMet}",
            { Addition: { } more } => $"Add {Add(more)} {thenMet}",
            _ => null,
        };
    }
}
