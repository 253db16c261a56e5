using System.Text.RegularExpressions;
using Lab.Estimation.Wording;

namespace Lab.Formats.Reading.Headers;

/// <summary>Finds the factor in a header such as <c>Mio. rev.</c> or <c>Hours x 1000</c>.</summary>
internal static partial class Multipliers
{
    /// <summary>The unit with the header's factor before it, so that it never passes for the plain unit.</summary>
    public static string Apply(string header, string unit)
    {
        if (Million().IsMatch(header))
            return $"million {unit}";
        if (Thousand().IsMatch(header))
            return $"thousand {unit}";
        var power = PowerOfTen().Match(header);
        var written = power.Success ? $"×{power.Groups["factor"]}" : null;
        return (written is null ? InBrackets(header) : ScaledUnit.Of(written))?.Factor switch
        {
            null => unit,
            1e3 => $"thousand {unit}",
            1e6 => $"million {unit}",
            var factor => $"{written ?? $"×{factor:0}"} {unit}",
        };
    }

    /// <summary>The factor in <c>Cycles (k)</c>, <c>Hours (x100)</c> or <c>Life (M cycles)</c>, or null.</summary>
    public static ScaledUnit? InBrackets(string header)
    {
        if (HeaderText.Of(header).Bracketed is not { } text)
            return null;

        var unit = text == "M" ? new ScaledUnit(1e6, default) : ScaledUnit.Of(text);
        var holdsNoMore = !unit.Plain.IsKnown || TimeUnitNames.UsualOf(unit.Plain.Name!) is not null;
        return unit.Factor > 1 && holdsNoMore && TimeUnitNames.UsualOf(text) is null ? unit : null;
    }

    [GeneratedRegex(@"(?<!\p{L})(million(s|en)?|millones|mio|mega)(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex Million();

    // A capital K after a number is a temperature.
    [GeneratedRegex(@"(?<!\p{L})((?i:thousands?|tausend|tsd|milliers)(?!\p{L})|k(?=[ _]\p{L})|^K(?= \p{L}))")]
    private static partial Regex Thousand();

    [GeneratedRegex(
        @"(?<![\p{L}\d])(([x×*]|in)\s*(?<factor>1([,.]?000){1,2})(?!\d)|[x×*]?(?<factor>10\^\d|10[³⁶]|1e\d))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PowerOfTen();
}
