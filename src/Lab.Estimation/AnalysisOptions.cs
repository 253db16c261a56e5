using Lab.Estimation.Requirements;

namespace Lab.Estimation;

/// <summary>What to fit and what to report. The defaults fit every model that suits the data.</summary>
public sealed record AnalysisOptions
{
    /// <summary>The models to fit, by name. With none, all that suit the data are fitted and ranked.</summary>
    public ImmutableArray<string> Models { get; init; } = [];

    /// <summary>The ages at which to report reliability.</summary>
    public ImmutableArray<double> MissionTimes { get; init; } = [];

    /// <summary>
    /// Requirements to judge, one-sided at <see cref="Confidence"/>: <c>R(500) &gt;= 90%</c>, <c>B10 &gt;= 2000</c>,
    /// <c>MTTF &gt;= 1e5</c> or <c>FIT &lt;= 50</c>.
    /// </summary>
    public ImmutableArray<string> Requirements { get; init; } = [];

    /// <summary>B-lives to report beside B1, B10 and the median, in percent: 5 for B5.</summary>
    public ImmutableArray<double> BLives { get; init; } = [];

    /// <summary>Failure modes whose failures count as suspensions.</summary>
    public ImmutableArray<string> ExcludedModes { get; init; } = [];

    /// <summary>The confidence level of intervals, at least 0.5 and below 1.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>How intervals are found.</summary>
    public IntervalMethod Interval { get; init; }

    /// <summary>
    /// Whether reliability and lives get an interval or a lower bound. Parameters always get an interval.
    /// </summary>
    public Bounds Bounds { get; init; }

    /// <summary>Parameters to hold at given values, by name, in every model that has them.</summary>
    public ImmutableDictionary<string, double> Fix { get; init; } = ImmutableDictionary<string, double>.Empty;

    /// <summary>The prior of the acceleration factor, for <c>acceleration-prior</c>.</summary>
    public Prior? Prior { get; init; }

    /// <summary>
    /// For <c>freund</c>: how far through its window an unknown first failure is taken to lie; one fraction, or one for
    /// each component. With none, the window is integrated over.
    /// </summary>
    public ImmutableArray<double> AssumeFailedAt { get; init; } = [];

    /// <summary>The stresses on which life depends.</summary>
    public ImmutableArray<StressTerm> Stress { get; init; } = [];

    /// <summary>The level of each stress in use, by name.</summary>
    public ImmutableDictionary<string, double> Use { get; init; } = ImmutableDictionary<string, double>.Empty;

    /// <summary>
    /// For <c>shared-frailty</c>: service records whose chance of outliving each mission time is wanted.
    /// </summary>
    public ImmutableArray<ServiceHistory> Histories { get; init; } = [];

    /// <summary>
    /// The unit of every time, such as <c>h</c> or <c>cycles</c>. Sentences name it; nothing is converted.
    /// </summary>
    public string? TimeUnit { get; init; }

    /// <summary>For parallel systems: how many components must work. With none, one is enough.</summary>
    public int? Needed { get; init; }

    /// <summary>The steps of each stress in a step-stress test, by name and in order of age.</summary>
    public ImmutableDictionary<string, ImmutableArray<StressStep>> Profile { get; init; } =
        ImmutableDictionary<string, ImmutableArray<StressStep>>.Empty;

    /// <summary>How the parameters are estimated.</summary>
    public Estimator Estimator { get; init; }

    /// <summary>The seed of calibrated intervals.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>
    /// How the test was run, for calibrated intervals to replay. With none, it is inferred from the data.
    /// </summary>
    public TestDesign? Design { get; init; }

    /// <summary>The repeats of a calibration, for studies that run thousands of analyses.</summary>
    internal int? Repeats { get; init; }

    /// <summary>How long new units would run, where a live test's stop decides that.</summary>
    internal double? AgeOfNewUnits { get; init; }

    /// <summary>Set where the data give the working units time that their test's log does not show.</summary>
    internal UnconfirmedStop? UnconfirmedStop { get; init; }
}

/// <summary>How intervals are found.</summary>
public enum IntervalMethod
{
    /// <summary>
    /// Calibrated for the best or the named models when they rest on fewer than 50 failures, or for load sharing on
    /// fewer than 20 for each parameter; otherwise likelihood.
    /// </summary>
    Auto,

    /// <summary>From the observed information, on a scale that keeps the bounds in range.</summary>
    Wald,

    /// <summary>Profile likelihood with the chi-squared cut-off.</summary>
    Likelihood,

    /// <summary>Profile likelihood with cut-offs from simulated repeats of the same test.</summary>
    Calibrated,
}

/// <summary>Which sides of an interval are wanted.</summary>
public enum Bounds
{
    /// <summary>Both, with the risk split evenly.</summary>
    TwoSided,

    /// <summary>Only the lower, with all of the risk.</summary>
    Lower,
}

/// <summary>What is believed about an acceleration factor before the test.</summary>
public abstract record Prior
{
    private Prior() { }

    /// <summary>
    /// Any factor from <paramref name="From"/> (at least 1) to <paramref name="To"/> is as likely as any other.
    /// </summary>
    public sealed record Uniform(double From, double To) : Prior;

    /// <summary>The factor less 1 has a gamma distribution.</summary>
    public sealed record Gamma(double Shape, double Rate) : Prior;
}

/// <summary>
/// A repairable system that is alive at <paramref name="Age"/> after so many <paramref name="Repairs"/>.
/// </summary>
public sealed record ServiceHistory(double Age, int Repairs);

/// <summary>From the age <paramref name="From"/> on, a stress is at <paramref name="Level"/>.</summary>
public sealed record StressStep(double From, double Level);

/// <summary>How the parameters are estimated.</summary>
public enum Estimator
{
    /// <summary>Maximum likelihood.</summary>
    MaximumLikelihood,

    /// <summary>Least squares of the age on the probability paper's scale.</summary>
    RankRegressionOnX,

    /// <summary>Least squares of the probability paper's scale on the age.</summary>
    RankRegressionOnY,
}
