using System.Globalization;
using System.Text.RegularExpressions;
using Lab.Estimation.MaximumLikelihood;
using Lab.Estimation.Wording;

namespace Lab.Estimation.Requirements;

/// <summary>A number in a requirement, with whatever followed it, such as %, h or million cycles.</summary>
internal sealed partial record Amount(string Number, string Unit)
{
    /// <summary>The pattern of an amount, for <see cref="Of"/>.</summary>
    public const string Pattern = $@"(?<number>{NumberPattern})\s*(?<unit>%|(\p{{L}}+\.?(\s+\p{{L}}+\.?)?)?)";

    /// <summary>The pattern of a number with no spaces in it.</summary>
    public const string PlainNumberPattern = @"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)(e[-+]?[0-9]+)?";

    private const string NumberPattern = @"[1-9][0-9]{0,2}(\s[0-9]{3})+|" + PlainNumberPattern;

    public double Value =>
        double.Parse(string.Concat(Number.Where(letter => !char.IsWhiteSpace(letter))), CultureInfo.InvariantCulture);

    public bool NamesTimeUnit => ScaledUnit.Of(Unit).Plain.IsKnown;

    public static Amount Of(Match match) => new(match.Groups["number"].Value, match.Groups["unit"].Value);

    public double AsReliability() =>
        (Unit, Value) switch
        {
            ("%", > 0 and < 100) => LifeQuantity.FractionOf(Value),
            ("", > 0 and < 1) => Value,
            ("%", 100) or ("", 1) => throw new FormatException("No test can show 100%. Require less, such as 99%."),
            _ => throw new FormatException("A reliability lies between 0% and 100%. Write it as 90% or as 0.9."),
        };

    /// <summary>The time in the unit of the data.</summary>
    public double AsTime(TimeUnit ofData)
    {
        if (Unit == "%" || !double.IsNormal(Value) || Value < 0)
            throw new FormatException("A time must be a number above 0.");
        if (PointBeforeThousands().IsMatch(Number))
        {
            throw new FormatException(
                $"The point in {Number} may be a decimal point, or may set the thousands apart. "
                    + $"Write {Number.Replace(".", "")} or {Number.TrimEnd('0').TrimEnd('.')}."
            );
        }
        if (Unit == "M" && ofData.Name == "m")
            throw new FormatException("The M may mean million, or the data's m. Give the time as a plain number.");
        if (Unit == "" || new TimeUnit(Unit).IsSameAs(ofData))
            return Value;

        var own = ScaledUnit.Of(Unit);
        var data = ScaledUnit.Of(ofData.Name);
        var ratio = PlainRatio(own, data) ?? throw new FormatException(NotConvertible(own, ofData));
        return Figures.Rounded(Value * own.Factor * ratio / data.Factor, 14);
    }

    public override string ToString() => Figures.Typed(Value) + Unit;

    /// <summary>How many of the data's plain units one of the requirement's is. Null unless that is certain.</summary>
    private static double? PlainRatio(ScaledUnit own, ScaledUnit data)
    {
        // Beside data in millions, "500k" may count either. And a unit that RelStat does not know may hide a factor.
        var dataArePlain = data.Factor == 1 && (!data.Plain.IsKnown || data.Plain.HasNoFactor);
        if (!own.Plain.IsKnown)
            return dataArePlain || own.Factor == data.Factor ? 1 : null;
        if (!data.Plain.IsKnown)
            return dataArePlain && own.Plain.Hours == 1 ? 1 : null;
        return own.Plain.IsSameAs(data.Plain) ? 1 : own.Plain.Hours / data.Plain.Hours;
    }

    private string NotConvertible(ScaledUnit own, TimeUnit ofData)
    {
        var cause = $"Its time is in {Words.Quoted(Unit)}, but the data";
        if (ofData.IsKnown)
        {
            return $"{cause} are in {Words.Quoted(ofData.Name)}. "
                + "Give the time as a plain number, in the time unit of the data.";
        }
        return $"{cause} name no time unit. {KnownPhrases.NameTheTimeUnit}, "
            + "or give the time as a plain number."
            + (own.Factor == 1 ? "" : $" If the data have a factor too, name it, as in {Words.Quoted(Unit)}.");
    }

    // Nobody ends decimals with 0 in a requirement, but much of Europe writes 500.000 for half a million.
    [GeneratedRegex(@"^[1-9][0-9]{0,2}\.[0-9]{2}0$")]
    private static partial Regex PointBeforeThousands();
}
