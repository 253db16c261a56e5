namespace Lab.Estimation.Simulation;

/// <summary>How the test behind a data set was run: as its design says, or as far as the data show.</summary>
/// <param name="Design">Without systems where it was inferred.</param>
/// <param name="Censoring">Where no stop rule explains the suspensions.</param>
internal sealed record WatchingScheme(TestDesign Design, CensoringLaw? Censoring = null)
{
    private static readonly TestDesign Unlimited = new([]);

    public bool IsInferred => Design.Systems.IsEmpty;

    /// <summary>For data with entry ages that no stop rule explains, the age up to which each row is watched.</summary>
    public ImmutableArray<double> LastAges { get; init; } = [];

    public bool HasLateEntries { get; init; }

    public static WatchingScheme For(DataSet data, TestDesign? known)
    {
        if (data is LifeData { HasLateEntries: true } lives)
        {
            // A design that does not know of the entry ages cannot be the one behind these data.
            var knowsEntries = known is not null && known.Systems.Any(system => system.EntryAge > 0);
            var scheme = knowsEntries ? new WatchingScheme(known!) : LateEntryScheme.Infer(lives);
            return scheme with { HasLateEntries = true };
        }
        if (known is { Systems.IsEmpty: false })
            return new(known);
        return data switch
        {
            ComponentData components => Infer(components),
            RepairData repairs => Infer(Rows(repairs.SystemLives())),
            _ => Infer(Rows((LifeData)data)),
        };
    }

    public static List<CountedLife> Rows(LifeData data) =>
        [.. data.Lifetimes.Select((life, row) => new CountedLife(life, data.CountAt(row)))];

    public string Describe(Wording.TimeUnit unit = default) => SimulationSentences.Describe(this, unit);

    private static WatchingScheme Infer(List<CountedLife> rows)
    {
        var failures = rows.FindAll(row => row.Life.IsFailure);
        var lastFailure = failures.Select(row => row.Life.Age).DefaultIfEmpty(-1).Max();
        var failureCount = (int)Math.Min(failures.Sum(row => (long)row.Count), int.MaxValue);
        var suspensionAges = rows.Where(row => !row.Life.IsFailure).Select(row => row.Life.Age).Distinct().ToList();
        return suspensionAges switch
        {
            [] => new(Unlimited),
            [var end] when end == lastFailure => new(Unlimited with { StopAfterFailures = failureCount }),
            [var end] when end > lastFailure => new(Unlimited with { StopAtTime = end }),
            _ => new(Unlimited, CensoringLaw.Of(rows)),
        };
    }

    private static WatchingScheme Infer(ComponentData data)
    {
        var isSeries = data.Structure == Structure.Series;
        var survivorsWatched = isSeries && data.Systems.Any(HasSurvivorRunningOn);
        var survivorsRunOn = isSeries ? survivorsWatched : data.Needed == 1;

        // A system is watched until its own failure, or, where survivors run on, until its last component's.
        CountedLife End(SystemHistory system) => new(survivorsRunOn ? LastSeen(system) : data.LifeOf(system), 1);
        var ends = data.Systems.Select(End).ToList();
        var scheme = (survivorsRunOn ? ByComponentLimits(data, ends) : null) ?? BySystemStop(data, ends) ?? Infer(ends);

        var design = scheme.Design with
        {
            Structure = data.Structure,
            Components = data.Components.Length,
            Needed = data.Needed,
            SurvivorsWatched = survivorsWatched,
        };
        return scheme with { Design = design };
    }

    /// <summary>Null unless the components were watched up to different limits.</summary>
    private static WatchingScheme? ByComponentLimits(ComponentData data, List<CountedLife> ends)
    {
        double OwnLimit(int component) =>
            Infer(Rows(data.ComponentLives(component))).Design.StopAtTime ?? double.PositiveInfinity;

        var limits = Enumerable.Range(0, data.Components.Length).Select(OwnLimit).ToImmutableArray();
        var limitsDiffer = limits.Where(double.IsFinite).Distinct().Count() > 1;
        if (!limitsDiffer)
            return null;
        return limits.All(double.IsFinite) ? new(Unlimited with { ComponentLimits = limits }) : Infer(ends);
    }

    /// <summary>Null unless a stop rule for the systems' own lives explains where all watching ended.</summary>
    private static WatchingScheme? BySystemStop(ComponentData data, List<CountedLife> ends)
    {
        var lives = data.RecordedLives();
        var scheme = Infer(Rows(lives));
        if (scheme.Design is { StopAtTime: null, StopAfterFailures: null })
            return null;

        var stop = scheme.Design.StopAtTime ?? lives.OldestAge();
        bool IsExplained(CountedLife end) => end.Life.IsFailure ? end.Life.Age <= stop : end.Life.Age == stop;
        return ends.TrueForAll(IsExplained) ? scheme : null;
    }

    private static bool HasSurvivorRunningOn(SystemHistory system)
    {
        var lastAge = system.Components.Max(component => component.Age);
        return system.Components.Any(component => component.IsFailure && component.Age < lastAge);
    }

    private static Lifetime LastSeen(SystemHistory system)
    {
        var age = system.Components.Max(component => component.Age);
        return system.Components.All(component => component.IsFailure) ? Lifetime.Failed(age) : Lifetime.Suspended(age);
    }
}
