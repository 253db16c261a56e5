using Lab.Estimation.Wording;

namespace Lab.Estimation.FailureModes;

/// <summary>A failure mode's label, and how many failures have it.</summary>
internal sealed record ModeCount(string Mode, long Failures);

/// <summary>The labels of a data set's failures. Labels that differ only in case or spacing are one mode.</summary>
internal static class ModeLabels
{
    public const string Unlabelled = "unlabelled";

    public static IEqualityComparer<string> Comparer => Labels.Alike;

    /// <summary>The modes from the commonest down. Empty if no failure has a label.</summary>
    public static List<ModeCount> Count(DataSet data)
    {
        if (data is not LifeData { Modes.IsEmpty: false } lives)
            return [];
        var failures = Enumerable
            .Range(0, lives.Lifetimes.Length)
            .Where(row => lives.Lifetimes[row].IsFailure)
            .ToList();
        if (failures.TrueForAll(row => string.IsNullOrWhiteSpace(lives.Modes[row])))
            return [];

        ModeCount Counted(IGrouping<string, int> rows) =>
            new(
                rows.Select(row => Of(lives, row)).Min(StringComparer.Ordinal)!,
                rows.Sum(row => (long)lives.CountAt(row))
            );

        var modes = failures.GroupBy(row => Of(lives, row), Comparer).Select(Counted);
        return [.. modes.OrderByDescending(mode => mode.Failures).ThenBy(mode => mode.Mode, StringComparer.Ordinal)];
    }

    /// <summary>Two labels that count as one mode although their letter case may be meant, such as A and a.</summary>
    public static string[]? DoubtfulPair(DataSet data)
    {
        if (data is not LifeData { Modes.IsEmpty: false } lives)
            return null;
        var pairs =
            from alike in lives
                .Modes.OfType<string>()
                .Distinct()
                .Order(StringComparer.Ordinal)
                .GroupBy(mode => mode, Comparer)
            from other in alike
            where !Labels.AreSurelyOne(alike.Key, other)
            select new[] { alike.Key, other };
        return pairs.FirstOrDefault();
    }

    /// <summary>The data with the failures from the excluded modes taken as suspensions.</summary>
    public static DataSet WithoutExcluded(DataSet data, AnalysisOptions options)
    {
        if (options.ExcludedModes.IsEmpty || data is not LifeData lives || Count(lives).Count == 0)
            return data;
        var excluded = options.ExcludedModes.Select(mode => mode.Trim()).ToHashSet(Comparer);
        return Only(lives, mode => !excluded.Contains(mode));
    }

    /// <summary>
    /// The data as some modes see them. A failure from any other is a suspension at the last age at which the unit is
    /// known to have worked.
    /// </summary>
    public static LifeData Only(LifeData data, Func<string, bool> counts)
    {
        var lifetimes = data.Lifetimes.ToBuilder();
        for (var row = 0; row < lifetimes.Count; row++)
        {
            if (lifetimes[row].IsFailure && !counts(Of(data, row)))
                lifetimes[row] = Lifetime.Suspended(Math.Max(lifetimes[row].Lower, data.EntryAgeAt(row)));
        }
        return data with { Lifetimes = lifetimes.DrainToImmutable() };
    }

    private static string Of(LifeData data, int row) =>
        data.Modes[row] is { } mode && !string.IsNullOrWhiteSpace(mode) ? mode.Trim() : Unlabelled;
}
