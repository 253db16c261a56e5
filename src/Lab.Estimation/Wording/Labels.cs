using System.Text;
using System.Text.RegularExpressions;

namespace Lab.Estimation.Wording;

/// <summary>Compares the names that people type for groups, failure modes, components and units.</summary>
internal static partial class Labels
{
    private const int ShortestWord = 3;

    /// <summary>Takes labels that differ only in letter case or spacing as equal.</summary>
    public static IEqualityComparer<string> Alike { get; } =
        EqualityComparer<string>.Create(
            (one, other) => one == other || (one is not null && other is not null && Key(one) == Key(other)),
            Hash
        );

    /// <summary>
    /// Whether two alike labels can only be one: Tin and tin. In a code or a symbol, the case may be meant: A and a,
    /// or mOhm and MOhm.
    /// </summary>
    public static bool AreSurelyOne(string one, string other)
    {
        var oneJoined = Plain(one);
        var otherJoined = Plain(other);
        if (oneJoined == otherJoined)
            return true;
        if (MayBeMilliAndMega(one, other) || MayBeMilliAndMega(other, one))
            return false;

        var words = Word().Matches(one).Select(word => word.Value).Where(word => word.Length >= ShortestWord);
        return words.Any(word => !otherJoined.Contains(word, StringComparison.Ordinal));
    }

    private static char HalfWidth(char letter) => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter;

    // Every row of a large file is hashed, so this builds no key. It skips all that a key may drop.
    private static int Hash(string label)
    {
        var hash = new HashCode();
        foreach (var letter in label)
        {
            var narrow = HalfWidth(letter);
            if (narrow != '.' && !char.IsWhiteSpace(narrow) && !char.IsSurrogate(narrow))
                hash.Add(char.ToUpperInvariant(narrow));
        }
        return hash.ToHashCode();
    }

    private static string Key(string label) => Plain(label).ToUpperInvariant();

    // A final full stop and the width of East Asian letters mean as little as spacing does.
    private static string Plain(string label)
    {
        var narrow = Ascii.IsValid(label) ? label : string.Concat(label.Select(HalfWidth));
        return WithoutSpaces(narrow).TrimEnd('.');
    }

    // Lot "1 12" is not lot "11 2", so a space between digits stays.
    private static string WithoutSpaces(string label) =>
        label.Any(char.IsWhiteSpace)
            ? Spaces().Replace(label, gap => gap.Groups["inNumber"].Success ? " " : "")
            : label;

    private static bool MayBeMilliAndMega(string milli, string mega) =>
        MilliUnit().Matches(milli).Any(unit => !mega.Contains(unit.Value, StringComparison.Ordinal));

    [GeneratedRegex(@"(?<inNumber>(?<=\d)\s+(?=\d))|\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<!\p{L})m(?=\p{Lu})\p{L}+|(?<=\d\s?)m\p{L}{1,3}(?!\p{L})")]
    private static partial Regex MilliUnit();
}
