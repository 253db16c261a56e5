using Lab.Estimation.Wording;
using Lab.Formats.Reading.Cells;
using Lab.Formats.Reading.Headers;
using Lab.Formats.Reading.Sources;

namespace Lab.Formats.Reading.Layouts;

/// <summary>
/// A column's header, and what its values in the first rows look like. Each fact is found when asked for.
/// </summary>
/// <param name="sample">The first rows that are data.</param>
internal sealed class Column(Heading heading, List<HeadRow> sample, int index)
{
    private const int LongestArgument = 40;

    // A slip in a few cells must not hide what a column is.
    private const double Most = 0.8;

    private bool? holdsDates;

    public int Index => index;

    public string Header { get; } = heading.Header?[index] ?? "";

    public HeaderMeaning? Meaning { get; } = HeaderWords.Meaning(heading.Header?[index] ?? "");

    /// <summary>How messages name it: by its header, or by its number where that is empty or not its alone.</summary>
    public string Label => field ??= HasOwnHeader ? Words.Quoted(Header) : $"{index + 1}";

    /// <summary>The label where a bare number would be misread: "Hours", or column 2.</summary>
    public string Name => HasOwnHeader ? Label : $"column {Label}";

    /// <summary>How an option names it.</summary>
    public string Argument => HasOwnHeader && CanBeTyped ? Header : $"{index + 1}";

    /// <summary>What the row of units says of it.</summary>
    public string UnitCell => heading.Units?[index] ?? "";

    /// <summary>The unit of age that the header or the row of units gives. It may be one unknown to RelStat.</summary>
    public string? TimeUnit => TimeText.Unit(StatusWords.Key(UnitCell)) ?? HeaderWords.Unit(Header);

    public bool HasKnownTimeUnit => TimeUnit is { } unit && TimeText.Unit(unit) is not null;

    /// <summary>The time unit with any factor that the header gives, as in "million revolutions".</summary>
    public string? ScaledTimeUnit => HasKnownTimeUnit ? Multipliers.Apply($"{Header} {UnitCell}", TimeUnit!) : TimeUnit;

    public string[] Values => field ??= [.. sample.Select(row => row[index])];

    /// <summary>The values that are neither empty nor a mark such as NA.</summary>
    public string[] Filled => field ??= Array.FindAll(Values, value => !TimeText.IsOpenEnd(value));

    /// <summary>The different values, the empty one included.</summary>
    public string[] Distinct => field ??= [.. Values.Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>Each row's number, or NaN.</summary>
    public double[] Numbers => field ??= NumberText.ReadColumn(Values);

    /// <summary>The numbers that there are, in rising order.</summary>
    public double[] Sorted => field ??= [.. Numbers.Where(double.IsFinite).Order()];

    public bool IsEmpty => Array.TrueForAll(Values, value => value == "");

    public bool HasBlanks => Filled.Length < Values.Length;

    public bool HoldsNumbers => Sorted.Length > 0 && Sorted.Length >= Most * Filled.Length && !HoldsDates;

    public bool HoldsWholeNumbers => HoldsNumbers && Sorted[0] >= 0 && Array.TrueForAll(Sorted, double.IsInteger);

    public bool HoldsDates => holdsDates ??= FindDates();

    public bool HoldsDurations =>
        2 * Filled.Count(value => value.Contains(':') && NumberText.LooksLikeTime(value)) > Filled.Length;

    public bool HoldsStatusWords => 2 * Filled.Count(StatusWords.IsKnown) > Values.Length;

    /// <summary>Whether the header says that it is a name, a place, a condition or a measurement.</summary>
    public bool IsNamedHarmless
    {
        get
        {
            if (HeaderWords.IsNumberSign(Header))
                return true;

            var text = HeaderText.Of(Header);
            var unit = text.Bracketed ?? (text.Words is [_, .., [_, _, ..] last] ? last : UnitCell);
            if (
                Hints.IsPhysicalUnit(unit)
                || Header.AsSpan().ContainsAny("%℃℉")
                || Header.Contains("°C")
                || Header.Contains("°F")
            )
                return true;
            var hintsAtMore = HasKnownTimeUnit || Hints.Count.IsIn(Header) || Hints.Status.IsIn(Header);
            var isHarmless = Hints.Harmless.IsIn(Header) || Hints.Remark.IsIn(Header);
            return isHarmless && !hintsAtMore && !Hints.Entry.IsIn(Header);
        }
    }

    private bool HasOwnHeader =>
        Header != ""
        && heading.Header!.Cells.Count(cell => cell.Equals(Header, StringComparison.OrdinalIgnoreCase)) == 1;

    private bool CanBeTyped =>
        Header.Length <= LongestArgument
        && Header[0] is not ('-' or '@' or '\'' or '=')
        && !Header.Any(char.IsControl)
        && !Header.Equals("none", StringComparison.OrdinalIgnoreCase);

    // Eight digits are a date only if a whole column reads so.
    private bool FindDates()
    {
        if (Filled is not [var first, ..])
            return false;
        if (NumberText.LooksLikeTime(first))
            return first.Length == 8 && Filled.Length >= 3 && Array.TrueForAll(Filled, DateText.IsDate);

        // Words such as "in use" may stand for the dates that are missing.
        var withDigits = Array.FindAll(Filled, value => value.Any(char.IsAsciiDigit));
        var dates = withDigits.Take(50).Count(DateText.IsDate);
        return dates > 0 && dates >= Most * Math.Min(50, withDigits.Length);
    }
}
