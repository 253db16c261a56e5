using Lab.Contracts;
using Lab.Estimation;
using Lab.Estimation.Analysing;
using Lab.Estimation.Wording;
using Lab.Formats.Presenting.Report;

namespace Lab.Formats.Presenting.Plots;

/// <summary>An analysis with the data and options behind it: all that plots and reports need.</summary>
public sealed record AnalysedData(DataSet Data, AnalysisOptions Options, AnalysisRecord Analysis)
{
    /// <summary>The data as the analysis took them, with the number of components that a system needs.</summary>
    public DataSet Data { get; init; } = NeededComponents.ApplyTo(Data, Options);

    public string? TimeUnit { get; init; }

    /// <summary>For one group of a table, the comparison in which it takes part.</summary>
    public ComparisonRecord? Comparison { get; init; }

    /// <summary>Whether this is one failure mode of a table, whose verdicts are not those of the product.</summary>
    public bool IsOfOneMode { get; init; }

    /// <summary>For a test whose analysis holds groups, the group of each row of the data.</summary>
    public ImmutableArray<string?> GroupOfRow { get; init; } = [];

    /// <summary>Whether the data are of a live test that went on after an earlier stop.</summary>
    public bool WasResumed { get; init; }

    /// <summary>The fit that the analysis puts first, if any model has one.</summary>
    public FitRecord? FirstFit => Analysis.Fits.Count > 0 ? Analysis.Fits[0] : null;

    /// <summary>The fit of the answer's first model; with no answer, the first fit.</summary>
    public FitRecord? LeadFit =>
        Answer is null ? FirstFit : Analysis.Fits.FirstOrDefault(fit => fit.Model == LeadModel);

    /// <summary>Null in a result that version 0.1 stored.</summary>
    internal AnswerRecord? Answer => Analysis.Answer;

    /// <summary>The model that gives the answer's estimates, if it has one.</summary>
    internal string? LeadModel => Answer?.Models is [var first, ..] ? first : null;

    internal bool IsOneSided => Analysis.Bounds == "lower";

    internal TimeUnit Unit => new(TimeUnit);

    /// <summary>The confidence as it is written: 95%.</summary>
    internal string ConfidenceLevel => Figures.Level(Analysis.Confidence);

    internal bool VerdictsStandAlone => AnswerFocus.VerdictsStandAlone(Analysis, Options);

    /// <summary>The same, with only the figures that its answer shows.</summary>
    internal AnalysedData Focused() => this with { Analysis = AnswerFocus.WithoutFarMedian(Analysis, Options) };
}
