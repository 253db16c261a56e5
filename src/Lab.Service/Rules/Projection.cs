using Lab.Contracts;
using Lab.Estimation;
using Lab.Estimation.Requirements;

namespace Lab.Service.Rules;

/// <summary>What a test's log says, ready to be fitted.</summary>
/// <param name="TestTime">The stop time, or how far a running test has come.</param>
/// <param name="Design">
/// How these data came about, for calibrated intervals to replay. A running test counts as stopped now. It has no
/// systems where the data must speak for themselves.
/// </param>
/// <param name="Plan">The same systems under the stop rule as it was defined, for a forecast.</param>
/// <param name="LeftOut">The systems that are not in the data; a warning says why.</param>
internal sealed record Projection(
    DataSet Data,
    double TestTime,
    TestDesign Design,
    TestDesign Plan,
    ImmutableArray<Warning> Warnings,
    ImmutableArray<string> LeftOut
)
{
    public TestDefinition Definition { private get; init; } = new();

    public string? TimeUnit => Definition.TimeUnit;

    /// <summary>The group of each row of the data, null where it has none. Empty where no row has one.</summary>
    public ImmutableArray<string?> Groups { get; init; } = [];

    /// <summary>The systems that joined the test after it was defined.</summary>
    public ImmutableArray<SystemDefinition> StartedSystems { get; init; } = [];

    /// <summary>The stop rule, if it is no longer the one that the test was defined with.</summary>
    public StopRule? AmendedRule { get; init; }

    /// <summary>What the test can still show, while it runs.</summary>
    public Prospects? Prospects { get; init; }

    /// <summary>What the test could still show if it were resumed.</summary>
    public Prospects? IfResumed { private get; init; }

    public UnconfirmedStop? UnconfirmedStop { get; init; }

    /// <summary>Null where groups are judged, because advice for all units together would not suit each.</summary>
    public Prospects? ProspectsIfResumed(AnalysisSettings settings) =>
        string.IsNullOrEmpty(settings.By) ? IfResumed : null;

    public Outcome<AnalysisOptions> Options(AnalysisSettings settings)
    {
        var options = TestOptions.Of(Definition, settings);
        var design = Design.Systems.IsEmpty ? null : Design;
        return options.IsRefused ? options : options.Value with { Design = design, UnconfirmedStop = UnconfirmedStop };
    }

    /// <summary>
    /// The analysis of a test, the same in a lab and from its export. The projection's warnings come first.
    /// </summary>
    public Outcome<Analysis> Analyze(
        AnalysisSettings settings,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var options = Options(settings);
        if (options.IsRefused)
            return options.Refusal;

        var analysis = Analyzer.Analyze(Data, options.Value, progress, cancellation);
        if (analysis.IsRefused)
            return analysis;
        var advised = ProspectsIfResumed(settings)?.AddAdviceTo(analysis.Value, options.Value, cancellation);
        return (advised ?? analysis.Value) with { Warnings = [.. Warnings, .. analysis.Value.Warnings] };
    }
}
