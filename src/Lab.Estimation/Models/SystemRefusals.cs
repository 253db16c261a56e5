using Lab.Estimation.Wording;

namespace Lab.Estimation.Models;

/// <summary>The refusals that the system models share.</summary>
internal static class SystemRefusals
{
    private const double LargestLogRate = 600;

    public static Refusal NoComponents(string model, bool isForPairsOnly) =>
        Refusal.UnsupportedData(
            $"{model} needs systems of {(isForPairsOnly ? "exactly two" : "two or more")} components, "
                + "each with its own time. For these data use a life model such as weibull."
        );

    public static Refusal MoreThanAPair(string model) =>
        Refusal.UnsupportedData(
            $"{model} needs systems of exactly two components, each with its own time. "
                + "For more components use load-sharing, or a life model such as weibull."
        );

    public static string TakesNoComponents(string model) =>
        $"{model} describes a system as a whole. {KnownPhrases.LeaveOutComponents}, or choose load-sharing.";

    public static string TakesNoProfile(string model) =>
        $"{model} takes no stress profile. Leave it out, or choose a life model such as weibull.";

    public static string LimitForEach(int components) =>
        $"Give a limit for each of the {Figures.Count(components, "component")}, or for none.";

    public static Refusal NoStressLaw(Model model) =>
        Refusal.UnsupportedData(
            $"{model.Name} has no life-stress law. Fit each condition by itself, or use a life model such as weibull."
        );

    public static Refusal NoComponentNamed(string model) =>
        Refusal.NotIdentifiable(
            $"No failure says which component it was, so {model} cannot tell the two apart. "
                + "Record the component, or use a life model such as weibull."
        );

    public static Refusal ImpossibleZero(string parameter) =>
        Refusal.UnsupportedData(
            $"With {parameter} fixed at 0, failures that are in the data could not have happened. "
                + "Leave it free, or fix it above 0."
        );

    /// <summary>Refuses where a rate in the user's time unit, which goes as age^(−shape), overflows a double.</summary>
    public static Refusal? RateOutOfRange(double logRate)
    {
        if (!(Math.Abs(logRate) > LargestLogRate))
            return null;

        var powerOfTen = Figures.Typed(Math.Round(logRate / Math.Log(10)));
        return Refusal.UnsupportedData(
            $"The shape is so large that a rate in this time unit would be near 1e{powerOfTen}. "
                + "RelStat cannot compute with such a number. "
                + "Use a time unit in which the ages are near 1, or fix the shape."
        );
    }

    public static Refusal FailureAtZero(string system, string shape = "shape") =>
        Refusal.FailureAtZero(
            $"System {system} failed at age 0, where a Weibull density is 0 or infinite. "
                + $"Correct the age, give it as a window that ends at the first inspection, or fix {shape} at 1."
        );
}
