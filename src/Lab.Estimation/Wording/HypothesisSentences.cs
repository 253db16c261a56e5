namespace Lab.Estimation.Wording;

/// <summary>
/// What a hypothesis test shows, in one sentence with its p-value. A test that was not made gives none.
/// </summary>
internal static class HypothesisSentences
{
    // Below 95% confidence, a test rejects its hypothesis at p-values that few readers would call a finding.
    private const double WeakFrom = 0.05;

    public static bool IsWeak(double pValue) => pValue >= WeakFrom;

    /// <summary>One of two sentences, by whether the test rejects its hypothesis at this confidence.</summary>
    public static string? Outcome(Hypothesis? test, double confidence, string rejected, string kept) =>
        test?.PValue switch
        {
            null => null,
            { } p when p >= 1 - confidence => $"{kept} ({PValue(p)}).",
            { } p when IsWeak(p) => $"{rejected}, but the evidence for that is weak ({PValue(p)}).",
            { } p => $"{rejected} ({PValue(p)}).",
        };

    public static string? Dependence(Hypothesis? independence, double confidence) =>
        Outcome(
            independence,
            confidence,
            rejected: "The components do depend on each other",
            kept: "The data would also fit independent components"
        );

    public static string? Difference(Hypothesis? symmetry, double confidence) =>
        Outcome(
            symmetry,
            confidence,
            rejected: "The two components differ",
            kept: "The data show no difference between the two components"
        );

    /// <summary>Such as "p = 0.03" or "p &lt; 0.0001".</summary>
    public static string PValue(double p) => p < 0.0001 ? $"p {Figures.PValue(p)}" : $"p = {Figures.PValue(p)}";
}
