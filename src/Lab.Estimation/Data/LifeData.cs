using System.Runtime.InteropServices;
using Lab.Estimation.Wording;

namespace Lab.Estimation;

/// <summary>
/// The lives of single parts, a row each. Every other column is empty or as long as <paramref name="Lifetimes"/>.
/// </summary>
public sealed record LifeData(ImmutableArray<Lifetime> Lifetimes) : DataSet
{
    /// <summary>How many parts each row stands for, at least 1. Empty means one each.</summary>
    public ImmutableArray<int> Counts { get; init; } = [];

    /// <summary>The stresses of an accelerated test.</summary>
    public ImmutableArray<StressColumn> Stresses { get; init; } = [];

    /// <summary>
    /// The age at which each part came under watch (left truncation). Had it failed earlier, it would not be in the
    /// data. Empty means that all were watched from new.
    /// </summary>
    public ImmutableArray<double> EntryAges { get; init; } = [];

    /// <summary>The failure mode of each row. It is null for a suspension, and for a failure with no label.</summary>
    public ImmutableArray<string?> Modes { get; init; } = [];

    /// <summary>The file's unused columns that might hide groups with different lives.</summary>
    internal ImmutableArray<SpareColumn> SpareColumns { get; init; } = [];

    /// <summary>The system behind each row, by which messages name it.</summary>
    public ImmutableArray<string> Ids { get; init; } = [];

    /// <summary>
    /// The row of the source file behind each row, by which messages name it when there are no <see cref="Ids"/>.
    /// </summary>
    public ImmutableArray<int> SourceRows { get; init; } = [];

    /// <summary>Builds right-censored data from each part's age and whether it failed then.</summary>
    public static LifeData From(ReadOnlySpan<double> ages, ReadOnlySpan<bool> failed)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(failed.Length, ages.Length);
        var lifetimes = LargeArray.Allocate<Lifetime>(ages.Length);
        for (var row = 0; row < ages.Length; row++)
            lifetimes[row] = Lifetime.Ended(ages[row], failed[row]);
        return new LifeData(ImmutableCollectionsMarshal.AsImmutableArray(lifetimes));
    }

    /// <summary>How many parts a row stands for.</summary>
    public int CountAt(int row) => Counts.IsEmpty ? 1 : Counts[row];

    /// <inheritdoc/>
    public override DataSummary Summarize()
    {
        var systems = 0L;
        var failed = 0L;
        var inspected = false;

        // No step branches on the kind of row, because random censoring defeats the branch predictor.
        for (var row = 0; row < Lifetimes.Length; row++)
        {
            var life = Lifetimes[row];
            var count = CountAt(row);
            systems += count;
            failed += count * (life.IsFailure ? 1 : 0);
            inspected |= life.IsFailure & (life.Lower < life.Upper);
        }
        return new DataSummary(inspected ? "inspections" : "lifetimes", systems, failed, systems - failed);
    }

    /// <summary>The greatest age at which a part failed or was still watched; 0 if there are no parts.</summary>
    internal double OldestAge()
    {
        var oldest = 0.0;
        foreach (var life in Lifetimes)
        {
            // This is seldom true, so it is quicker than finding each row's age.
            if ((life.Lower > oldest) | (life.IsFailure & (life.Upper > oldest)))
                oldest = life.Age;
        }
        return oldest;
    }

    /// <summary>Whether any part came under watch later than new.</summary>
    internal bool HasLateEntries => EntryAges.AsSpan().ContainsAnyExcept(0.0);

    /// <summary>Whether any failure is known only to lie within a window.</summary>
    internal bool HasWindows => Lifetimes.Any(life => life.Kind == LifetimeKind.FailedBetween);

    /// <summary>
    /// These rows, grouped by their levels of these stresses. Each group's key is those levels as text.
    /// </summary>
    internal IEnumerable<IGrouping<string, int>> ByCondition(IEnumerable<int> rows, IEnumerable<string> stresses)
    {
        var columns = Stresses.IntersectBy(stresses, column => column.Name).ToList();
        return rows.GroupBy(row => string.Join(' ', columns.Select(column => Figures.Typed(column.Levels[row]))));
    }

    internal double EntryAgeAt(int row) => EntryAges.IsEmpty ? 0 : EntryAges[row];

    /// <summary>A row's lifetime, given that the part worked at its entry age: no window starts before that.</summary>
    internal Lifetime LifetimeAfterEntry(int row)
    {
        var life = Lifetimes[row];
        var entry = EntryAgeAt(row);
        var startsEarlier = entry > 0 && life.IsFailure && life.Lower < entry;
        return startsEarlier ? Lifetime.FailedBetween(Math.Min(entry, life.Upper), life.Upper) : life;
    }

    /// <summary>Whether a part was suspended at the very age at which it entered late, which says nothing.</summary>
    internal bool LeftOnEntry(int row) =>
        EntryAgeAt(row) > 0 && !Lifetimes[row].IsFailure && Lifetimes[row].Lower <= EntryAges[row];

    /// <summary>These rows, in this order. Messages still name each by its place in the whole.</summary>
    internal LifeData Pick(IReadOnlyList<int> rows)
    {
        ImmutableArray<T> From<T>(ImmutableArray<T> column) =>
            column.IsEmpty ? column : [.. rows.Select(row => column[row])];

        return new LifeData(From(Lifetimes))
        {
            Counts = From(Counts),
            Stresses = [.. Stresses.Select(column => column with { Levels = From(column.Levels) })],
            EntryAges = From(EntryAges),
            Modes = From(Modes),
            SpareColumns = [.. SpareColumns.Select(column => column with { Groups = From(column.Groups) })],
            Ids = From(Ids),
            SourceRows = SourceRows.IsEmpty ? [.. rows.Select(row => row + 1)] : From(SourceRows),
        };
    }

    internal string NameOf(int row)
    {
        if (!Ids.IsEmpty)
            return $"system {Ids[row]}";
        var number = SourceRows.IsEmpty ? row + 1 : SourceRows[row];
        return FormattableString.Invariant($"row {number}");
    }
}
