using Lab.Estimation.Answering;
using Lab.Estimation.FailureModes;

namespace Lab.Estimation.Wording;

/// <summary>What is said of failure modes.</summary>
internal static class ModeSentences
{
    public const string Excluded = "It is excluded, so its failures count as suspensions.";

    public static Warning Independence =>
        new(
            "modes-taken-as-independent",
            "RelStat assumes that one failure mode does not speed up another. Data of this kind cannot check that."
        );

    public static Warning Windows =>
        new(
            "modes-in-windows",
            "Some failures were found at inspections. For the other modes, such a unit counts as suspended "
                + "at the inspection before. That makes the answer a little pessimistic."
        );

    /// <summary>How a mode enters the answer.</summary>
    /// <param name="group">Null where the answer has no curve for each mode.</param>
    public static string Treatment(ModeGroup? group, bool isOnlyMode, AnswerBasis basis)
    {
        var hasConstantRate = group?.IsGivenAConstantRate(basis.Context) == true;
        return group switch
        {
            null when isOnlyMode => "It is the only mode in the answer.",
            null => "The modes could not each be fitted, so the answer takes all failures as one mode.",
            { Modes.Length: > 1 } =>
                "It has too few failures for a curve of its own. It shares one with the other rare modes"
                    + (hasConstantRate ? ", at a constant failure rate." : "."),
            _ when hasConstantRate => "It has too few failures for a shape, so it is given a constant failure rate.",
            _ => "It has a curve of its own.",
        };
    }

    public static Warning Unlabelled(long failures) =>
        new(
            "unlabelled-failures",
            $"{Figures.Count(failures, "failure")} {(failures == 1 ? "has" : "have")} no failure mode. "
                + $"RelStat treats that as a mode of its own, named \"{ModeLabels.Unlabelled}\". Label them if you can."
        );

    public static Warning TakenAsOne(string one, string other) =>
        new(
            "alike-labels",
            $"RelStat counts {Words.Quoted(one)} and {Words.Quoted(other)} as one failure mode. "
                + "If they are two, give them names that differ in more than letter case."
        );

    public static Warning NeverSeen(IEnumerable<string> excluded, IReadOnlyList<ModeCount> modes) =>
        new(
            "unknown-mode",
            $"No failure has the mode {Words.List(excluded.Select(mode => Words.Quoted(mode)), "or")}, "
                + "so excluding it changes nothing. "
                + (
                    modes.Count == 0
                        ? "The data have no failure modes."
                        : $"The data have {Words.List(modes.Select(mode => Words.Quoted(mode.Mode)))}."
                )
        );
}
