using Lab.Contracts;
using Lab.Estimation;

namespace Lab.Service.Rules.Importing;

/// <summary>Writes a test's stream as an export. Results are left out: they follow from the rest.</summary>
internal static class TestExports
{
    /// <param name="entries">A whole stream, read once.</param>
    public static TestExport Of(string id, IEnumerable<StreamEntry> entries)
    {
        var (created, settings, events, stops) = ((TestCreated?)null, (AnalysisSettings?)null, new List<ExportedEvent>(), new List<ExportedStop>());
        foreach (var entry in entries)
        {
            switch (entry)
            {
                case TestCreated creation:
                    (created, settings) = (creation, creation.Definition.Analysis);
                    break;
                case AnalysisChanged change:
                    settings = change.Settings;
                    break;
                case EventRecorded recorded:
                    events.Add(new() { Event = recorded.Event, StampedTime = recorded.StampedTime, RecordedAt = entry.RecordedAt, RecordedBy = entry.RecordedBy });
                    break;
                case StopRecorded stop:
                    stops.Add(Exported(stop, events.Count));
                    break;
                case ResumeRecorded:
                    stops[^1] = stops[^1] with { Resumed = new ExportedResume(events.Count, entry.RecordedAt, entry.RecordedBy) };
                    break;
            }
        }

        if (created is null)
            throw new ArgumentException("A stream starts with the test's creation.", nameof(entries));
        return new TestExport
        {
            Format = TestExport.CurrentFormat,
            Id = id,
            Definition = created.Definition,
            CreatedAt = created.RecordedAt,
            CreatedBy = created.RecordedBy,
            Options = settings ?? new AnalysisSettings(),
            Seed = SeedOf(settings),
            Stops = stops,
            Events = events,
        };
    }

    public static int SeedOf(AnalysisSettings? settings) => settings?.Seed ?? new AnalysisOptions().Seed;

    private static ExportedStop Exported(StopRecorded stop, int afterEvents) => new()
    {
        Time = stop.Time,
        Cause = stop.Cause,
        Reason = stop.Reason,
        ClockTime = stop.ClockTime,
        AfterEvents = afterEvents,
        RecordedAt = stop.RecordedAt,
        RecordedBy = stop.RecordedBy,
    };
}
