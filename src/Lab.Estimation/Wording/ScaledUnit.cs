using System.Globalization;
using System.Text.RegularExpressions;

namespace Lab.Estimation.Wording;

/// <summary>A time unit taken apart: "million revolutions" is 10⁶ and revolutions.</summary>
/// <param name="Plain">Unknown if there is only a factor.</param>
internal sealed partial record ScaledUnit(double Factor, TimeUnit Plain)
{
    public static ScaledUnit Of(string? name)
    {
        var parts = FactorAndRest().Match(name?.Trim() ?? "");
        if (!parts.Success)
            return new ScaledUnit(1, new TimeUnit(name?.Trim().TrimEnd('.')));

        var plain = new TimeUnit(parts.Groups["rest"].Value.TrimEnd('.'));
        return new ScaledUnit(FactorOf(parts.Groups), plain);
    }

    private static double FactorOf(GroupCollection parts)
    {
        if (parts["thousand"].Success)
            return 1e3;
        if (parts["million"].Success)
            return 1e6;
        var exponent = parts["exponent"].Success
            ? int.Parse(parts["exponent"].Value, CultureInfo.InvariantCulture)
            : parts["zeros"].Value.Count(digit => digit == '0');
        return Math.Pow(10, exponent);
    }

    // A lone M may be months or miles, the k of km is a part of the unit, and "1000 h" may be a test's length.
    [GeneratedRegex(
        """
            ^(
                (?<thousand>(?i:thousands?|tausend|tsd\.?|k)(?!\p{L})|(?i:k|kilo)(?=(?i:cycles?|revs?)$)|[x×]?10³)
                |(?<million>(?i:million(s|en)?|mio\.?)(?!\p{L})|M(?=\s+\p{L}|(cycles?|revs?)$)|[x×]?10⁶)
                |[x×]?\s*(10\^|1[eE])(?<exponent>[0-9])
                |[x×]\s*1(?<zeros>0{1,9}|([,.\ ]000){1,3})
            )(?![0-9])\s*(?<rest>.*)$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex FactorAndRest();
}
