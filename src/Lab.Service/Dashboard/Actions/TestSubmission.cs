using Lab.Contracts;
using Lab.Service.Access;
using Lab.Service.Dashboard.Forms;
using Lab.Service.Recording;

namespace Lab.Service.Dashboard.Actions;

/// <summary>A posted form about one test. Each method reads its fields, and ends in a command of the API.</summary>
/// <remarks>A fault in a field goes onto the form, and no command is sent. A refused command gives a problem.</remarks>
internal sealed class TestSubmission(
    TestForm page,
    TestCommands commands,
    Caller? caller,
    DateTimeOffset now,
    CancellationToken cancellation
)
{
    private readonly string? by = caller?.Name;
    private readonly bool mayResume = caller?.Role >= Role.Manage;

    /// <summary>The id of the last event that was stored, unless it is a void.</summary>
    public string? LoggedId { get; private set; }

    private Form Form => page.Form;

    private string TestId => page.Test.Id;

    public async Task<Problem?> LogAsync() =>
        EventForm.Read(Form, page.Test) is { } content ? await ReportAsync([content], Form["token"]) : null;

    public Task<Problem?> LogRunEventAsync() =>
        ReportAsync(RunEventForm.Read(Form, page.Run!.Type, page.State), Form["token"]);

    public async Task<Problem?> AmendAsync()
    {
        var change = AmendmentForm.Read(Form, page.Test);

        // A form that is sent twice finds its changes made.
        if (!Form.IsValid || change is { Name: null, Tags: null, Stop: null })
            return null;
        var reply = await commands.AmendAsync(TestId, change, by, cancellation);
        return reply.Problem;
    }

    public async Task<Problem?> ArchiveAsync() => (await commands.ArchiveAsync(TestId, by, cancellation)).Problem;

    public async Task<Problem?> UnarchiveAsync() => (await commands.UnarchiveAsync(TestId, by, cancellation)).Problem;

    public async Task<Problem?> VoidAsync()
    {
        var reason = Form.Required(
            "reason",
            "Say why the event was a mistake. The reason stays in the log and goes into the report."
        );
        var id = page.Event!.Id;
        var targets = Form.Text("all") is null ? [id] : FormEventIds.LoggedWith(id, page.State.Log);
        var voids = targets.ConvertAll(target => new RigEvent
        {
            Id = "",
            Type = RigEventType.Voided,
            Target = target,
            Reason = reason,
        });
        var resumes = Form.Text("resume") is not null && mayResume && Slips.StoppedTheTest(id, page.State, now);
        var problem = await ReportAsync(voids, token: "");
        return resumes && problem is null && Form.IsValid ? await ResumeAsync() : problem;
    }

    public async Task<Problem?> StopAsync()
    {
        var request = new StopRequest { Time = Form.Number("time"), Reason = Form.Text("reason") };
        if (Form.IsValid)
            Form.Ask(Slips.In(request, page.State, now));
        if (!Form.IsValid)
            return null;
        var reply = await commands.StopAsync(TestId, request, by, cancellation);
        return reply.Problem;
    }

    public async Task<Problem?> ResumeAsync()
    {
        var reply = await commands.ResumeAsync(TestId, by, cancellation);
        return reply.Problem;
    }

    public async Task<Problem?> ChangeAnalysisAsync()
    {
        var settings = AnalysisForm.Read(Form);
        if (!Form.IsValid)
            return null;
        var reply = await commands.ChangeAnalysisAsync(TestId, settings, by, cancellation);

        // The form's fields have the names that they have in a definition.
        return reply.Problem is { Field: { } field } problem
            ? problem with
            {
                Field = $"analysis.{field}",
            }
            : reply.Problem;
    }

    // One request holds all the events, so the lab stores all or none.
    private async Task<Problem?> ReportAsync(List<RigEvent> contents, string token)
    {
        if (!Form.IsValid)
            return null;

        // The events of one form share their time, so the first shows any slip.
        var reported = FormEventIds.Give(contents, token);
        Form.Ask(Slips.In(reported[0], page.State, now));
        if (!Form.IsValid)
            return null;

        var reply = await commands.ReportAsync(TestId, reported, by, cancellation);
        LoggedId = reported[^1].Type == RigEventType.Voided ? null : reported[^1].Id;
        return reply.Problem;
    }
}
