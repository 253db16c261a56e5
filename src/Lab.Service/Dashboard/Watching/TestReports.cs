using System.Text.Encodings.Web;
using System.Text.Json;
using Lab.Contracts;
using Lab.Formats.Presenting.Report;
using Lab.Service.Recording;
using Lab.Service.Rules;
using Lab.Service.Wording;
using static Lab.Estimation.Wording.Figures;

namespace Lab.Service.Dashboard.Watching;

/// <summary>Gathers what the report of one revision of a test's result says.</summary>
internal sealed class TestReports(TestQueries queries, RevisionViews views, TimeProvider clock)
{
    private const int RevisionsListed = 50;

    // The page escapes the text itself, and ">=" should read as it was typed.
    private static readonly JsonSerializerOptions Readable = new(LabJson.Options)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>The report in the time zone of the lab's machine.</summary>
    public Task<ReportSubject> SubjectAsync(string id, FitCompleted result, CancellationToken cancellation) =>
        SubjectAsync(id, result, zone: null, cancellation);

    public async Task<ReportSubject> SubjectAsync(
        string id,
        FitCompleted result,
        TimeZoneInfo? zone,
        CancellationToken cancellation
    )
    {
        zone ??= clock.LocalTimeZone;
        var (test, state, revisions) = (await queries.StandingAsync(id, cancellation)).Value!;
        var analysed = await views.AnalysedAsync(test, result, cancellation);
        var soFar = revisions.Where(revision => revision.Revision <= result.Revision).TakeLast(RevisionsListed);
        var history = await views.LinesAsync(test, revisions, soFar, cancellation);
        var isCurrent = test is { Status: TestStatus.Stopped, FitPending: false } && test.Revision == result.Revision;
        var then = isCurrent ? state : await views.StateAtAsync(id, result.StreamVersion, cancellation);
        var testThen = new TestSnapshot(then, []).ToDetail(id, clock.GetUtcNow());
        var dataSet = $"/api/tests/{test.Id}/dataset?format=csv&revision={result.Revision}";
        var reported = analysed with { WasResumed = then.WasResumed };

        return new ReportSubject(test.Name ?? test.Id, [reported], result.RelstatVersion, clock.GetUtcNow())
        {
            Zone = zone,
            Advice = AdviceWording.ForForms,
            Subtitle = $"Test {test.Id} · Revision {result.Revision}",
            Cautions = isCurrent ? [] : [WhyNotCurrent(test, result)],
            Design = [.. TestSetUp.Of(testThen), Stop(testThen, state, result), .. TestSetUp.Dates(testThen, zone)],
            Run = RunTopics.Of(then),
            Corrections = await CorrectionsAsync(test, result.StreamVersion, cancellation),
            Revisions = [.. history.Select(line => Describe(line, test.TimeUnit))],
            Source = Source(test, result, zone),
            WhereAllRowsAre = $"The lab gives every row at {dataSet}.",

            // An export holds the test as it stands, which gives only the current revision.
            Command = isCurrent ? ExportAndFit(test.Id) : null,
        };
    }

    private static string ExportAndFit(string id) => $"relstat export --test {id} > {id}.json\nrelstat fit {id}.json";

    private static string WhyNotCurrent(TestDetail test, FitCompleted result)
    {
        if (test.Revision > result.Revision)
            return $"This report is out of date. Revision {test.Revision} has replaced this one.";
        return test.Status == TestStatus.Running
            ? "This report is out of date. The test was resumed after this result."
            : "This report may be out of date. The test has changed, and RelStat is analysing it again.";
    }

    // Only the stop that still stands has a known cause and reason.
    private static Fact Stop(TestDetail test, TestState state, FitCompleted result)
    {
        var stop = state.Stop?.Time == result.StopTime ? state.Stop : null;
        var sentence = TestSentences.Stop(result.StopTime, stop?.Cause, test);
        return new Fact("Stop", stop?.Reason is { } reason ? $"{sentence} Reason: {reason}" : sentence);
    }

    private static Fact Describe(RevisionLine line, string? unit)
    {
        var outcome = line.Summary.Verdict is { } verdict
            ? $"Verdict: {Terms.Verdict(verdict)}"
            : RevisionSentences.Outcome(line.Summary, unit);
        return new Fact($"Revision {line.Summary.Revision}", $"{line.Change} {outcome}.");
    }

    private static Fact[] Source(TestDetail test, FitCompleted result, TimeZoneInfo zone) =>
        [
            new("Result", $"Revision {result.Revision} of test {test.Id}"),
            new("Recorded", Terms.Instant(result.RecordedAt, zone)),
            new("Stream version", Count(result.StreamVersion)),
            new("Analysis options", JsonSerializer.Serialize(result.Options, Readable)),
        ];

    /// <summary>The events that had been voided by this version of the stream.</summary>
    private async Task<List<Correction>> CorrectionsAsync(
        TestDetail test,
        long streamVersion,
        CancellationToken cancellation
    )
    {
        var mistakes = new Dictionary<string, LoggedEvent>();
        var corrections = new List<Correction>();
        long? cursor = 0;
        while (cursor < streamVersion)
        {
            var filter = new EventFilter { After = cursor, Limit = EventFilter.MostEvents };
            var page = (await queries.EventsAsync(test.Id, filter, cancellation)).Value!;
            foreach (var logged in page.Events.TakeWhile(logged => logged.Sequence <= streamVersion))
            {
                if (logged.Voided)
                    mistakes[logged.Id] = logged;
                else if (
                    logged is { Type: RigEventType.Voided, Target: { } target }
                    && mistakes.Remove(target, out var mistake)
                )
                    corrections.Add(CorrectionOf(mistake, logged, test));
            }
            cursor = page.Next;
        }
        return corrections;
    }

    private static Correction CorrectionOf(LoggedEvent mistake, LoggedEvent voiding, TestDetail test) =>
        new(
            Event: $"{EventSentences.WithTime(mistake, test)} ({mistake.Id})",
            Reason: voiding.Reason ?? "",
            By: voiding.RecordedBy,
            At: voiding.RecordedAt
        );
}
