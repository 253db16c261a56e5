using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lab.Estimation.Numerics;

namespace Lab.Estimation.Models.Life;

/// <summary>
/// Life data laid out for the likelihood: as y, the age or its log, and grouped by test condition and by kind of
/// censoring. Suspensions at age 0 say nothing and are left out.
/// </summary>
internal sealed class LifeSample
{
    // From here on, rows with no counts go without an array of ones, and ties are no longer merged.
    private const int ManyRows = 2000;

    // A failure at age 0 stands this far below the last age in y. Where the density at 0 is finite, that is its limit
    // to the last digit.
    private const double ZeroAgeDepth = 100;

    private readonly LifeData data;
    private readonly bool logarithmic;

    /// <param name="stresses">Each must be a column of the data, with levels that its law allows.</param>
    public LifeSample(LifeData data, ImmutableArray<StressTerm> stresses, bool logarithmic)
    {
        this.data = data;
        this.logarithmic = logarithmic;
        var rows = data.Lifetimes.Length;
        IsTruncated = data.HasLateEntries;
        Ys = LargeArray.Allocate<double>((IsTruncated ? 2 * rows : rows) + Vector<double>.Count);
        var isLargeAndPlain = rows >= ManyRows && stresses.IsEmpty && data.Counts.IsEmpty && !IsTruncated;
        if (isLargeAndPlain && TrySplit(out var all))
        {
            Conditions = [all];
            return;
        }
        Counts = new double[Ys.Length];
        Conditions = stresses.IsEmpty
            ? [Gather(new RowRange(0, rows), order: null, covariates: [])]
            : GatherByStress(stresses);
    }

    /// <summary>
    /// The y of exact failures and suspensions, where the conditions' ranges point. A vector may be read from any of
    /// them.
    /// </summary>
    public double[] Ys { get; }

    /// <summary>How many parts each y stands for; null for one each.</summary>
    public double[]? Counts { get; }

    /// <summary>Those that have any rows, by rising stress levels.</summary>
    public TestCondition[] Conditions { get; }

    /// <summary>Whether some parts came under watch later than new.</summary>
    public bool IsTruncated { get; }

    public bool HasFailureAtZero { get; private set; }

    public double CountAt(int row) => Counts is null ? 1 : Counts[row];

    /// <summary>
    /// The rows from <paramref name="row"/> on. Lanes past the range's end repeat its last row with a count of 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowVector Load(RowRange range, int row)
    {
        var y = new Vector<double>(Ys, row);
        var count = Counts is null ? Vector<double>.One : new Vector<double>(Counts, row);
        if (range.End - row >= Vector<double>.Count)
            return new RowVector(y, count);
        var inside = Vector.LessThan(Vector<double>.Indices, Vector.Create<double>(range.End - row));
        return new RowVector(
            Vector.ConditionalSelect(inside, y, Vector.Create(Ys[range.End - 1])),
            Vector.ConditionalSelect(inside, count, Vector<double>.Zero)
        );
    }

    public static ImmutableArray<double> Levels(LifeData data, StressTerm stress) =>
        data.Stresses.First(column => column.Name == stress.Name).Levels;

    /// <summary>A row for each tested condition, from the lowest levels up.</summary>
    public ImmutableArray<StressColumn> TestedLevels(ImmutableArray<StressTerm> stresses)
    {
        StressColumn Column(StressTerm stress)
        {
            var levels = Levels(data, stress);
            return new StressColumn(stress.Name, [.. Conditions.Select(condition => levels[condition.FirstRow])]);
        }
        return [.. stresses.Select(Column)];
    }

    private TestCondition[] GatherByStress(ImmutableArray<StressTerm> stresses)
    {
        var levels = stresses.Select(stress => Levels(data, stress)).ToArray();
        int Compare(int row, int other)
        {
            foreach (var column in levels)
            {
                if (column[row] != column[other])
                    return column[row].CompareTo(column[other]);
            }
            return 0;
        }

        int CompareStably(int row, int other)
        {
            var byLevel = Compare(row, other);
            return byLevel != 0 ? byLevel : row - other;
        }

        var order = Enumerable.Range(0, data.Lifetimes.Length).ToArray();
        order.AsSpan().Sort(CompareStably);
        var conditions = new List<TestCondition>();
        var start = 0;
        while (start < order.Length)
        {
            var firstRow = order[start];
            var end = start + 1;
            while (end < order.Length && Compare(firstRow, order[end]) == 0)
                end++;

            double[] covariates = [.. stresses.Select((stress, column) => stress.Covariate(levels[column][firstRow]))];
            var condition = Gather(new RowRange(start, end), order, covariates);
            if (condition.Parts > 0)
                conditions.Add(condition with { FirstRow = firstRow });
            start = end;
        }
        return [.. conditions];
    }

