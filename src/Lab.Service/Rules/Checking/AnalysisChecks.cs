using Lab.Contracts;
using Lab.Service.Rules.Tracking;

namespace Lab.Service.Rules.Checking;

/// <summary>Checks analysis options against a test when they are given, and not months later at its stop.</summary>
internal static class AnalysisChecks
{
    /// <param name="path">The field that holds the options, unless they are the whole request.</param>
    public static Rejection? Check(TestLayout layout, AnalysisSettings? settings, string? path) =>
        settings?.Stress?.Keys.FirstOrDefault(name => !layout.StressNames.Contains(name)) is { } unknown
            ? Rejection.Invalid(Codes.InvalidOptions, path ?? "stress", $"No system has a level of the stress {Words.Quote(unknown)}.")
            : null;
}
