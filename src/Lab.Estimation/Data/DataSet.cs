namespace Lab.Estimation;

/// <summary>Censored ages, ready to be fitted: <see cref="LifeData"/>, <see cref="ComponentData"/> or <see cref="RepairData"/>.</summary>
public abstract record DataSet
{
    private protected DataSet() { }

    /// <summary>Counts the systems, and how many of them failed.</summary>
    public abstract DataSummary Summarize();
}

/// <summary>The kind of a data set, and how many of its systems failed and were suspended.</summary>
/// <param name="Kind"><c>lifetimes</c>, <c>inspections</c>, <c>pairs</c>, <c>components</c> or <c>repairs</c>.</param>
/// <param name="Repairs">The number of repairs, for repairable systems.</param>
public sealed record DataSummary(string Kind, long Systems, long Failed, long Suspended, long? Repairs = null);

/// <summary>The level of one stress for each row or system of a data set.</summary>
public sealed record StressColumn(string Name, ImmutableArray<double> Levels);
