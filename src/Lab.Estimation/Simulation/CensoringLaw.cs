namespace Lab.Estimation.Simulation;

/// <summary>The reverse Kaplan-Meier estimate: the distribution of the age at which watching ends, a failure hiding that age.</summary>
internal sealed class CensoringLaw
{
    private readonly double[] cumulative;

    private CensoringLaw(double[] ages, double[] cumulative) => (Ages, this.cumulative) = (ages, cumulative);

    /// <summary>The possible ages, ascending. The last is infinite, for a system that is watched until it fails.</summary>
    public double[] Ages { get; }

    public static CensoringLaw Of(IEnumerable<(Lifetime Life, int Count)> rows)
    {
        // A failure comes before a suspension at the same age.
        var sorted = rows.OrderBy(row => row.Life.Age).ThenBy(row => !row.Life.IsFailure).ToList();
        var (watched, stillWatched) = (sorted.Sum(row => (double)row.Count), 1.0);
        var ended = new SortedDictionary<double, double> { [double.PositiveInfinity] = 1 };
        foreach (var (life, count) in sorted)
        {
            if (!life.IsFailure)
                ended[life.Age] = 1 - (stillWatched *= 1 - count / watched);
            watched -= count;
        }
        return new CensoringLaw([.. ended.Keys], [.. ended.Values]);
    }

    /// <summary>The chance of each age up to and including the one at this place.</summary>
    public double Cumulative(int place) => place < 0 ? 0 : cumulative[place];

    public int DrawPlace(SeededRandom random)
    {
        var place = Array.BinarySearch(cumulative, random.NextDouble());
        return place < 0 ? ~place : place;
    }
}
