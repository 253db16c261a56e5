using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Lab.Contracts;
using Lab.Service.Rules.Tracking;

namespace Lab.Service.Dashboard.Actions;

/// <summary>An event's id comes from its form's token and content, so a double click stores it once.</summary>
internal static class FormEventIds
{
    private const int Digits = 16;
    private const string Prefix = "web-";

    /// <summary>Several events share an id, with their place after it, so that they can be undone together.</summary>
    public static List<RigEvent> Give(IReadOnlyList<RigEvent> events, string token)
    {
        var json = string.Concat(events.Select(content => JsonSerializer.Serialize(content, LabJson.Options)));
        var id = Prefix + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(token + json)))[..Digits];
        return events is [var only]
            ? [only with { Id = id }]
            : [.. events.Select((content, place) => content with { Id = $"{id}-{place + 1}" })];
    }

    /// <summary>This id, and those of the events that its form stored with it and that are not voided.</summary>
    public static List<string> LoggedWith(string id, EventLog log)
    {
        var shared = Prefix.Length + Digits;
        if (!id.StartsWith(Prefix, StringComparison.Ordinal) || id.ElementAtOrDefault(shared) != '-')
            return [id];

        var ids = Enumerable.Range(1, NewUnitNames.Most).Select(place => $"{id[..shared]}-{place}");
        return [.. ids.Where(other => other == id || log.Find(other) is { IsVoided: false })];
    }
}