    // Failures fill the range from its front and suspensions from its back. A test's stop suspends many parts at one
    // age: those share a row.
    private TestCondition Gather(RowRange range, int[]? order, double[] covariates)
    {
        var ys = Ys;
        var counts = Counts!;
        var front = range.Start;
        var back = range.End;
        var oldest = range.End - 1;
        Dictionary<Lifetime, double>? windows = null;
        for (var next = range.Start; next < range.End; next++)
        {
            var row = order is null ? next : order[next];
            if (IsTruncated && data.LeftOnEntry(row))
                continue;
            var life = IsTruncated ? data.LifetimeAfterEntry(row) : data.Lifetimes[row];
            var count = data.CountAt(row);
            var hasSuspensions = back < range.End;
            if (life.Lower == life.Upper)
            {
                ys[front] = life.Lower;
                counts[front] = count;
                front++;
            }
            else if (life.IsFailure)
            {
                windows ??= [];
                CollectionsMarshal.GetValueRefOrAddDefault(windows, life, out _) += count;
            }
            else if (hasSuspensions && ys[back] == life.Lower)
            {
                counts[back] += count;
            }
            else if (hasSuspensions && ys[oldest] == life.Lower)
            {
                counts[oldest] += count;
            }
            else if (life.Lower != 0)
            {
                back--;
                ys[back] = life.Lower;
                counts[back] = count;
                oldest = ys[back] > ys[oldest] ? back : oldest;
            }
        }

        var failures = new RowRange(range.Start, front);
        var suspensions = new RowRange(back, range.End);
        var condition = Describe(
            failures,
            suspensions,
            windows is null ? [] : [.. windows.Select(ToWindow)],
            covariates
        );
        return IsTruncated ? WithEntries(condition, range, order) : condition;
    }

    // The entries lie in the second half of the arrays. That a part worked at its entry age is given, not observed.
    private TestCondition WithEntries(TestCondition condition, RowRange range, int[]? order)
    {
        var start = data.Lifetimes.Length + range.Start;
        var end = start;
        var lastWorking = 0.0;
        for (var next = range.Start; next < range.End; next++)
        {
            var row = order is null ? next : order[next];
            var entry = data.EntryAges[row];
            if (data.Lifetimes[row].Lower > entry)
                lastWorking = Math.Max(lastWorking, data.Lifetimes[row].Lower);
            if (entry == 0 || data.LeftOnEntry(row))
                continue;
            if (end == start || Ys[end - 1] != entry)
                Ys[end++] = entry;
            Counts![end - 1] += data.CountAt(row);
        }

        if (end == start)
            return condition;
        var entries = new RowRange(start, end);
        TurnIntoY(entries);
        return condition with
        {
            Entries = entries,
            LastWorking = lastWorking > 0 ? Y(lastWorking) : double.NegativeInfinity,
        };
    }

    // The same for plain right-censored data, with no branch on the kind of row: random censoring defeats the branch
    // predictor.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySplit(out TestCondition condition)
    {
        var lifetimes = data.Lifetimes.AsSpan();
        var ys = Ys;
        var front = 0;
        var back = lifetimes.Length - 1;
        var plain = 0;
        foreach (var life in lifetimes)
        {
            var failed = life.Lower == life.Upper ? 1 : 0;
            ys[front] = ys[back] = life.Lower;
            front = front + failed;
            back = back - 1 + failed;
            plain += failed | (life.IsFailure ? 0 : 1);
        }

        // Merging pays where most suspensions share an age, which a few of them then show.
        var suspensions = ys.AsSpan(front..lifetimes.Length);
        var tiedWithMiddle = suspensions.IsEmpty ? 0 : suspensions.Count(suspensions[suspensions.Length / 2]);
        var suits = plain == lifetimes.Length && !suspensions.Contains(0) && tiedWithMiddle < ManyRows / 10;
        condition = suits ? Describe(new RowRange(0, front), new RowRange(front, lifetimes.Length), [], []) : default;
        return suits;
    }

    private FailureWindow ToWindow(KeyValuePair<Lifetime, double> tally)
    {
        var lower = tally.Key.Lower;
        var upper = tally.Key.Upper;
        if (lower == 0)
            return new FailureWindow(double.NegativeInfinity, Y(upper), double.PositiveInfinity, tally.Value);
        var width = logarithmic ? Precise.Log1p((upper - lower) / lower) : upper - lower;
        return new FailureWindow(Y(lower), Y(upper), width, tally.Value);
    }

    private double Y(double age) => logarithmic ? Math.Log(age) : age;

    private void TurnIntoY(RowRange ages)
    {
        if (logarithmic)
            LargeArray.ForPieces(Ys, ages.Start, ages.Length, static piece => TensorPrimitives.Log(piece, piece));
    }

    private TestCondition Describe(
        RowRange failures,
        RowRange suspensions,
        FailureWindow[] windows,
        double[] covariates
    )
    {
        TurnIntoY(failures);
        TurnIntoY(suspensions);
        var exact = Moments.Of(this, failures);
        var running = Moments.Of(this, suspensions);
        var lastWorking = Math.Max(exact.Greatest, running.Greatest);
        if (double.IsNegativeInfinity(exact.Least))
        {
            var last = data.OldestAge();
            Ys.AsSpan(failures.Start, failures.Length)
                .Replace(double.NegativeInfinity, Y(last > 0 ? last : 1) - ZeroAgeDepth);
            HasFailureAtZero = true;
            exact = Moments.Of(this, failures);
        }

        var all = exact;
        var firstFailed = exact.Least;
        foreach (var window in windows)
        {
            var middle = double.IsFinite(window.Width) ? window.Upper - window.Width / 2 : window.Upper;
            all += Moments.At(middle, window.Count);
            lastWorking = Math.Max(lastWorking, window.Lower);
            firstFailed = Math.Min(firstFailed, window.Upper);
        }
        return new TestCondition(
            covariates,
            failures,
            suspensions,
            windows,
            exact.Count,
            exact.Count * exact.Mean,
            all,
            running,
            lastWorking,
            firstFailed
        );
    }
}

/// <summary>The y of several rows at once, and how many parts each stands for.</summary>
internal readonly record struct RowVector(Vector<double> Y, Vector<double> Count);
