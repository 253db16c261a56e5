using Lab.Estimation;
using Lab.Estimation.Wording;
using Lab.Formats.Records;
using Lab.Service.Hosting;
using Lab.Service.Rules;

namespace Lab.Service.Fitting;

/// <summary>The answers that a stopped test can get, each as the command that records it.</summary>
internal static class FitAnswers
{
    /// <summary>Analyses the test, unless its data and options are those of its last result.</summary>
    public static Command Fit(TestState state, DateTimeOffset now, CancellationToken cancellation)
    {
        var data = TestData.Of(state, now);
        var fingerprint = Fingerprints.Of(data.Projection, state.Settings);
        if (fingerprint == state.ResultFingerprint)
            return new ConfirmResult(state.Version, fingerprint);

        var analysis = data.Projection.Analyze(state.Settings, null, cancellation);
        if (analysis.IsRefused)
            return Failure(state, analysis.Refusal.Code, analysis.Refusal.Message);

        var record = analysis.Value.ToRecord();
        if (!string.IsNullOrEmpty(state.Settings.By))
            record = record.WithGroups(data.Data, data.Projection.Groups, data.Options, cancellation);
        return new RecordResult(
            state.Version,
            data.TestTime,
            fingerprint,
            state.Settings,
            data.Options.Seed,
            LabVersion.Current,
            record
        );
    }

    public static RecordFitFailure Crashed(TestState state, int crashes) =>
        Failure(
            state,
            "fit-crashed",
            $"RelStat went down {crashes} times during this fit. The test's events are safe. "
                + "Look in the lab's log for the cause, and then send the analysis options again."
        );

    /// <param name="cause">What happened to the process, such as "ended with exit status 137".</param>
    public static RecordFitFailure WorkerCrashed(TestState state, string cause) =>
        Failure(
            state,
            "fit-crashed",
            $"The process for this fit {cause}. The test's events are safe. "
                + "Name fewer models, or give fits more memory with relstat serve --fit-memory. "
                + "Then send the analysis options again."
        );

    public static RecordFitFailure TimedOut(TestState state, TimeSpan limit) =>
        Failure(
            state,
            "fit-timeout",
            $"The fit took more than {limit.TotalSeconds:0.###} s. "
                + $"Name fewer models, or {KnownPhrases.SetIntervalField}."
        );

    public static RecordFitFailure Faulted(TestState state) =>
        Failure(
            state,
            "fit-error",
            "RelStat met a fault of its own, and the lab's log has the details. The test's events are safe. "
                + "Send the analysis options again to retry, or name other models."
        );

    private static RecordFitFailure Failure(TestState state, string code, string message)
    {
        var seed = state.Settings.Seed ?? new AnalysisOptions().Seed;
        return new(state.Version, state.Stop!.Time, state.Settings, seed, LabVersion.Current, code, message);
    }
}
