using Lab.Estimation.Analysing;
using Lab.Estimation.Intervals;

namespace Lab.Estimation.Answering;

/// <summary>The first model's estimates, with the outermost bounds of all the plausible models.</summary>
internal sealed class Envelope(IReadOnlyList<ModelIntervals> models)
{
    /// <summary>Null where there is no model, or no use condition at which to ask it.</summary>
    public static Envelope? Of(AnswerBasis basis, AnalysisIntervals intervals, CancellationToken cancellation) =>
        basis.Fits.IsEmpty || !basis.Context.HasUseCondition
            ? null
            : new([.. basis.FitsInIntervals.Select(fit => ModelIntervals.Of(fit, basis, intervals, cancellation))]);

    /// <summary>The estimates of the measures, whose B-lives must be in order.</summary>
    public Estimate[] Find(IReadOnlyList<LifeMeasure> measures, Tails tails)
    {
        var envelope = Find(models[0], measures, tails);
        foreach (var model in models.Skip(1))
        {
            var places = Enumerable
                .Range(0, measures.Count)
                .Where(at => !model.IsRuledOut(measures[at], tails))
                .ToList();
            var estimates = Find(model, places.ConvertAll(place => measures[place]), tails);
            foreach (var (place, estimate) in places.Zip(estimates))
                envelope[place] = Widened(envelope[place], estimate);
        }
        return envelope;
    }

    /// <summary>Whether the model at this place in the basis has a say in a measure.</summary>
    public bool Counts(int place, LifeMeasure measure, Tails tails) =>
        place == 0 || !models[place].IsRuledOut(measure, tails);

    /// <summary>The envelope that other data would give. Null if the first model has no fit there.</summary>
    public Envelope? On(DataSet data)
    {
        var refitted = models.Select(model => model.On(data)).ToList();
        return refitted[0] is null ? null : new Envelope([.. refitted.OfType<ModelIntervals>()]);
    }

    /// <summary>The envelope, wider by so many standard errors of its simulations. Null if there are none.</summary>
    public Envelope? WidenedBy(double errors)
    {
        var widened = models.Select(model => model.WidenedBy(errors) ?? model).ToList();
        return widened.SequenceEqual(models) ? null : new Envelope(widened);
    }

    private static Estimate[] Find(ModelIntervals model, IReadOnlyList<LifeMeasure> measures, Tails tails)
    {
        var estimates = model.Find(measures, tails);
        var lives = Enumerable.Range(0, measures.Count).Where(place => measures[place] is LifeMeasure.BLife).ToList();
        foreach (var (place, life) in lives.Zip(Estimates.WithNeighboursBounds(lives.Select(at => estimates[at]))))
            estimates[place] = life;
        return estimates;
    }

    // A model with no interval, as for an endless mean life, says only that the measure may be as high as it likes.
    private static Estimate Widened(Estimate estimate, Estimate other) =>
        estimate with
        {
            // The first model's error would not describe these bounds.
            StandardError = null,
            Lower = other.Method is null ? estimate.Lower : Estimates.Least(estimate.Lower, other.Lower),
            Upper = Estimates.Greatest(estimate.Upper, other.Upper),
        };
}
