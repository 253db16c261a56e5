using Lab.Estimation.Analysing;
using Lab.Estimation.FailureModes;
using Lab.Estimation.Models;
using Lab.Estimation.Models.Life;

namespace Lab.Estimation.Answering;

/// <summary>A fit that the answer allows for.</summary>
/// <param name="Law">The model as users know it. With failure modes, it is the one that each mode follows.</param>
/// <param name="Handicap">How much of each squared cut-off it loses for fitting worse than the best.</param>
internal sealed record PlausibleFit(Model Law, FitAttempt Attempt, double Handicap = 0)
{
    public FittedModel? Fitted => (Attempt as FitAttempt.Estimated)?.Fitted;
}

/// <summary>Why the answer's estimates come from its first fit.</summary>
internal enum LeadReason
{
    /// <summary>There is no fit to answer from.</summary>
    NoFit,

    /// <summary>The user named it, fixed its parameters or gave its prior.</summary>
    AskedFor,

    /// <summary>It is the default, and the data do not speak against it.</summary>
    Default,

    BestFit,

    /// <summary>No other model can use these data in full.</summary>
    OnlyOne,
}

/// <summary>
/// The fits that an answer rests on. A few failures cannot tell the usual laws apart, so the answer takes the model as
/// one more unknown, and its intervals hold whatever any plausible model allows (discrete profiling).
/// </summary>
/// <param name="Data">The data as the fits observe them.</param>
/// <param name="Fits">The first gives the estimates.</param>
internal sealed record AnswerBasis(
    DataSet Data,
    ModelContext Context,
    ImmutableArray<PlausibleFit> Fits,
    LeadReason Reason
)
{
    // A model within this of the best AIC keeps its whole interval. See docs/answer.md.
    private const double FreeAic = 2;

    // The default model gives the estimates until its AIC is this far above the best.
    private const double DefaultsAic = 4;

    // A failure-free period gains much AIC whenever the first failure happens to come late, which is just when the
    // other models are needed for the lower bounds.
    private const double FreeAicBesideThreshold = 8;

    // Beyond this AIC above the best, the data clearly speak against a model.
    private const double ClearAic = 6;

    // Beyond this, a model has lost its whole interval at any usual confidence.
    private const double HopelessAic = 14;

    public PlausibleFit? Lead => Fits.FirstOrDefault();

    /// <summary>Fits of all failure modes as one, which the intervals allow for beside the modes' own curves.</summary>
    public ImmutableArray<PlausibleFit> FitsAsOneMode { get; init; } = [];

    /// <summary>Every fit that has a part in the intervals. <see cref="Fits"/> come first.</summary>
    public IEnumerable<PlausibleFit> FitsInIntervals => Fits.Concat(FitsAsOneMode);

    /// <summary>Whether the systems are repaired, and their lives here end only when they are scrapped.</summary>
    public bool IsOfScrapping { get; init; }

    /// <summary>
    /// Whether every named model is refused for the kind of data or the options, whatever the failures.
    /// </summary>
    public bool NamedModelsAreUnsuited { get; init; }

    /// <summary>Whether an assumed factor carries the test over to use, so that its ages are not ages in use.</summary>
    public bool AssumesAcceleration => Context.Options.Prior is not null || Lead?.Law.UsesPrior == true;

    /// <summary>The model of all failure modes together, where the answer has a curve for each.</summary>
    public ModesModel? JointModes => Lead?.Fitted?.Definition as ModesModel;

    public static AnswerBasis Of(Rankings rankings)
    {
        var basis = Of(rankings.Headline);
        var (data, _, context, systemModels, lifeModels) = rankings.Candidates;
        bool IsUnsuited(Model model) => ModelChoice.Mismatch(model, data, context) is not null;

        return basis with
        {
            IsOfScrapping = data is RepairData && basis.Lead?.Law.EndsAtFirstRepair != true,
            NamedModelsAreUnsuited = !context.Options.Models.IsEmpty && systemModels.Concat(lifeModels).All(IsUnsuited),
        };
    }

    private static AnswerBasis Of(Ranking ranking)
    {
        var options = ranking.Context.Options;
        List<PlausibleFit> all = [.. ranking.Fits.Select(ranked => new PlausibleFit(ranked.Model, ranked.Attempt))];
        AnswerBasis Alone(PlausibleFit? fit, LeadReason reason) =>
            new(ranking.Data, ranking.Context, fit is null ? [] : [fit], fit is null ? LeadReason.NoFit : reason);

        if (ranking.Fits is not [var first, ..])
            return Alone(null, LeadReason.NoFit);

        var isLeftOpen = options.Models.IsEmpty && !first.Model.UsesPrior;
        if (isLeftOpen && OwnerOfFixedValues(all, ranking.Context) is { } owner)
            return Alone(owner, LeadReason.AskedFor);

        var isAskedFor = ModelChoice.IsAskedFor(first.Model, options);
        if (first.ComparableAic is null && (isAskedFor || first.Model.Subject != Subject.Lives))
            return Alone(all[0], isAskedFor ? LeadReason.AskedFor : LeadReason.OnlyOne);

        var comparable = all.Where((_, place) => ranking.Fits[place].ComparableAic is not null).ToList();
        return Among(comparable, ranking.Data, ranking.Context);
    }

    /// <summary>The basis among fits of the same observations, all of which have an estimate.</summary>
    public static AnswerBasis Among(List<PlausibleFit> fits, DataSet data, ModelContext context)
    {
        var areNamed = !context.Options.Models.IsEmpty;
        var rivals = areNamed ? fits : WithoutNeedlessModels(fits);
        if (rivals.Count == 0)
            return new AnswerBasis(data, context, [], LeadReason.NoFit);

        var bestAic = rivals.Min(Aic);
        var freeAic = HasThreshold(rivals.MinBy(Aic)!, context) ? FreeAicBesideThreshold : FreeAic;
        var plausible = rivals
            .Where(fit => Aic(fit) - bestAic < HopelessAic)
            .OrderBy(Aic)
            .Select(fit => fit with { Handicap = Math.Max(Aic(fit) - bestAic - freeAic, 0) })
            .ToList();

        AnswerBasis LedBy(PlausibleFit lead, LeadReason reason) =>
            new(data, context, [lead, .. plausible.Where(fit => fit != lead)], reason);

        var usual = plausible.Find(fit => fit.Law == Catalogue.Default && Aic(fit) - bestAic < DefaultsAic);
        if (!areNamed && usual is not null)
            return LedBy(usual, LeadReason.Default);
        if (fits.Count > 1)
            return LedBy(plausible[0], LeadReason.BestFit);
        return LedBy(plausible[0], areNamed ? LeadReason.AskedFor : LeadReason.OnlyOne);
    }

    private static bool HasThreshold(PlausibleFit fit, ModelContext context) =>
        fit.Law.Parameters(context).Any(parameter => parameter.Range == ParameterRange.Threshold);

    private static double Aic(PlausibleFit fit) => fit.Fitted!.Aic;

    // The exponential wins by having one parameter less, and would then narrow the answer. The other laws win now and
    // then by chance, so one of them counts only where it clearly beats all the usual ones.
    private static List<PlausibleFit> WithoutNeedlessModels(List<PlausibleFit> fits)
    {
        if (fits.Exists(fit => fit.Law.Subject != Subject.Lives))
            return fits;
        var usual = fits.FindAll(fit => Catalogue.UsualLaws.Contains(fit.Law));
        if (usual.Count == 0)
            return [];
        var clearlyBetter = usual.Min(Aic) - ClearAic;
        return [.. usual, .. fits.Where(fit => Aic(fit) < clearlyBetter).OrderBy(Aic).Take(1)];
    }

    // A fixed shape means a Weibull shape, though other models have a parameter of that name. Every model has the
    // stresses' slopes, so fixing those chooses none.
    private static PlausibleFit? OwnerOfFixedValues(List<PlausibleFit> fits, ModelContext context)
    {
        var slopes = context.Options.Stress.Select(Distribution.SlopeName);
        var fixedNames = context.Options.Fix.Keys.Except(slopes).ToHashSet();
        int FixedIn(PlausibleFit fit) =>
            fit.Law.Parameters(context).Count(parameter => fixedNames.Contains(parameter.Name));

        return fits.Where(fit => FixedIn(fit) > 0)
            .OrderByDescending(FixedIn)
            .ThenBy(fit => Catalogue.Models.IndexOf(fit.Law))
            .FirstOrDefault();
    }
}
