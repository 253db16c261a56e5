using Lab.Estimation.Models.Life;
using Lab.Estimation.Wording;

namespace Lab.Estimation.Models.PowerLaw;

/// <summary>The finding, the warning and the refusals of the power law, in words.</summary>
internal static class PowerLawSentences
{
    private const string FixShape = "Fix repairShape (1 is a steady rate)";

    public static string Finding(HazardTrend trend) =>
        Words.Paragraph(Trend(trend), "Reliability and lives are those of a new system's first repair.");

    public static Warning UnlikeSystems() =>
        new(
            "unlike-systems",
            "Some systems need far more repairs than others. "
                + "This model assumes that all systems are alike, so its intervals are too narrow. "
                + "The mean cumulative function and shared-frailty allow for the difference."
        );

    public static Refusal NoRepairs() =>
        Refusal.NoFailures(
            "No system needed a repair, so there is no rate to estimate. "
                + "For a bound on the time to the first repair, fit the exponential model to the ages watched."
        );

    public static Refusal RepairAtZero(string system) =>
        Refusal.FailureAtZero(
            $"System {system} has a repair at age 0, where a power law's rate is 0 or infinite. "
                + "Correct the age, or leave out a defect that was found before service."
        );

    public static Refusal CountWithNoEnd(IReadOnlyCollection<string> systems) =>
        Refusal.UnsupportedData(
            $"For {Words.Systems(systems)} there is a count of repairs, but no age at which the counting ended. "
                + "Give that age, or the age at each repair."
        );

    public static Refusal AllCountsAtOneAge() =>
        Refusal.NotIdentifiable(
            "Every system was watched to the same age and only its count of repairs is known, "
                + $"so any trend fits equally well. {FixShape}, or give the age at each repair."
        );

    public static Refusal AllRepairsAtTheEnd() =>
        Refusal.UnboundedLikelihood(
            "Every repair is recorded at the greatest age watched. "
                + $"So the fit keeps improving as repairShape grows. {FixShape}, or watch for longer."
        );

    public static Refusal CountsDoNotGrow() =>
        Refusal.UnboundedLikelihood(
            "Older systems have no more repairs than younger ones. "
                + $"So the fit keeps improving as repairShape falls to 0. {FixShape}, or give the age at each repair."
        );

    public static Refusal FixedRateSendsShapeToZero(double rate) => FixedRateLeavesNoShape(rate, "falls to 0");

    public static Refusal FixedRateSendsShapeUp(double rate) => FixedRateLeavesNoShape(rate, "grows");

    private static Refusal FixedRateLeavesNoShape(double rate, string trend) =>
        Refusal.UnboundedLikelihood(
            $"With repairRate fixed at {Figures.Typed(rate)}, the fit keeps improving as repairShape {trend}. "
                + "Check that rate and its time unit, or leave it free."
        );

    private static string Trend(HazardTrend trend)
    {
        var shape = trend.Shape!;
        var figure = Figures.Value(shape);
        return shape switch
        {
            { Fixed: true, Value: > 1 } => "The fit assumes that repairs come faster as a system ages.",
            { Fixed: true, Value: < 1 } => "The fit assumes that repairs come more slowly as a system ages.",
            { Fixed: true } => "The fit assumes that repairs come at a steady rate.",
            _ when trend.Course == HazardCourse.TooEarly =>
                "With so few repairs, it is too early to tell whether they come faster or more slowly with age.",
            { Lower: > 1 } => $"Repairs come faster as a system ages (shape {figure}), which points to wear-out.",
            { Upper: < 1 } => $"Repairs come more slowly as a system ages (shape {figure}), so its reliability grows.",
            _ => $"The data show no clear trend in the rate of repairs: the shape is {figure}, but it could be 1.",
        };
    }
}
