using System.Text.RegularExpressions;
using Lab.Contracts;
using Lab.Formats.Reading;
using Lab.Service.Dashboard.Forms;

namespace Lab.Service.Dashboard.Actions;

/// <summary>
/// How the upload form says to read its file. Answers and changed roles are written into the form's fields, where the
/// user can see and change them, so the lab keeps nothing between rounds.
/// </summary>
internal static partial class UploadOptions
{
    public const string ChosenAnswer = "answer";

    /// <summary>The value that takes the place of an answer's placeholder.</summary>
    public const string AnswerValue = "answerValue";

    /// <summary>The names of the fields of a question that is asked for one value at a time.</summary>
    public const string AskedParts = "askedParts";

    private static readonly UploadField[] FieldsOfColumns =
    [
        UploadField.Roles,
        UploadField.Ignored,
        UploadField.Groups,
    ];

    public static string RoleField(int column) => $"role.{column}";

    public static string PartField(int place) => $"{ChosenAnswer}.{place}";

    /// <summary>What a column's list of roles sends when this role is chosen.</summary>
    public static string RoleChoice(PreviewColumn column, string role) =>
        role switch
        {
            UploadRoles.Ignored => new TableOption(UploadField.Ignored.Flag, column.Argument).ToString(),
            UploadRoles.Group => new TableOption(UploadField.Groups.Flag, column.Argument).ToString(),
            _ => new TableOption(UploadField.Roles.Flag, $"{role}={column.Argument}").ToString(),
        };

    /// <summary>What an answer sends. A placeholder goes without its value, which has a field of its own.</summary>
    public static string AnswerChoice(Answer answer) =>
        string.Join(' ', answer.Options.Select(option => option.IsPlaceholder ? option.Name : option.ToString()));

    /// <summary>Moves the chosen answer and the changed roles into the fields, and then reads the fields.</summary>
    public static TableOptions Read(Form form, AnalysisSettings settings)
    {
        TakeAnswer(form);
        TakeAnswersToParts(form);
        for (var column = 0; column < UploadRoles.MostColumns; column++)
        {
            foreach (var role in Parse(form[RoleField(column)]))
                Write(form, role);
        }

        var options = new TableOptions().For(settings);
        foreach (var field in UploadField.All.Where(field => field != UploadField.Groups))
        {
            foreach (var value in ValuesOf(form, field))
            {
                var items = value.Split(',').Select(item => item.Trim() == UploadField.EmptyCell ? "" : item);
                var option = new TableOption(field.Flag, string.Join(',', items));
                options = With(options, option, form, field.Name);
            }
        }
        return options;
    }

    private static string[] ValuesOf(Form form, UploadField field)
    {
        if (field.HasLines)
            return form.Lines(field.Name);
        return form.Text(field.Name) is { } text ? [text] : [];
    }

    private static void TakeAnswer(Form form)
    {
        var answer = Parse(form[ChosenAnswer], missingValue: form[AnswerValue].Trim());

        // A bad value stays beside its question, which is asked again.
        foreach (var option in answer)
            With(new TableOptions(), option, form, AnswerValue);
        if (form.ErrorAt(AnswerValue) is not null)
            return;

        foreach (var option in answer)
            Write(form, option);
        form[AnswerValue] = "";
    }

    // All or none: once the other values are named, the reader would give the last one the opposite meaning.
    private static void TakeAnswersToParts(Form form)
    {
        var fields = form.Lines(AskedParts);
        var open = Array.FindAll(fields, field => form[field] == "");
        if (open.Length == fields.Length)
            return;
        foreach (var field in open)
            form.Fault(field, "Choose one of the two.");
        if (open.Length > 0)
            return;

        foreach (var field in fields)
        {
            foreach (var option in Parse(form[field]))
                Write(form, option);
            form[field] = "";
        }
    }

    private static void Write(Form form, TableOption option)
    {
        if (UploadField.Of(option.Name) is not { } field)
            return;

        ForgetRolesReplacedBy(option, form);
        var value = option.Value == "" ? UploadField.EmptyCell : option.Value;
        form[field.Name] = field.Separator is null
            ? value
            : string.Join(field.Separator, [.. ValuesOf(form, field), value]);
    }

    private static void ForgetRolesReplacedBy(TableOption option, Form form)
    {
        foreach (var field in FieldsOfColumns)
        {
            var kept = ValuesOf(form, field).Where(earlier => !Replaces(option, new TableOption(field.Flag, earlier)));
            form[field.Name] = string.Join(field.Separator, kept);
        }
    }

    // A column has one role, and a role has one column.
    private static bool Replaces(TableOption option, TableOption earlier)
    {
        var isSameColumn = ColumnOf(option) is { } column && column != "none" && column == ColumnOf(earlier);
        var isSameRole = RoleOf(option) is { } role && role == RoleOf(earlier);
        return isSameColumn || isSameRole;
    }

    private static string? ColumnOf(TableOption option)
    {
        if (option.Name == UploadField.Roles.Flag)
            return option.Value.Split('=', 2)[^1];
        return FieldsOfColumns.Any(field => field.Flag == option.Name) ? option.Value : null;
    }

    private static string? RoleOf(TableOption option) =>
        option.Name == UploadField.Roles.Flag ? option.Value.Split('=')[0] : null;

    private static TableOptions With(TableOptions options, TableOption option, Form form, string field)
    {
        try
        {
            return options.With(option);
        }
        catch (FormatException invalid)
        {
            // The message starts with the flag, and here it stands beside the field.
            form.Fault(field, invalid.Message.Replace($"{option.Name}: ", "", StringComparison.Ordinal));
            return options;
        }
    }

    /// <summary>Reads what an answer or a list of roles has sent: options, quoted as for a shell.</summary>
    private static List<TableOption> Parse(string text, string missingValue = "")
    {
        var words = ShellWord().Matches(text).Select(word => string.Concat(word.Groups["part"].Captures));
        return [.. words.Chunk(2).Select(pair => new TableOption(pair[0], pair.ElementAtOrDefault(1) ?? missingValue))];
    }

    [GeneratedRegex("""(?>"(?<part>[^"]*)"|'(?<part>[^']*)'|\\(?<part>')|(?<part>\S))+""")]
    private static partial Regex ShellWord();
}
