using Lab.Estimation.Analysing;
using Lab.Estimation.Models;

namespace Lab.Estimation.Wording;

/// <summary>What is said of an analysis as a whole.</summary>
internal static class AnalysisSentences
{
    public const string GroupsDifferCode = "groups-differ";

    /// <summary>Why the first fit is first, where AIC did not decide and the reason is not plain.</summary>
    public static Warning? WhyFirst(Model first, Precedence precedence) =>
        precedence switch
        {
            Precedence.ExplainsTies => new(
                "ties-decide-ranking",
                $"In some systems both components failed at the same moment. Only {first.Name} gives that a "
                    + "probability, so it comes first and its AIC cannot be compared with the others'. "
                    + "If the ties come from coarse timing, give finer times or name another model."
            ),
            Precedence.UsesAllRecords => new(
                "watching-decides-ranking",
                $"In some systems one component was watched for longer than the other. Only {first.Name} uses those "
                    + "records in full, so it comes first and its AIC cannot be compared with the others'. "
                    + "Name another model if the components share a load."
            ),
            _ => null,
        };

    public static Warning NoUseCondition(IEnumerable<StressTerm> stresses) =>
        new(
            "no-use-condition",
            "Reliability, lives and acceleration factors need a use condition. Give it as "
                + string.Join(" ", stresses.Select(stress => $"--use {stress.Name}=VALUE"))
                + $"{KnownPhrases.OrAsUseField}."
        );

    public static string GroupsToCompare(IEnumerable<string> columns) =>
        $"RelStat takes all units together. To compare groups, {AddBy(columns)}.";

    public static string MetByAllTogether(IEnumerable<string> columns) =>
        $"This verdict is for all units together, which can hide a weak group. To judge each group, {AddBy(columns)}.";

    public static Warning GroupsDiffer(SpareColumn column, double pValue)
    {
        var header = Words.Argument(column.Header);
        var isNumeric = column.Names.All(name =>
            name.Length > 0 && name.All(letter => char.IsAsciiDigit(letter) || letter is '.' or ',' or '-')
        );
        return new(
            GroupsDifferCode,
            Words.Paragraph(
                $"The column {Words.Quoted(column.Header)} splits the data into groups whose lives clearly differ "
                    + $"({HypothesisSentences.PValue(pValue)}). This result mixes them, and may describe none.",
                $"To fit each group, add --by {header}.",
                isNumeric
                    ? $"If it is a stress, add --stress {Words.Argument(column.Header + ":arrhenius")} "
                        + "for a temperature, "
                        + $"or --stress {Words.Argument(column.Header + ":power")} for a load."
                    : null
            )
        );
    }

    public static Warning ComponentNotFitted(string component, Refusal refusal) =>
        new("component-not-fitted", $"Component {component} has no life fit of its own. {refusal.Message}");

    /// <summary>A life fit of repairable systems, which must not read as if they never broke down.</summary>
    public static Fit OfScrapping(Fit fit) =>
        fit with
        {
            Finding = $"This fit is of the age at scrapping; repairs do not count as failures. {fit.Finding}",
        };

    public static Warning SystemLivesCut(double horizon, TimeUnit unit) =>
        new(
            "system-lives-cut",
            $"One component was not watched past age {unit.Given(horizon)}. Life fits of the systems' own times and "
                + "model-free estimates therefore stop there. Beyond that age, only systems that had lost that "
                + "component could be followed, and they fail sooner than the rest."
        );

    public static Warning SystemLivesUneven(IReadOnlyCollection<string> systems) =>
        new(
            "system-lives-uneven",
            $"In {Words.Systems(systems)}, a working component stopped being watched before another did. "
                + "Such a system drops out there, while one that has lost that component stays in. Life fits of the "
                + "systems' own times and model-free estimates may therefore understate reliability."
        );

    private static string AddBy(IEnumerable<string> columns) =>
        Words.List(columns.Select(column => $"add --by {Words.Argument(column)}"), "or");
}
