using Lab.Estimation.Wording;

namespace Lab.Formats.Reading.Cells;

/// <summary>The readings of a status column in which some values are suspensions, and all others failures.</summary>
internal static class AnyOtherAnswers
{
    private const int MostSuspended = 12;
    private const int MostNamed = 6;

    /// <summary>The reading in which the words for no failure are suspensions. So is an empty cell, if given.</summary>
    public static Answer ByNoFailureWords(IEnumerable<string> candidates, IReadOnlyList<string> column) =>
        Suspending([.. candidates.Where(value => value == "" || NoFailureWords.MayBeMeantBy(value))], column);

    /// <summary>The reading in which these values, and those that say the same, are suspensions.</summary>
    public static Answer Suspending(IReadOnlyList<string> values, IReadOnlyList<string> column)
    {
        var synonyms = new StatusSynonyms(column);
        var hasF = column.Any(value => value is "F" or "f");
        bool GoesWithThem(string other) =>
            values.Any(value => synonyms.AreAlike(value, other)) || (hasF && other is "S" or "s");

        // A unit that was sold must not become a failure just by being among "every other row".
        var withdrawals = column.Where(NoFailureWords.IsWithdrawal);
        var suspended = values.Union(column.Where(GoesWithThem)).Take(MostSuspended).Union(withdrawals).ToList();
        var options = suspended.Select(StatusList.Suspended).Append(StatusList.Failed(TableOptions.AnyOther));
        var others = Covered(column.Except(suspended));
        return new Answer(
            $"if only {Names(suspended)} means suspended, and every other row{others} failed at its time",
            options.ToImmutableArray()
        );
    }

    /// <summary>The values that any-other would make failures, in brackets. It is empty if they are many.</summary>
    public static string Covered(IEnumerable<string> rest)
    {
        var covered = rest.Where(value => value.Length == 1 || StatusWords.Meaning(value) != Status.Suspended).ToList();
        return covered.Count is > 0 and <= MostNamed ? $" ({Names(covered)})" : "";
    }

    private static string Names(IEnumerable<string> values) => Words.List(values.Select(StatusList.NameOf), "or");
}
