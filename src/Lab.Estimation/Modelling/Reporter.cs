namespace Lab.Estimation.Modelling;

/// <summary>What a model may ask about its own fit while it completes the report.</summary>
internal sealed class Reporter;
