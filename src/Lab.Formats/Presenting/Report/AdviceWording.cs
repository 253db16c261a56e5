using System.Text.RegularExpressions;
using Lab.Estimation.Wording;
using Lab.Formats.Options;

namespace Lab.Formats.Presenting.Report;

/// <summary>
/// How advice names an analysis option. A stored message names its flag, which means nothing to somebody who uses the
/// dashboard. There, "add --fix shape=2" becomes "add shape=2 in the analysis field “Fixed parameters”".
/// </summary>
public sealed partial class AdviceWording
{
    // Stored messages that name a field of the API, and what a page says in their place.
    private static readonly (string Phrase, string OnPages)[] ApiPhrases =
    [
        (KnownPhrases.OrAsUseField, ""),
        (KnownPhrases.SetIntervalField, "try --interval likelihood"),
        (KnownPhrases.WithRepairsField, "and fill in “Repairs in all”"),
        (KnownPhrases.BeforeAfterField, "before its unit started, or was last seen working"),
        (KnownPhrases.LeaveOutComponents, "Leave out --needed"),
        (KnownPhrases.NameTheTimeUnit, "Fill in “Time unit”"),
    ];

    private readonly bool namesFields;

    private AdviceWording(bool namesFields) => this.namesFields = namesFields;

    public static AdviceWording ForCommands { get; } = new(namesFields: false);

    public static AdviceWording ForForms { get; } = new(namesFields: true);

    public string Of(string message) => namesFields ? Flag().Replace(WithoutApiPhrases(message), AsField) : message;

    private static string WithoutApiPhrases(string message) =>
        ApiPhrases.Aggregate(message, (text, known) =>
            text.Replace(known.Phrase, known.OnPages, StringComparison.Ordinal)
        );

    private static string AsField(Match advice)
    {
        if (OptionCatalogue.All.FirstOrDefault(known => known.Flag == advice.Groups["flag"].Value) is not { } option)
            return advice.Value;

        var field = $"{(advice.Index == 0 ? "The" : "the")} analysis field “{option.Label}”";
        var next = advice.Groups["next"];
        if (!next.Success)
            return field;
        return ValueOf(option, next.Value.Trim('\'', '"')) is { } value ? $"{value} in {field}" : $"{field} {next}";
    }

    /// <summary>The word after a flag, as its field takes it. It is null if that word is just the next one.</summary>
    private static string? ValueOf(OptionDescription option, string word)
    {
        var choices = option.Input.Choices().ToArray();
        if (choices.FirstOrDefault(choice => choice.Word == word) is { } chosen)
            return $"“{chosen.Label}”";

        // A menu's first choice is the default, which has no word there.
        if (
            option.Input.Control == FormControl.Menu
            && option.Help.EndsWith($"[default: {word}]", StringComparison.Ordinal)
        )
            return $"“{choices[0].Label}”";
        if (word != option.Placeholder && !word.Any(letter => letter is '=' or ':' || char.IsAsciiDigit(letter)))
            return null;
        return option.Placeholder == "COLUMN:LAW" ? word.Replace(':', '=') : word;
    }

    [GeneratedRegex("""(?<![\w"-])(?<flag>--[a-z]+(-[a-z]+)*)( (?<next>'[^']*'|"[^"]*"|[^\s()]*[^\s().,;]))?""")]
    private static partial Regex Flag();
}
