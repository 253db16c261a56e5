using System.Text.RegularExpressions;
using Lab.Estimation.Wording;
using Lab.Formats.Presenting.Report;
using Lab.Formats.Reading;

namespace Lab.Service.Dashboard.Actions;

/// <summary>The reader of files names its options by their flags. This names the upload form's fields.</summary>
internal static partial class UploadWording
{
    // A field is named with "the", which cannot follow "its" or "no". And a form has no options.
    public static readonly (string Phrase, string OnTheForm)[] Phrases =
    [
        (" its --", " --"),
        (" takes no --", " cannot be used with --"),
        ("the options ", "your choices "),
        ("The options ", "Your choices "),
    ];

    /// <summary>Makes "add --structure series" into "choose “Series” in the field “Structure”".</summary>
    public static string Of(string message)
    {
        foreach (var (phrase, onTheForm) in Phrases)
            message = message.Replace(phrase, onTheForm, StringComparison.Ordinal);
        return AdviceWording.ForForms.Of(Advice().Replace(message, AsField));
    }

    /// <summary>A file's fault, with how to go on if it lies in some rows.</summary>
    public static string WithWayOut(string fault) =>
        FaultInACell().IsMatch(fault)
            ? $"{fault}\nIf you correct the file, choose it again. "
                + $"To go on without a row, type its number in the field “{UploadField.SkippedRows.Label}”."
            : fault;

    /// <summary>A note on how a file was read, with each role named as in the preview.</summary>
    public static string OfNote(string note) =>
        RoleOfColumn()
            .Replace(Of(note), role =>
                UploadRoles.IsOffered(role.Value) ? $"“{UploadRoles.NameOf(role.Value)}”" : role.Value
            );

    /// <summary>The reader's "if these failed" follows a flag. As a choice, it is "These failed".</summary>
    public static string Choice(Answer answer) => Words.Capitalized(LeadingWord().Replace(answer.Meaning, ""));

    /// <summary>What RelStat does if this answer is chosen.</summary>
    public static string Effect(Answer answer) => Words.Paragraph(answer.Options.Select(Effect));

    private static string? Effect(TableOption option) =>
        option switch
        {
            { IsPlaceholder: true } => null,
            { Name: "--failed" } => $"{Status(option.Value)} means failed.",
            { Name: "--suspended" } => $"{Status(option.Value)} means suspended.",
            { Name: "--ignore" } => $"RelStat ignores column {Words.Quoted(option.Value)}.",
            { Name: "--column" } when option.Value.Split('=', 2) is [var role, var column] => column == "none"
                ? $"No column gets the role “{UploadRoles.NameOf(role)}”."
                : $"Column {Words.Quoted(column)} gets the role “{UploadRoles.NameOf(role)}”.",
            _ when UploadField.Of(option.Name) is { } field =>
                $"RelStat sets “{field.Label}” to {Shown(field, option.Value)}.",
            _ => null,
        };

    private static string Status(string code) =>
        code switch
        {
            "" => "An empty cell",
            TableOptions.AnyOther => "Every other status",
            _ => $"The status {Words.Quoted(code)}",
        };

    private static string Shown(UploadField field, string value) =>
        field.ChoiceFor(value) is { } choice ? $"“{choice}”" : value;

    private static string AsField(Match advice)
    {
        if (UploadField.Of(advice.Groups["flag"].Value) is not { } field)
            return advice.Value;

        var verb = advice.Groups["verb"].Value;
        var next = advice.Groups["next"].Value;
        var value = ValueOf(field, next);
        var named = $"the field “{field.Label}”";
        var worded = (verb.ToLowerInvariant(), value) switch
        {
            ("leave out ", _) => $"clear {named} {next}",
            (_, null) => $"{verb}{named} {next}",
            ("", _) => $"{value} in {named}",
            _ => $"{(field.Choices is null ? "type" : "choose")} {value} in {named}",
        };
        var startsASentence = advice.Groups["start"].Success || verb is [>= 'A' and <= 'Z', ..];
        var joint = value is not null && advice.Groups["beforeAnother"].Success ? " and" : "";
        return (startsASentence ? Words.Capitalized(worded) : worded).TrimEnd() + joint;
    }

    /// <summary>The word after a flag, as its field takes it. It is null if that word is just the next one.</summary>
    private static string? ValueOf(UploadField field, string word)
    {
        if (word == "")
            return null;
        if (word == UploadField.EmptyCell)
            return word;
        if (field.ChoiceFor(word) is { } choice)
            return $"“{choice}”";

        var isRole =
            field == UploadField.Roles && TablePreview.Roles.Contains(word.TrimEnd("0123456789".ToCharArray()));
        var isValue = isRole || !SentenceWord().IsMatch(word);
        return isValue ? word.Replace("\"", "", StringComparison.Ordinal).Trim('\'') : null;
    }

    [GeneratedRegex(
        """
            (?<start>(?<=^|[.]\ ))?
            (?<verb>\b([Aa]dd|[Uu]se|[Ll]eave\ out)\ )?
            (?<![\w"-])(?<flag>--[a-z]+(-[a-z]+)*)
            (\ (?!--)(?<next>(\w+=)?('[^']*'|"[^"]*")|[^\s()]*[^\s().,;]))?
            (?<beforeAnother>(?=\ --))?
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Advice();

    // What follows a flag in the reader's sentences, where the flag has no value.
    [GeneratedRegex("^(a|an|and|both|for|gives|has|if|in|is|its|names?|on|one|or|says|takes|the|to|with)$")]
    private static partial Regex SentenceWord();

    [GeneratedRegex("""(?<=["0-9] as )\w+""")]
    private static partial Regex RoleOfColumn();

    [GeneratedRegex(", row [0-9]+, column ")]
    private static partial Regex FaultInACell();

    [GeneratedRegex("^(if|for|with|to) ")]
    private static partial Regex LeadingWord();
}
