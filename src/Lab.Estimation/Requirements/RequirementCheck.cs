using Lab.Estimation.Models;
using Lab.Estimation.Wording;

namespace Lab.Estimation.Requirements;

/// <summary>Finds a requirement that cannot be read, or that no data of this kind could ever judge.</summary>
internal static class RequirementCheck
{
    private const int MostRequirements = 12;

    public static Refusal? Fault(DataSet data, AnalysisOptions options)
    {
        if (options.Requirements.Length > MostRequirements)
            return Refusal.InvalidOptions($"Give at most {MostRequirements} requirements.");

        var context = ModelContext.For(data, options);
        foreach (var text in options.Requirements)
        {
            var parsed = Requirement.Parse(text, context.TimeUnit);
            if (parsed.IsRefused)
                return parsed.Refusal;
            if (WhyNotJudged(parsed.Value, data, context) is { } reason)
                return RequirementSentences.CannotBeJudged(parsed.Value, reason);
        }
        return null;
    }

    private static string? WhyNotJudged(Requirement requirement, DataSet data, ModelContext context)
    {
        var options = context.Options;
        var isFit = requirement.FitHours is not null;
        if (!context.HasUseCondition)
        {
            var use = string.Join(" ", options.Stress.Select(stress => $"--use {stress.Name}=VALUE"));
            return $"It applies at the use condition. Give that as {use}{KnownPhrases.OrAsUseField}.";
        }
        if (data is RepairData && (isFit || requirement.IsMtbf))
        {
            return "These systems are repaired, and their rate of repairs changes with age. "
                + "Require a reliability or a B-life, such as R(500) >= 90%.";
        }
        if (isFit && !options.Models.IsEmpty && !NamesConstantRate(context))
        {
            return "A FIT assumes a constant failure rate, and the named model does not. "
                + "Name the exponential or no model, or require a reliability such as R(500) >= 90%.";
        }
        return null;
    }

    private static bool NamesConstantRate(ModelContext context) =>
        context.Options.Models.Any(name => Catalogue.Find(name)?.HasConstantHazard(context) == true);
}
