using Lab.Contracts;
using Lab.Estimation;
using Lab.Estimation.Wording;
using Lab.Formats.Presenting.Plots;

namespace Lab.Formats.Presenting.Report;

/// <summary>What the data themselves tell of what was tested and how, in words.</summary>
internal static class DataFacts
{
    private const int MostItemsListed = 12;

    public static IEnumerable<Fact> Of(AnalysedData analysed)
    {
        yield return new Fact("Outcome", Outcome(analysed.Analysis.Data, Terms.Noun(analysed.Data)));
        if (ExcludedFailures(analysed.Analysis) is { } excluded)
            yield return new Fact("Excluded", excluded);
        if (analysed.Data is ComponentData systems)
            yield return new Fact("Components", Components(systems));

        var lives = LivesOf(analysed.Data);
        if (lives.Lifetimes.IsEmpty)
            yield break;

        yield return new Fact("Ages reached", AgesReached(lives, analysed.Unit));
        if (!analysed.Unit.IsKnown)
            yield return new Fact(
                "Time unit",
                "The data do not name their time unit. All times here are in that same time unit."
            );
        if (lives.HasLateEntries)
            yield return new Fact("Entry ages", EntryAges(lives, analysed.Unit));
        if (lives.Lifetimes.Any(life => life.Kind == LifetimeKind.FailedBetween))
            yield return new Fact("Failure windows", Inspections(lives));
        if (!lives.Stresses.IsEmpty)
            yield return new Fact("Conditions", Conditions(lives));
    }

    /// <summary>How many failed in each mode, the commonest first; null if no failure has a mode.</summary>
    public static string? FailuresByMode(DataSet data)
    {
        if (data is not LifeData lives || lives.Modes.All(mode => mode is null))
            return null;

        var failures = Rows(lives).Where(row => lives.Lifetimes[row].IsFailure);
        var modes = CountsBy(lives, failures, row => lives.Modes[row] ?? "no mode given");
        var commonestFirst = modes.OrderByDescending(mode => mode.Value).ToArray();
        return Listed(commonestFirst, mode => $"{mode.Key}: {Figures.Count(mode.Value)}");
    }

    private static LifeData LivesOf(DataSet data) =>
        data switch
        {
            LifeData lives => lives,
            ComponentData systems => systems.RecordedLives(),
            RepairData repairs => repairs.SystemLives(),
            _ => throw new ArgumentOutOfRangeException(nameof(data)),
        };

    private static string Outcome(DataRecord data, string noun)
    {
        var systems = Figures.Count(data.Systems, noun);
        var failed = Figures.Count(data.Failed);
        var suspended = Figures.Count(data.Suspended);
        return data.Repairs is { } repairs
            ? $"{systems} with {Figures.Count(repairs, "repair")}: {failed} scrapped and {suspended} still in service."
            : $"{systems}: {failed} failed and {suspended} suspended (still working when last seen).";
    }

    private static string? ExcludedFailures(AnalysisRecord analysis)
    {
        var modes = (analysis.Modes ?? []).Where(mode => mode.Excluded).ToArray();
        if (modes.Length == 0)
            return null;
        var names = Words.List(modes.Select(mode => Words.Quoted(mode.Mode)), "or");
        return $"Of those counted as suspended, {Figures.Count(modes.Sum(mode => mode.Failures))} in fact failed "
            + $"by {names}. The analysis leaves those failures out.";
    }

    private static string Components(ComponentData systems)
    {
        var names = Words.List(systems.Components);
        if (systems is { Structure: Structure.Parallel, Needed: > 1 })
            return $"{names}. A system works while {systems.Needed} of these {systems.Components.Length} work.";
        return systems.Structure == Structure.Series
            ? $"{names}, in series. A system fails when its first component fails."
            : $"{names}, in parallel. A system fails when its last component fails.";
    }

    private static string AgesReached(LifeData lives, TimeUnit unit)
    {
        var least = lives.Lifetimes.Min(life => life.Age);
        var most = lives.OldestAge();
        return least == most ? $"{unit.Given(most)}." : $"From {Figures.Time(least)} to {unit.Given(most)}.";
    }

    private static string EntryAges(LifeData lives, TimeUnit unit)
    {
        var late = SystemsIn(lives, row => lives.EntryAges[row] > 0);
        return $"{Figures.Count(late, "unit")} had already run when the records began, for up to "
            + $"{unit.Given(lives.EntryAges.Max())}. A unit is at risk only from its entry age.";
    }

    private static string Inspections(LifeData lives)
    {
        var found = SystemsIn(lives, row => lives.Lifetimes[row].Kind == LifetimeKind.FailedBetween);
        return $"For {Figures.Count(found, "failure")}, only a window is known, and not the exact age.";
    }

    private static string Conditions(LifeData lives)
    {
        StressColumn[] columns = [.. lives.Stresses];
        string ConditionAt(int row) => Terms.Condition(StressGroup.LevelsAt(columns, row));

        var byFirstRow = CountsBy(lives, Rows(lives), row => row, StressGroup.SameLevels(columns)).ToArray();
        return Listed(byFirstRow, systems => $"{Figures.Count(systems.Value)} at {ConditionAt(systems.Key)}");
    }

    private static IEnumerable<int> Rows(LifeData lives) => Enumerable.Range(0, lives.Lifetimes.Length);

    private static long SystemsIn(LifeData lives, Func<int, bool> isChosen) =>
        Rows(lives).Where(isChosen).Sum(row => (long)lives.CountAt(row));

    private static IEnumerable<KeyValuePair<TKey, long>> CountsBy<TKey>(
        LifeData lives,
        IEnumerable<int> rows,
        Func<int, TKey> key,
        IEqualityComparer<TKey>? comparer = null
    )
        where TKey : notnull => rows.AggregateBy(key, seed: 0L, (count, row) => count + lives.CountAt(row), comparer);

    private static string Listed<T>(T[] items, Func<T, string> describe)
    {
        var listed = string.Join("; ", items.Take(MostItemsListed).Select(describe));
        var leftOut = items.Length - MostItemsListed;
        return leftOut > 0 ? $"{listed}; and {Figures.Count(leftOut)} more." : $"{listed}.";
    }
}
