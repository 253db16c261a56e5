using Lab.Contracts;
using Lab.Formats.Presenting.Plots;
using Lab.Formats.Presenting.Report;
using Lab.Service.Recording;
using Lab.Service.Rules;
using Lab.Service.Storage;
using Lab.Service.Wording;
using Microsoft.Extensions.Caching.Memory;

namespace Lab.Service.Dashboard.Watching;

/// <summary>What pages show of a revision. A revision never changes, so it is drawn once for all who look.</summary>
internal sealed class RevisionViews(TestQueries queries, Streams streams) : IDisposable
{
    private const int MostCharacters = 16 << 20;
    private const int CharactersForAKey = 100;
    private const int EventsLookedAt = 200;

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = MostCharacters });

    public Task<string> ResultAsync(TestDetail test, RevisionSummary revision, CancellationToken cancellation) =>
        KeepAsync("result", test, revision, async () =>
        {
            var result = (await queries.ResultAsync(test.Id, revision.Revision, cancellation)).Value!;
            var analysed = await AnalysedAsync(test, result, cancellation);
            analysed = analysed with { WasResumed = await WasResumedAsync(test.Id, result, cancellation) };
            return await Html.RenderAsync<ResultView, AnalysedData>(analysed, AdviceWording.ForForms);
        });

    /// <summary>Empty unless this revision is the result of the test as it stands, whose advice still holds.</summary>
    public async Task<IReadOnlyList<RequirementRecord>> RequirementsToPursueAsync(
        TestDetail test,
        RevisionSummary? revision,
        CancellationToken cancellation
    )
    {
        var isCurrent =
            test is { Status: TestStatus.Stopped, FitPending: false } && test.Revision == revision?.Revision;
        if (!isCurrent || revision?.Verdict is null or RequirementVerdict.Met)
            return [];

        var result = (await queries.ResultAsync(test.Id, revision.Revision, cancellation)).Value;
        return result?.Analysis.Answer?.Requirements ?? [];
    }

    public async Task<AnalysedData> AnalysedAsync(TestDetail test, FitCompleted result, CancellationToken cancellation)
    {
        var data = (await queries.DataAsync(test.Id, result.Revision, cancellation)).Value!;
        return new AnalysedData(data.Data, data.Options, result.Analysis)
        {
            TimeUnit = test.TimeUnit,
            GroupOfRow = data.Projection.Groups,
        };
    }

    /// <summary>The chosen revisions, each with what it changed from the one before it.</summary>
    public async Task<IReadOnlyList<RevisionLine>> LinesAsync(
        TestDetail test,
        IReadOnlyList<RevisionSummary> all,
        IEnumerable<RevisionSummary> chosen,
        CancellationToken cancellation
    )
    {
        var lines = new List<RevisionLine>();
        foreach (var revision in chosen)
        {
            var before = all.LastOrDefault(earlier => earlier.Revision < revision.Revision);
            var change = before is null
                ? $"This is the first result, for the stop at {TestSentences.Time(revision.StopTime, test.TimeUnit)}."
                : await KeepAsync("change", test, revision, () => ChangeAsync(test, before, revision, cancellation));
            lines.Add(new RevisionLine(revision, change));
        }
        return lines;
    }

    /// <summary>An earlier revision must not be shown with pauses or amendments that came after it.</summary>
    public async Task<TestState> StateAtAsync(string id, long version, CancellationToken cancellation)
    {
        var earlier = await TestSnapshot.FoldAsync(null, streams.PagesAsync(id, 0, version, null, cancellation));
        return earlier!.State;
    }

    public void Dispose() => cache.Dispose();

    // The state knows only the latest resumption. If that came after the result, the stream must be read.
    private async Task<bool> WasResumedAsync(string id, FitCompleted result, CancellationToken cancellation)
    {
        var (_, state, _) = (await queries.StandingAsync(id, cancellation)).Value!;
        if (state.WasResumed && state.ResumedVersion >= result.StreamVersion)
            state = await StateAtAsync(id, result.StreamVersion, cancellation);
        return state.WasResumed;
    }

    private async Task<string> ChangeAsync(
        TestDetail test,
        RevisionSummary before,
        RevisionSummary after,
        CancellationToken cancellation
    )
    {
        var since = new EventFilter { After = before.StreamVersion, Limit = EventsLookedAt + 1 };
        var log = await queries.EventsAsync(test.Id, since, cancellation);
        var events = log.Value!.Events.TakeWhile(logged => logged.Sequence <= after.StreamVersion).ToArray();
        var earlier = (await queries.ResultAsync(test.Id, before.Revision, cancellation)).Value;
        var later = (await queries.ResultAsync(test.Id, after.Revision, cancellation)).Value;
        return RevisionChanges.Describe(
            test,
            Fitted(before, earlier),
            Fitted(after, later),
            events.Length > EventsLookedAt ? null : events
        );
    }

    private static FittedRevision Fitted(RevisionSummary summary, FitCompleted? result) =>
        new(summary, result?.Options) { Analysis = result?.Analysis };

    private async Task<string> KeepAsync(
        string part,
        TestDetail test,
        RevisionSummary revision,
        Func<Task<string>> make
    )
    {
        var key = (part, test.Id, revision.Revision, revision.RecordedAt);
        if (cache.TryGetValue(key, out string? kept))
            return kept!;
        var made = await make();
        return cache.Set(key, made, new MemoryCacheEntryOptions { Size = made.Length + CharactersForAKey });
    }
}
