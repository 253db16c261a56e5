using Lab.Contracts;
using Lab.Estimation;
using Lab.Estimation.Wording;
using Lab.Formats.Presenting.Report;
using Lab.Formats.Reading;
using Lab.Service.Wording;
using static Lab.Estimation.Wording.Figures;

namespace Lab.Service.Dashboard.Actions;

/// <summary>Says what an uploaded file held, and what storing it will do.</summary>
internal static class UploadSummary
{
    private const int ShownRows = 8;

    /// <param name="definition">Of the test that will hold the events.</param>
    public static Reading Of(Upload upload, TestDefinition definition, string seal)
    {
        var table = upload.Table;
        Fact[] facts =
        [
            new("Read as", table.Data is { } data ? Contents(data) : Contents(table.Events)),
            new("On test", TestSentences.Systems(definition)),
            .. Groups(definition),
            new("Time unit", definition.TimeUnit ?? "None given"),
            new("Will be stored", Destination(upload, definition.TimeUnit)),
        ];
        var warnings = table.Warnings.Select(warning => UploadWording.Of(warning.Message));
        return new Reading(
            facts,
            [.. Notes(table).Select(UploadWording.OfNote)],
            [.. warnings],
            FirstRows(table, definition),
            seal
        );
    }

    private static ImmutableArray<string> Notes(Table table) =>
        table.GroupColumns.IsEmpty
            ? table.Notes
            : table.Notes.Add(AnalysisSentences.GroupsToCompare(table.GroupColumns));

    private static Fact[] Groups(TestDefinition definition)
    {
        if (definition is not { Analysis.By: not null, Systems: { } units })
            return [];
        var groups = units
            .CountBy(unit => unit.Group ?? "")
            .Select(group => $"{group.Key} ({Count(group.Value, "unit")})");
        return [new("Groups compared", string.Join(", ", groups))];
    }

    private static string Contents(DataSet data)
    {
        var summary = data.Summarize();
        var repairs = summary.Repairs is { } count ? $", with {Count(count, "repair")}" : "";
        return $"A table of {summary.Kind}: {Count(summary.Failed)} failed and {Count(summary.Suspended)} suspended"
            + repairs;
    }

    private static string Contents(ImmutableArray<RigEvent> events)
    {
        var types = events.CountBy(reported => reported.Type);
        var tallies = types.Select(type => $"{Count(type.Value)} {NameOf(type.Key)}");
        return $"A log of {Count(events.Length, "event")}: {string.Join(", ", tallies)}";
    }

    private static string NameOf(RigEventType type) =>
        type == RigEventType.FoundFailed ? "found failed" : type.ToString().ToLowerInvariant();

    private static string Destination(Upload upload, string? timeUnit) =>
        upload.NewTest switch
        {
            null => $"In the log of the existing test {upload.Id}. Events that it has already are skipped.",
            { StopTime: { } time } =>
                $"As the new test {upload.Id}, stopped by hand at {TestSentences.Time(time, timeUnit)}.",
            _ => $"As the new test {upload.Id}, still running, because some units have no failure or suspension.",
        };

    private static DataListing FirstRows(Table table, TestDefinition definition)
    {
        if (table.Data is { } data)
            return DataListing.Of(data, definition.TimeUnit, ShownRows);

        string[] Row(RigEvent reported) => [reported.Id, EventSentences.WithTime(reported, definition)];
        return new DataListing(["Id", "Event"], [.. table.Events.Take(ShownRows).Select(Row)], table.Events.Length);
    }
}
