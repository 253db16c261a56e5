using System.Globalization;
using System.Text.RegularExpressions;
using Lab.Estimation.Wording;
using Lab.Formats.Options;
using Lab.Service.Dashboard.Forms;
using Lab.Service.Rules.Tracking;

namespace Lab.Service.Dashboard.Actions;

/// <summary>Reads the names in the form that adds units, such as <c>11-28</c> or <c>7b, S1..S4</c>.</summary>
internal static partial class NewUnitNames
{
    public const int Most = 1000;

    public static string Hint(TestLayout layout) =>
        "Give new names: one, a list such as 11, 12, 15, "
        + $"or a range such as {(HyphenMakesRanges(layout) ? "11-28" : "11..28")}.";

    public static List<string> Read(string text, TestLayout layout)
    {
        if (layout.FindSystem(text) is not null)
            return [text];

        var hyphenMakesRanges = HyphenMakesRanges(layout);
        var items = Separator().Split(text).Select(item => item.Trim()).Where(item => item.Length > 0);
        var names = NameRanges
            .Expand(items, item => hyphenMakesRanges ? WithDots(item) : item)
            .ConvertAll(named => named.Name);

        if (names.Count == 0)
            throw new BadValueException("Give at least one name.");
        if (names.Count > Most)
            throw new BadValueException(
                $"This form takes {Figures.Count(Most)} names at most, and these are {Figures.Count(names.Count)}."
            );
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
            throw new BadValueException($"{Words.Quoted(repeated)} is given twice. Keep one.");
        return names;
    }

    // Where units have names such as 2-14, for a rack and a slot, another such name is no range.
    private static bool HyphenMakesRanges(TestLayout layout) =>
        !layout.Systems.Any(system => Hyphenated().IsMatch(layout.IdOf(system)));

    // A serial number such as 2024-17 counts down, and so is a name.
    private static string WithDots(string item)
    {
        var range = Hyphenated().Match(item);
        int Number(string group) => int.Parse(range.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

        return range.Success && Number("first") < Number("last")
            ? $"{range.Groups["prefix"]}{range.Groups["first"]}..{range.Groups["last"]}"
            : item;
    }

    [GeneratedRegex(@"^(?<prefix>.{0,50}?)(?<first>[0-9]{1,9}) ?[-–] ?\k<prefix>(?<last>[0-9]{1,9})$")]
    private static partial Regex Hyphenated();

    // A name may have a space in it, as in "Fan 12", so only a space between two numbers parts names.
    [GeneratedRegex(@"[,;\n]|(?<=(?:^|[ ,;])[0-9]+) +(?=[0-9]+(?:$|[ ,;]))")]
    private static partial Regex Separator();
}
