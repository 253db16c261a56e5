using Lab.Estimation.Modelling;
using Lab.Estimation.Models.Calculus;
using Lab.Estimation.Models.Life;
using Lab.Estimation.Models.Life.Families;

namespace Lab.Estimation.Models.ThresholdWeibull;

/// <summary>
/// The Weibull likelihood of age − threshold. Its coordinates are the log of the shape, the place as in <see cref="LifeLikelihood"/>,
/// and the threshold's nearness to the first failure: ln(first / (first − threshold)), which is 0 for a threshold of 0.
/// </summary>
internal sealed class Weibull3Likelihood(LifeSample sample, double? fixedScale) : Likelihood
{
    public const int Shape = 0, Scale = 1, Threshold = 2;

    private readonly Condition rows = sample.Conditions[0];

    // Beyond the first failure, the age from which the place is counted.
    private readonly double reference = Math.Max(sample.Conditions[0].Failed.Mean - sample.Conditions[0].FirstFailed, 0);

    /// <summary>Of the ages themselves.</summary>
    public LifeSample Sample => sample;

    public double FirstFailure => rows.FirstFailed;

    public override long Failures => (long)rows.Failed.Count;

    public double[] Peak { get; init; } = [];

    /// <summary>The nearness at which the likelihood turns up again toward its pole at the first failure. Searches stay short of it.</summary>
    public double Valley { get; init; } = double.PositiveInfinity;

    /// <summary>Whether the peak is a corner of the likelihood, as it can be at the age of an inspection.</summary>
    public bool IsCorner { get; init; }

    public override void Start(Span<double> point) => Peak.CopyTo(point);

    public override double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        var (logShape, nearness) = (Jet.Variable(Shape, point[Shape]), Jet.Variable(Threshold, point[Threshold]));
        var (shape, gap) = (Jet.Exp(logShape), Gap(point));
        Jet LogExcess(double beyondFirst)
        {
            var share = gap / (beyondFirst + gap);
            return nearness.Apply(new Derivatives(Math.Log(beyondFirst + gap), -share, share * (1 - share)));
        }

        var (origin, place) = fixedScale is { } scale ? (Math.Log(scale), 0) : (LogExcess(reference), Jet.Variable(Scale, point[Scale]));
        Jet Z(in Jet logExcess) => shape * (logExcess - origin) - place;
        Jet Hazard(double age) => age - FirstFailure + gap > 0 ? Jet.Exp(Z(LogExcess(age - FirstFailure))) : 0;

        var sum = rows.ExactFailures * logShape;
        for (var row = rows.Failures.Start; row < rows.Failures.End; row++)
        {
            var logExcess = LogExcess(sample.Ys[row] - FirstFailure);
            var z = Z(logExcess);
            sum += sample.CountAt(row) * (z.Apply(SmallestValue.LogDensity(z.Value)) - logExcess);
        }
        for (var row = rows.Suspensions.Start; row < rows.Suspensions.End; row++)
            sum -= sample.CountAt(row) * Hazard(sample.Ys[row]);
        foreach (var window in rows.Windows)
        {
            // The log of the hazard gathered in the window, from which its chance follows without a subtraction.
            var gathered = Z(LogExcess(window.Upper - FirstFailure));
            if (window.Lower - FirstFailure + gap > 0)
                gathered += LogFailure(logShape + Jet.Log(nearness.Apply(LogWidth(window, gap))));
            sum += window.Count * (LogFailure(gathered) - Hazard(window.Lower));
        }

        var check = sum.Value;
        for (var entry = 0; entry < hessian.Length; entry++)
            check += (gradient[entry / 3] = sum.Gradient(entry / 3)) + (hessian[entry] = sum.Hessian(entry / 3, entry % 3));
        return double.IsFinite(check) ? sum.Value : double.NegativeInfinity;
    }

    public override void ToNatural(ReadOnlySpan<double> point, Span<double> values)
    {
        values[Shape] = Math.Exp(point[Shape]);
        values[Scale] = fixedScale * Math.Exp(point[Scale]) ?? (reference + Gap(point)) * Math.Exp(point[Scale] / values[Shape]);
        values[Threshold] = FirstFailure * Precise.FailureChance(point[Threshold]);
    }

    public override void ToWorking(ReadOnlySpan<double> values, Span<double> point)
    {
        point[Shape] = Math.Log(values[Shape]);
        point[Threshold] = Precise.Log1p(values[Threshold] / (FirstFailure - values[Threshold]));
        point[Scale] = fixedScale is { } scale ? Math.Log(values[Scale] / scale) : values[Shape] * Math.Log(values[Scale] / (reference + Gap(point)));
    }

    public override Coordinate CoordinateOf(int parameter) => parameter switch
    {
        Scale => Coordinate.Free with { Coupled = fixedScale is null },
        Threshold => new Coordinate(0, Valley, IsCorner ? CoordinateRole.Irregular : CoordinateRole.Regular),
        _ => Coordinate.Free,
    };

    private static Jet LogFailure(in Jet z) => z.Apply(SmallestValue.LogFailure(z.Value));

    private double Gap(ReadOnlySpan<double> point) => FirstFailure * Math.Exp(-point[Threshold]);

    // The window's width in ln(age − threshold), as a function of the nearness.
    private Derivatives LogWidth(Window window, double gap)
    {
        var (lower, upper) = (window.Lower - FirstFailure + gap, window.Upper - FirstFailure + gap);
        var first = gap / lower * (window.Width / upper);
        return new(Precise.Log1p(window.Width / lower), first, first * (gap / lower + gap / upper - 1));
    }
}
