namespace Lab.Estimation.Wording;

/// <summary>The unit of a test's times, which may be unknown, and times and rates written in it.</summary>
internal readonly record struct TimeUnit(string? Name)
{
    // Only these are known to be plurals. Any other unit is written as the user gave it.
    private static readonly string[] Plurals =
    [
        "seconds",
        "secs",
        "minutes",
        "mins",
        "hours",
        "hrs",
        "days",
        "weeks",
        "months",
        "years",
        "periods",
        "cycles",
        "kilocycles",
        "miles",
        "revolutions",
        "operations",
        "starts",
    ];

    public bool IsKnown => !string.IsNullOrWhiteSpace(Name);

    /// <summary>The unit of a rate: per h, per cycle. Null where the time unit is unknown.</summary>
    public string? Per => IsKnown ? $"per {Singular}" : null;

    /// <summary>How many hours one unit is, if it is a unit of time that RelStat knows.</summary>
    public double? Hours =>
        Usual?.ToLowerInvariant() switch
        {
            "s" => 1 / 3600.0,
            "min" => 1 / 60.0,
            "h" => 1,
            "d" or "日" => 24,
            "weeks" => 7 * 24,
            "years" or "y" => 365.25 * 24,
            _ => null,
        };

    /// <summary>Whether it is known to be a plain unit, and not one such as Mrev.</summary>
    public bool HasNoFactor =>
        TimeUnitNames.UsualOf(Name ?? "") is not null || Plurals.Contains(Name, StringComparer.OrdinalIgnoreCase);

    private string? Usual => Name is null ? null : TimeUnitNames.UsualOf(Name.Trim()) ?? Singular!.Trim();

    private string? Singular => Plurals.Contains(Name, StringComparer.OrdinalIgnoreCase) ? Name![..^1] : Name;

    public bool IsSameAs(TimeUnit other) => string.Equals(Usual, other.Usual, StringComparison.OrdinalIgnoreCase);

    /// <summary>A time from the data or the options, with all its digits: 1,234.5 h.</summary>
    public string Given(double? time) => Figures.WithUnit(Figures.Time(time), Name);

    /// <summary>An estimated time, for a sentence: 1,230 h.</summary>
    public string Estimated(double? time) => Figures.WithUnit(Figures.Rough(time), Name);

    /// <summary>An estimated rate, for a sentence: 0.00164 per h.</summary>
    public string Rate(double? rate) => Figures.WithUnit(Figures.Rough(rate), Per);
}
