using System.Security.Cryptography;
using System.Text;
using Lab.Contracts;
using Lab.Estimation;
using Lab.Formats.Reading;
using Lab.Service.Dashboard.Forms;
using Lab.Service.Recording;
using Lab.Service.Rules;
using Lab.Service.Rules.Importing;
using Microsoft.AspNetCore.Http;

namespace Lab.Service.Dashboard.Actions;

/// <summary>One round of an upload. It ends with a fault, a question, a choice of samples or a reading.</summary>
/// <param name="existing">The test whose id was typed, if there is one.</param>
internal sealed class UploadReader(Form form, IFormFile file, TestDetail? existing)
{
    public const string SampleField = "sample";

    private const string NoGroupsToCompare =
        "To compare groups, name their column in “Column of groups”, and store all of them. "
        + "Otherwise, choose “All units together” here.";

    private readonly AnalysisSettings settings = AnalysisForm.Read(form);

    public UploadForm Read(CancellationToken cancellation)
    {
        var options = UploadOptions.Read(form, settings);
        var groupColumn = form.Text(UploadField.Groups.Name);
        using var content = file.OpenReadStream();
        var examined = TableReader.Examine(content, file.FileName, groupColumn, options, cancellation);
        var shown = new UploadForm(form) { Preview = examined.Preview };
        if (examined.Tables.IsRefused)
            return AskOrRefuse(shown, examined.Tables.Refusal, examined.Question);

        var tables = examined.Tables.Value;
        if (tables is [var only])
            return WithReading(shown, only, options);

        // The groups of a column of failure modes all hold the same units. That column keeps its own role.
        var haveOwnUnits =
            groupColumn is null || examined.Preview!.Columns.Any(column => column.Role == UploadRoles.Group);
        var groups = haveOwnUnits ? UploadGroups.Of(tables) : null;
        shown = shown with
        {
            Samples = [.. tables.Select(table => table.Group ?? "")],
            CanCompare = groups is not null,
        };
        if (tables.FirstOrDefault(table => table.Group == form[SampleField]) is { } chosen)
            return WithReading(shown, chosen, options);
        return groups is null ? shown : WithReading(shown, groups.Joined(), options, groups);
    }

    private UploadForm AskOrRefuse(UploadForm shown, Refusal refusal, Question? question)
    {
        if (question is not { CanBeAnswered: true })
            return Refuse(shown, UploadWording.WithWayOut(refusal.Message));

        // The refusal has the question's place and any faults beside it. Its answers become the choices.
        var text = refusal.Message.Replace(question.ToString(), question.Text, StringComparison.Ordinal);
        return shown with { Question = question with { Text = UploadWording.Of(text) } };
    }

    private UploadForm WithReading(UploadForm shown, Table table, TableOptions options, UploadGroups? groups = null)
    {
        var name = form.Text("name") ?? $"{Path.GetFileNameWithoutExtension(file.FileName)} {table.Group}".Trim();
        var id = DefinitionForm.Id(form, name);
        table = table with { TimeUnit = form.Text("timeUnit") ?? table.TimeUnit };

        ImportedTest? newTest = null;
        if (existing is null || table.Data is not null)
        {
            var analysis = settings == new AnalysisSettings() ? null : table.InUnitsOfData(settings);
            var imported = TableImport.Of(table, file.FileName, name, analysis);
            if (imported.IsRefused)
                return Refuse(shown, imported.Refusal.Message);
            newTest = imported.Value;
            if (groups is not null)
                newTest = newTest with { Definition = groups.Compared(newTest.Definition) };
            else if (table.Data is not null && settings.By is not null)
                form.Fault("analysis.by", NoGroupsToCompare);
            CheckDefinition(newTest.Definition);
        }
        else if (AreDifferent(table.TimeUnit, existing.TimeUnit))
        {
            return Refuse(
                shown,
                $"{file.FileName} gives its times in {table.TimeUnit}, but test {id} counts in {existing.TimeUnit}. "
                    + $"Convert them, or if the two are the same, type {existing.TimeUnit} in the field “Time unit”."
            );
        }

        if (!form.IsValid)
            return shown;
        var upload = new Upload(id, file.FileName, table, newTest);
        var reading = UploadSummary.Of(upload, newTest?.Definition ?? existing!, Seal(options));
        return shown with { Upload = upload, Reading = reading };
    }

    private static bool AreDifferent(string? unit, string? other) =>
        unit is not null && other is not null && !unit.Equals(other, StringComparison.OrdinalIgnoreCase);

    // What the lab would refuse is better said now than after the reading has been checked.
    private void CheckDefinition(TestDefinition definition)
    {
        var decision = TestRules.Decide(null, new CreateTest(definition), default, null);
        if (decision.Rejection is { } rejection)
            form.Refuse(Problem.Of(rejection));
    }

    private UploadForm Refuse(UploadForm shown, string message)
    {
        form.Fault("file", UploadWording.Of(message));
        return shown;
    }

    private string Seal(TableOptions options)
    {
        string[] fields =
        [
            "name",
            "id",
            "timeUnit",
            "analysis.stress",
            SampleField,
            .. UploadField.All.Select(field => field.Name),
        ];

        // A browser sends back other line ends than it was given.
        var typed = fields.Select(field => form[field].ReplaceLineEndings("\n"));
        string[] choices = [.. typed, file.FileName, $"{options.ExpectsComponents}"];

        using var content = file.OpenReadStream();
        byte[] both = [.. SHA256.HashData(content), .. Encoding.UTF8.GetBytes(string.Join('\0', choices))];
        return Convert.ToHexStringLower(SHA256.HashData(both));
    }
}
