using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Lab.Cli.Remote;
using Lab.Cli.Shell;
using Lab.Contracts;
using Lab.Estimation.Wording;
using Lab.Service.Recording;
using Lab.Service.Wording;

namespace Lab.Cli.Rigs;

/// <summary><c>relstat log</c>: reports one event from a shell or a rig's script.</summary>
internal sealed class LogCommand
{
    private const int UsualWaitSeconds = 30;
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(1);

    private static readonly string Types = string.Join(", ", EventTypeNames.All);

    private readonly LabCommand command = new(
        "log",
        "Report one event to a running lab. An event with a time is stored once, however often you send it.",
        ("A failure", "relstat log pumps failed --unit 7 --time 412.5 --mode seal"),
        ("A read-out", "relstat log chips inspected --time 500 --failed 3,7"),
        ("Take back a mistake", "relstat log pumps voided --target ID --reason \"A loose probe\"")
    );

    private readonly Argument<string> test = new("TEST") { Description = "The test's id." };
    private readonly Argument<string> type = new("TYPE") { Description = $"What happened: {Types}." };
    private readonly Option<string> id = Flag.One("--id", "ID", "The event's id. By default RelStat makes one.");
    private readonly Option<string> wait = Flag.One(
        "--wait",
        "SECONDS",
        $"How long to keep trying if the lab cannot be reached. By default {UsualWaitSeconds}."
    );
    private readonly Option<bool> json = Flag.Switch("--json", "Print the event's id and the lab's reply as JSON.");
    private readonly EventFlags fields;
    private readonly ServerOptions server;
    private readonly Terminal terminal;

    private LogCommand(Terminal terminal)
    {
        this.terminal = terminal;
        command.Add(test);
        command.Add(type);
        fields = new EventFlags(command);
        command.AddAll(id, wait, json);
        server = new ServerOptions(command);
        command.SetAction(RunAsync);
    }

    public static Command Create(Terminal terminal) => new LogCommand(terminal).command;

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var testId = parsed.GetRequiredValue(test);
        if (!TestId.IsValid(testId))
            throw new CommandException($"\"{testId}\" cannot be a test's id. {TestId.Rule}");
        var reported = fields.Read(parsed, TypeIn(parsed));
        var eventId = parsed.GetValue(id) ?? IdFor(reported);
        reported["id"] = eventId;
        var seconds = parsed.GetValue(wait) is { } text ? FlagValues.Whole("--wait", text) : UsualWaitSeconds;

        using var lab = server.Connect(parsed);
        var receipt = await SendAsync(lab, testId, reported, TimeSpan.FromSeconds(seconds), cancellation);
        var reply = new Reply(eventId, receipt.Accepted, receipt.Duplicates, receipt.Status);
        await terminal.Out.WriteLineAsync(
            parsed.GetValue(json) ? JsonSerializer.Serialize(reply, LabJson.Options) : Describe(testId, reported, reply)
        );
        return ExitCode.Done;
    }

    private string TypeIn(ParseResult parsed)
    {
        var given = parsed.GetRequiredValue(type);
        return EventTypeNames.All.Contains(given)
            ? given
            : throw new CommandException($"\"{given}\" is not a type of event. Use one of {Types}.");
    }

    // With no time, two events can say the same and still be two: a second repair of one system, for example.
    private static string IdFor(JsonObject reported)
    {
        var hasTime = reported.ContainsKey("time") || reported.ContainsKey("at");
        return ContentId.Of("log", hasTime ? reported.ToJsonString() : $"{Guid.NewGuid()}");
    }

    private static async Task<EventReceipt> SendAsync(
        LabClient lab,
        string test,
        JsonObject reported,
        TimeSpan wait,
        CancellationToken cancellation
    )
    {
        var path = $"{LabClient.PathOf(test)}/events";
        var trying = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                return await LabCalls.InTimeAsync(
                    inTime => lab.SendAsync<EventReceipt>(HttpMethod.Post, path, reported, inTime),
                    cancellation
                );
            }
            catch (CommandException error) when (error.IsAbsence())
            {
                if (trying.Elapsed < wait)
                {
                    await Task.Delay(RetryInterval, cancellation);
                    continue;
                }
                var again = $"--id {Words.Argument((string)reported["id"]!)}";
                throw new CommandException(
                    $"{error.Message}\nThe event may not be stored. Send it again with {again}. That is always safe.",
                    error.Status
                );
            }
        }
    }

    private static string Describe(string test, JsonObject reported, Reply reply)
    {
        var id = reply.Id;
        var what = EventSentences.FeedLine(reported.Deserialize<RigEvent>(LabJson.Options)!);
        var outcome =
            reply.Accepted > 0
                ? $"{Words.Capitalized(what.TrimEnd('.'))}. RelStat stored this as event {id}."
                : $"The lab has event {id} already, so nothing was added. For another event, give a new --id.";
        return Terminal.Printable(reply.Status == TestStatus.Stopped ? $"{outcome} Test {test} has stopped." : outcome);
    }

    private sealed record Reply(string Id, int Accepted, int Duplicates, TestStatus Status);
}
