using Lab.Estimation.Wording;

namespace Lab.Estimation.Requirements;

/// <summary>By how much the youngest running unit misses the age in a requirement.</summary>
internal sealed record Shortfall(double Age, double Time);

/// <summary>A stop that is later by this time.</summary>
/// <param name="TimeOnTest">What it adds to the total time on test.</param>
internal sealed record Extension(double Time, double Stop, double TimeOnTest);

/// <summary>New units that each run for this time, while the present ones run on until the stop.</summary>
/// <param name="TimeOnTest">What it adds to the total time on test.</param>
internal sealed record Addition(long Units, double Time, double Stop, double TimeOnTest);

/// <summary>A requirement's result if a live test stopped at this end. Null if those data are refused.</summary>
internal sealed record ResultAtEnd(double End, RequirementResult? Result)
{
    public Shortfall? Shortfall { get; init; }

    /// <summary>The later stop that would meet the requirement.</summary>
    public Extension? Extension { get; init; }

    /// <summary>The new units that would meet it, unless their run takes as long as the later stop does.</summary>
    public Addition? Addition { get; init; }

    public double EndAfter(double extension) => Figures.Rounded(End + extension, 12);
}
