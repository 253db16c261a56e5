namespace Lab.Estimation;

/// <summary>The lives of the components of like systems. With two components these are the pairs of the pair models.</summary>
/// <param name="Components">The components' names, at least two; the first is component 1.</param>
public sealed record ComponentData(Structure Structure, ImmutableArray<string> Components, ImmutableArray<SystemHistory> Systems) : DataSet
{
    /// <summary>The stresses of an accelerated test, a level for each system.</summary>
    public ImmutableArray<StressColumn> Stresses { get; init; } = [];

    /// <summary>The systems' own lives.</summary>
    public LifeData SystemLives() => Lives(system => system.Life(Structure));

    /// <summary>The lives of one component, counted from 0, leaving aside what happened to the others.</summary>
    public LifeData ComponentLives(int component) => Lives(system => system.Components[component]);

    /// <inheritdoc/>
    public override DataSummary Summarize()
    {
        var failed = Systems.Count(system => system.Life(Structure).IsFailure);
        return new DataSummary(Components.Length == 2 ? "pairs" : "components", Systems.Length, failed, Systems.Length - failed);
    }

    private LifeData Lives(Func<SystemHistory, Lifetime> life) =>
        new(ImmutableArray.CreateRange(Systems, life)) { Ids = ImmutableArray.CreateRange(Systems, system => system.Id), Stresses = Stresses };
}

/// <summary>What is known of one system's components.</summary>
/// <param name="Components">A lifetime for each component. One of which nothing is known is suspended at 0.</param>
/// <param name="SystemFailure">
/// The system's failure, only where it is not known which component caused it. The components that may have are then
/// suspended at the last age at which each is known to have worked.
/// </param>
public sealed record SystemHistory(string Id, ImmutableArray<Lifetime> Components, Lifetime? SystemFailure = null)
{
    /// <summary>The system's own life, which is known only until one of its working components stops being watched.</summary>
    public Lifetime Life(Structure structure)
    {
        if (SystemFailure is { } failure)
            return failure;

        var (firstUnwatched, firstAfter, firstBy, lastAfter, lastBy) = (double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity, 0.0, 0.0);
        foreach (var component in Components)
        {
            if (component.IsFailure)
            {
                (firstAfter, firstBy) = (Math.Min(firstAfter, component.Lower), Math.Min(firstBy, component.Upper));
                (lastAfter, lastBy) = (Math.Max(lastAfter, component.Lower), Math.Max(lastBy, component.Upper));
            }
            else
            {
                firstUnwatched = Math.Min(firstUnwatched, component.Lower);
            }
        }

        // Counting a failure beyond that age would keep only the systems that happened to fail in sight.
        return structure switch
        {
            Structure.Series when firstBy <= firstUnwatched => Lifetime.FailedBetween(firstAfter, firstBy),
            Structure.Series => Lifetime.Suspended(Math.Min(firstAfter, firstUnwatched)),
            _ when double.IsFinite(firstUnwatched) => Lifetime.Suspended(firstUnwatched),
            _ => Lifetime.FailedBetween(lastAfter, lastBy),
        };
    }
}

/// <summary>How a system's life follows from its components' lives.</summary>
public enum Structure
{
    /// <summary>The system is down at the last component failure.</summary>
    Parallel,

    /// <summary>The system is down at the first component failure.</summary>
    Series,
}
