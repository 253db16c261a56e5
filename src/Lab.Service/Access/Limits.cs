using Lab.Contracts;
using Lab.Service.Recording;
using Microsoft.AspNetCore.Http;

namespace Lab.Service.Access;

/// <summary>The stated limits on what one request may hold. Each is set well above real use.</summary>
internal static class Limits
{
    public const int BodyBytes = 32 << 20;

    /// <summary>For an imported test or an uploaded table.</summary>
    public const int FileBytes = 512 << 20;

    /// <summary>For somebody who is not signed in.</summary>
    public const int StrangerBytes = 16 << 10;

    public const int BatchLength = 10_000;
    public const int NameLength = 200;
    public const int NoteLength = 4_000;
    public const int Systems = 1_000_000;

    public static int BodyBytesFor(HttpRequest request, Caller? caller) => caller switch
    {
        null => StrangerBytes,
        { Role: Role.Manage } when request.Path.StartsWithSegments("/upload") || request.Path.Value!.EndsWith("/export", StringComparison.Ordinal) =>
            FileBytes,
        _ => BodyBytes,
    };

    public static Problem BodyTooLarge(int largest) => new(413, "body-too-large",
        $"The body is larger than the {(largest < 1 << 20 ? $"{largest >> 10} KiB" : $"{largest >> 20} MiB")} that this route takes. " +
        "Send the events in smaller requests.");

    public static Problem? Check(IReadOnlyList<RigEvent> events) => events.Count > BatchLength
        ? Problem.Invalid(
            "too-many-events", null, $"The request holds {events.Count} events, and the most is {BatchLength}. Send them in several requests.")
        : Texts(events);

    public static Problem? Check(TestExport export) => Check(export.Definition) ?? Texts(export.Events.Select(exported => exported.Event))
        ?? export.Stops.Select(stop => Note("reason", stop.Reason)).FirstOrDefault(problem => problem is not null);

    public static Problem? Check(StopRequest stop) => Note("reason", stop.Reason);

    public static Problem? Check(TestDefinition test)
    {
        if ((test.Systems?.Count ?? test.SystemCount) > Systems)
            return Problem.Invalid("too-many-systems", test.Systems is null ? "systemCount" : "systems",
                $"A test can have up to {Systems} systems. Split it into several tests.");
        return Name("name", test.Name) ?? Name("timeUnit", test.TimeUnit)
            ?? Names("components", test.Components)
            ?? Names("systems", test.Systems?.SelectMany(system => (system.Stress?.Keys ?? []).Prepend(system.Id)));
    }

    private static Problem? Texts(IEnumerable<RigEvent> events)
    {
        foreach (var (index, reported) in events.Index())
        {
            var problem = Name("id", reported.Id) ?? Name("system", reported.System) ?? Name("component", reported.Component)
                ?? Name("target", reported.Target) ?? Note("reason", reported.Reason) ?? Note("note", reported.Note);
            if (problem is not null)
                return problem with { Index = index };
        }

        return null;
    }

    private static Problem? Names(string field, IEnumerable<string>? names) => Name(field, names?.FirstOrDefault(name => name.Length > NameLength));

    private static Problem? Name(string field, string? text) => Text(field, text, NameLength);

    private static Problem? Note(string field, string? text) => Text(field, text, NoteLength);

    private static Problem? Text(string field, string? text, int longest) => text?.Length > longest
        ? Problem.Invalid("text-too-long", field, $"{field} holds a text of {text.Length} characters, and the most is {longest}. Shorten it.")
        : null;
}
