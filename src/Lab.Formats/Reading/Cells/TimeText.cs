using System.Runtime.CompilerServices;
using Lab.Estimation.Wording;
using Lab.Formats.Reading.Headers;

namespace Lab.Formats.Reading.Cells;

/// <summary>What can stand beside a time, or in its place: units, and marks of suspension or an open end.</summary>
internal static class TimeText
{
    private static readonly WordList OpenEnds = new("* na n/a nan null none . - – —");

    /// <summary>The number in a cell such as <c>450 h+</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Split(ReadOnlySpan<char> cell, out bool suspended, out string? unit)
    {
        suspended = false;
        unit = null;
        return cell is [not ('>' or '≥'), .., >= '0' and <= '9'] ? cell : SplitMarked(cell, ref suspended, ref unit);
    }

    public static bool IsMarkedSuspended(string cell)
    {
        Split(cell, out var suspended, out _);
        return suspended;
    }

    public static bool IsOpenEnd(ReadOnlySpan<char> cell) =>
        cell.IsEmpty || (!char.IsAsciiDigit(cell[^1]) && OpenEnds.Has(cell.ToString().ToLowerInvariant()));

    public static bool IsInfinite(ReadOnlySpan<char> cell) =>
        cell is [.., not (>= '0' and <= '9')]
        && cell.TrimStart('+').ToString().ToLowerInvariant() is "inf" or "infinity" or "∞";

    /// <summary>The usual name of a unit of age, or null if the word is not one.</summary>
    public static string? Unit(string word) => TimeUnitNames.UsualOf(word);

    private static ReadOnlySpan<char> SplitMarked(
        ReadOnlySpan<char> cell,
        scoped ref bool suspended,
        scoped ref string? unit
    )
    {
        suspended = cell is [_, .., '+' or '*'] or ['>' or '≥', _, ..];
        if (suspended)
            cell = (cell[0] is '>' or '≥' ? cell[1..].TrimStart('=') : cell[..^1]).Trim();

        var start = cell.Length;
        while (start > 0 && char.IsLetter(cell[start - 1]))
            start--;

        // "450 S" is more likely a suspension than seconds.
        if (start > 0 && cell[start..] is not ("" or "S" or "s" or "D"))
            unit = Unit(cell[start..].ToString());
        return unit is null ? cell : cell[..start].TrimEnd();
    }
}
