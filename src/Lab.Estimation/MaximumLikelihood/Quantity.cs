using Lab.Estimation.Models;
using Lab.Estimation.Wording;

namespace Lab.Estimation.MaximumLikelihood;

/// <summary>
/// A function of a model's parameters that can be estimated or pinned. Its <i>level</i> is its value on a rising scale
/// with no ends, on which searches and differences work.
/// </summary>
internal abstract class Quantity(Link link)
{
    public Link Link => link;

    /// <summary>What messages call it.</summary>
    public abstract string Label { get; }

    /// <summary>Tells it from every other quantity of its fit, which a rounded label may not.</summary>
    public virtual string Key => Label;

    public abstract double Level(ReadOnlySpan<double> values);

    /// <summary>Zero where the quantity is at <paramref name="level"/>, and positive above.</summary>
    public virtual double Gap(ReadOnlySpan<double> values, double level) => Level(values) - level;

    public virtual double Value(ReadOnlySpan<double> values) => ValueAt(Level(values));

    public double ValueAt(double level) =>
        link switch
        {
            Link.Log => Math.Exp(level),
            Link.LogHazard => Math.Exp(-Math.Exp(-level)),
            _ => level,
        };

    public double LevelOf(double value) =>
        link switch
        {
            Link.Log => Math.Log(value),
            Link.LogHazard => -Math.Log(-Math.Log(value)),
            _ => value,
        };

    protected static Link AgeLink(Model model) => model.AllowsNegativeAges ? Link.Identity : Link.Log;

    // Rounding can leave ln R a hair above 0.
    protected static double ReliabilityLevel(double logReliability) => -Math.Log(Math.Max(-logReliability, 0));
}

internal enum Link
{
    Identity,
    Log,

    /// <summary>Minus the log of the cumulative hazard, for a reliability.</summary>
    LogHazard,
}

internal sealed class ParameterQuantity(Parameter parameter, int index)
    : Quantity(parameter.Range == ParameterRange.Real ? Link.Identity : Link.Log)
{
    public int Index => index;

    public bool MayBeZero => parameter.Range is ParameterRange.NonNegative or ParameterRange.Threshold;

    public override string Label => parameter.Name;

    public override double Level(ReadOnlySpan<double> values) => LevelOf(values[index]);

    public override double Value(ReadOnlySpan<double> values) => values[index];
}

internal sealed class ReliabilityQuantity(Model model, ModelContext context, double time) : Quantity(Link.LogHazard)
{
    public double Time => time;

    public override string Label => $"R({context.TimeUnit.Given(time)})";

    public override string Key => FormattableString.Invariant($"R({time:R})");

    public override double Level(ReadOnlySpan<double> values) =>
        ReliabilityLevel(model.LogReliability(values, context, time));
}

internal sealed class LifeQuantity(Model model, ModelContext context, double fraction) : Quantity(AgeLink(model))
{
    /// <summary>B1, B10 and the median.</summary>
    public static readonly ImmutableArray<double> Reported = [0.01, 0.1, 0.5];

    private readonly double reliabilityLevel = ReliabilityLevel(Math.Log(1 - fraction));

    public double Fraction => fraction;

    public override string Label => fraction == 0.5 ? KnownPhrases.MedianLife : $"B{Figures.Exact(100 * fraction)}";

    public override string Key => FormattableString.Invariant($"B({fraction:R})");

    /// <summary>The fraction that a percentage stands for, free of the noise of dividing: 0.07 for B7.</summary>
    public static double FractionOf(double percent) => Figures.Rounded(percent / 100, 14);

    public override double Level(ReadOnlySpan<double> values) => LevelOf(Value(values));

    public override double Value(ReadOnlySpan<double> values) => model.Life(values, context, fraction);

    // Pinning R at the age spares a root search in every evaluation.
    public override double Gap(ReadOnlySpan<double> values, double level) =>
        ReliabilityLevel(model.LogReliability(values, context, ValueAt(level))) - reliabilityLevel;
}

/// <summary>
/// A life that is pinned by its own value, for where the reliability at that age is out of a number's reach.
/// </summary>
internal sealed class TailLifeQuantity(Model model, ModelContext context, double fraction) : Quantity(AgeLink(model))
{
    public override string Label => "a life far in a tail";

    public override double Level(ReadOnlySpan<double> values) => LevelOf(model.Life(values, context, fraction));
}

internal sealed class MeanLifeQuantity(Model model, ModelContext context) : Quantity(AgeLink(model))
{
    public override string Label => "the mean life";

    public override double Level(ReadOnlySpan<double> values) => LevelOf(Value(values));

    public override double Value(ReadOnlySpan<double> values) => model.MeanLife(values, context);
}

/// <summary>Any positive quantity that one model reports.</summary>
internal sealed class PositiveQuantity(string label, Func<double[], double> value) : Quantity(Link.Log)
{
    public override string Label => label;

    public override double Level(ReadOnlySpan<double> values) => LevelOf(Value(values));

    public override double Value(ReadOnlySpan<double> values) => value(values.ToArray());
}

/// <summary>Zero where two parameters that are not negative are equal.</summary>
internal sealed class Contrast(int first, int second) : Quantity(Link.Identity)
{
    public override string Label => "the contrast";

    public override double Level(ReadOnlySpan<double> values) =>
        (values[first] - values[second]) / (values[first] + values[second]);
}
