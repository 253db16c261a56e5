using System.Text.RegularExpressions;
using Lab.Estimation.Answering;
using Lab.Estimation.MaximumLikelihood;
using Lab.Estimation.Wording;

namespace Lab.Estimation.Requirements;

/// <summary>What a product must reach: a measure of its life that is at least <paramref name="Least"/>.</summary>
/// <param name="Text">As the user wrote it.</param>
internal sealed partial record Requirement(string Text, LifeMeasure Measure, double Least)
{
    private const double HoursInAFit = 1e9;
    private const int LongestText = 200;

    // No product lasts so long, and a search beyond a much greater time would overflow.
    private const double LongestTime = 1e100;

    /// <summary>
    /// For a FIT, how many hours the data's time unit is. A greatest FIT is kept as a least mean life.
    /// </summary>
    public double? FitHours { get; init; }

    /// <summary>Whether it was stated as a mean time between failures, which for repairs is another thing.</summary>
    public bool IsMtbf { get; init; }

    /// <summary>Whether it speaks of hours, while the data name no unit.</summary>
    public bool AssumesHours { get; init; }

    /// <summary>The mission time of a reliability, and otherwise the life that is required.</summary>
    public double TimeSpokenOf => Measure is LifeMeasure.Reliability mission ? mission.Time : Least;

    /// <summary>The requirements of options that have been checked.</summary>
    public static IEnumerable<Requirement> AllOf(AnalysisOptions options) =>
        options.Requirements.Distinct().Select(text => Parse(text, new TimeUnit(options.TimeUnit)).Value!);

    /// <param name="unit">That of the data, into which a time that has its own unit is converted.</param>
    public static Outcome<Requirement> Parse(string? text, TimeUnit unit)
    {
        text = text?.Trim() ?? "";
        try
        {
            var requirement = Read(text, unit);
            return requirement.TimeSpokenOf < LongestTime
                ? requirement
                : RequirementSentences.Unreadable(text, "The life that it asks for is too long. Check its exponent.");
        }
        catch (FormatException fault)
        {
            return RequirementSentences.Unreadable(text, fault.Message);
        }
    }

    /// <summary>A value of the measure as the requirement states it: a mean life becomes a FIT.</summary>
    public double? AsStated(double? value) => FitHours is { } hours ? HoursInAFit / (value * hours) : value;

    private static Requirement Read(string text, TimeUnit unit)
    {
        var plain = text.Replace("≥", ">=").Replace("≧", ">=").Replace("≤", "<=").Replace("≦", "<=").Replace('％', '%');
        if (plain.Contains(','))
            throw new FormatException("Write its numbers with a decimal point and no commas, as in B10 >= 2000.");
        if (plain.Length > LongestText || Comparison().Match(plain) is not { Success: true } comparison)
            throw new FormatException(RequirementSentences.Forms);

        var subject = comparison.Groups["subject"].Value;
        var isAtLeast = comparison.Groups["sign"].Value.Contains('>');
        var limit = Amount.Of(comparison);
        if (subject.Equals("FIT", StringComparison.OrdinalIgnoreCase))
            return isAtLeast
                ? throw new FormatException("A FIT has an upper limit, as in FIT <= 50.")
                : OfFit(text, limit, unit);

        var measure = MeasureOf(subject, unit);
        if (!isAtLeast)
            throw new FormatException($"It must give a lower limit, as in {subject} >= {limit}.");
        var least = measure is LifeMeasure.Reliability ? limit.AsReliability() : limit.AsTime(unit);
        var time = measure is LifeMeasure.Reliability ? Amount.Of(Mission().Match(subject)) : limit;
        return new Requirement(text, measure, least)
        {
            IsMtbf = subject.Equals("MTBF", StringComparison.OrdinalIgnoreCase),
            AssumesHours = !unit.IsKnown && time.NamesTimeUnit,
        };
    }

    private static LifeMeasure MeasureOf(string subject, TimeUnit unit)
    {
        if (Mission().Match(subject) is { Success: true } mission)
            return new LifeMeasure.Reliability(Amount.Of(mission).AsTime(unit));
        if (BLife().Match(subject) is { Success: true } life)
        {
            var percent = Amount.Of(life).Value;
            return percent is >= 1e-9 and <= 99.9999
                ? new LifeMeasure.BLife(LifeQuantity.FractionOf(percent))
                : throw new FormatException("A B-life is named by a percentage above 0 and below 100, as in B10.");
        }
        return subject.ToUpperInvariant() switch
        {
            "MEDIAN" or "MEDIAN LIFE" => new LifeMeasure.BLife(0.5),
            "MTTF" or "MTBF" or "MEAN" or "MEAN LIFE" => new LifeMeasure.MeanLife(),
            _ => throw new FormatException(RequirementSentences.Forms),
        };
    }

    private static Requirement OfFit(string text, Amount limit, TimeUnit unit)
    {
        var isInFit = limit.Unit == "" || limit.Unit.Equals("FIT", StringComparison.OrdinalIgnoreCase);
        if (!isInFit || !double.IsNormal(limit.Value) || limit.Value < 0)
            throw new FormatException("A FIT is a number above 0 with no unit, as in FIT <= 50.");
        if (unit is { IsKnown: true, Hours: null })
        {
            throw new FormatException(
                $"A FIT counts failures in 10⁹ hours, but these times are in {Words.Quoted(unit.Name)}. "
                    + "Require an MTTF in that time unit."
            );
        }

        var hours = unit.Hours ?? 1;
        return new Requirement(text, new LifeMeasure.MeanLife(), HoursInAFit / limit.Value / hours)
        {
            FitHours = hours,
            AssumesHours = !unit.IsKnown,
        };
    }

    [GeneratedRegex($@"^(?<subject>[^<>=]+?)\s*(?<sign>>=?|<=?|=>|=<)\s*{Amount.Pattern}$", RegexOptions.IgnoreCase)]
    private static partial Regex Comparison();

    [GeneratedRegex($@"^R\s*\(\s*{Amount.Pattern}\s*\)$", RegexOptions.IgnoreCase)]
    private static partial Regex Mission();

    [GeneratedRegex($@"^[BL]\s*(?<number>{Amount.PlainNumberPattern})(\s*life)?$", RegexOptions.IgnoreCase)]
    private static partial Regex BLife();
}
