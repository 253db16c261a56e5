using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Lab.Cli.Shell;

namespace Lab.Cli.Rigs;

/// <summary>A flag for each field of an event. Which fields a type takes is for the lab to say.</summary>
internal sealed class EventFlags
{
    private static readonly string[] InstantFormats =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz",
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'",
        "yyyy-MM-dd'T'HH:mmzzz",
        "yyyy-MM-dd'T'HH:mm'Z'",
    ];

    private readonly Field[] fields =
    [
        new("system", Flag.One("--unit", "ID", "The unit that it happened to."), (flag, texts) => Text(flag, texts[0])),
        One("component", "NAME", "The component that it happened to.", Text),
        One("time", "T", "The test time.", Number),
        One("at", "INSTANT", "On a wall clock, the date and time, such as 2026-03-01T14:30+01:00.", Instant),
        One("after", "T", "For found-failed, the test time at which it was last seen working.", Number),
        One("mode", "NAME", "The failure mode.", Text),
        One("repairs", "N", "On a repairable system's last event, its number of repairs.", Whole),
        Many("failed", "failed", "IDS", "For inspected, the units found failed, with commas. By default none.", List),
        Many("values", "value", "NAME=NUMBER", "For measured, a reading. Repeat it for more.", Numbers),
        One("replaces", "ID", "For started, the unit whose place it takes.", Text),
        Many("stress", "stress", "NAME=LEVEL", "For started, a stress of the new unit. Repeat it for more.", Numbers),
        One("group", "NAME", "For started, the group of the new unit.", Text),
        One("target", "ID", "For voided and classified, the id of the earlier event.", Text),
        One("relevant", "yes|no", "For classified: no if the failure was not the product's fault.", YesOrNo),
        One("reason", "TEXT", "For voided, paused, continued and classified: why.", Text),
        One("note", "TEXT", "Free text.", Text),
    ];

    public EventFlags(Command command) => command.AddAll([.. fields.Select(field => field.Flag)]);

    /// <summary>The fields' names in JSON.</summary>
    public IEnumerable<string> Names => fields.Select(one => one.Name);

    /// <summary>The event as JSON, with no id.</summary>
    public JsonObject Read(ParseResult parsed, string type)
    {
        var reported = new JsonObject { ["type"] = type };
        foreach (var field in fields)
        {
            if (parsed.GetResult(field.Flag) is { Tokens: { Count: > 0 } tokens })
                reported[field.Name] = field.Read(field.Flag.Name, [.. tokens.Select(token => token.Value)]);
        }
        if (type == "inspected")
            reported["failed"] ??= new JsonArray();
        return reported;
    }

    private static Field One(string name, string value, string help, Func<string, string, JsonNode> read) =>
        new(name, Flag.One($"--{name}", value, help), (flag, texts) => read(flag, texts[0]));

    private static Field Many(
        string name,
        string flag,
        string value,
        string help,
        Func<string, string[], JsonNode> read
    ) => new(name, Flag.Many($"--{flag}", value, help), read);

    private static JsonNode Text(string flag, string text) => text;

    private static JsonNode Number(string flag, string text) => FlagValues.Number(flag, text);

    private static JsonNode Whole(string flag, string text) => FlagValues.Whole(flag, text);

    private static JsonNode List(string flag, string[] texts) =>
        JsonSerializer.SerializeToNode(FlagValues.List(flag, texts))!;

    private static JsonNode Numbers(string flag, string[] texts)
    {
        var numbers = FlagValues.Named(flag, texts, '=', "volts=3.2", text => FlagValues.Number(flag, text));
        return JsonSerializer.SerializeToNode(new SortedDictionary<string, double>(numbers!, StringComparer.Ordinal))!;
    }

    private static JsonNode YesOrNo(string flag, string text) =>
        text switch
        {
            "yes" or "true" => true,
            "no" or "false" => false,
            _ => throw new CommandException($"{flag}: write yes or no."),
        };

    private static JsonNode Instant(string flag, string text)
    {
        var isInstant = DateTimeOffset.TryParseExact(
            text.Replace(' ', 'T'),
            InstantFormats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var instant
        );
        return isInstant
            ? instant.ToUniversalTime()
            : throw new CommandException(
                $"{flag}: \"{text}\" is not a date and time with its time zone. "
                    + "Write it like 2026-03-01T14:30Z or 2026-03-01T15:30:00+01:00."
            );
    }

    /// <param name="Read">Takes the flag's name and its values.</param>
    private sealed record Field(string Name, Option Flag, Func<string, string[], JsonNode> Read);
}
