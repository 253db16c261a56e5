using Lab.Estimation.Analysing;
using Lab.Estimation.Answering;
using Lab.Estimation.Models;
using Lab.Estimation.Wording;

namespace Lab.Estimation.FailureModes;

/// <summary>Each failure mode by itself, and what to know about taking them together.</summary>
internal sealed record ModeAnalysis(ImmutableArray<FailureMode> Modes, ImmutableArray<Warning> Warnings)
{
    // A column with more labels than this holds remarks, and the rarest are listed only in the counts.
    private const int MostListed = 50;

    /// <summary>The mode that has a larger share of the failures than any other, where there are several.</summary>
    public FailureMode? MostImportant
    {
        get
        {
            var byShare = Modes.Where(mode => mode.Share is not null).OrderByDescending(mode => mode.Share).ToList();
            return byShare is [var first, var second, ..] && first.Share > second.Share ? first : null;
        }
    }

    /// <summary>
    /// The basis for all modes together, each with its own curve of one law. Where there is only one curve, or the
    /// modes cannot all be fitted, it is the basis for all failures as one.
    /// </summary>
    public static AnswerBasis BasisFor(AnswerBasis asOne, CancellationToken cancellation)
    {
        var groups = ModeGroup.Of(ModeLabels.Count(asOne.Data));
        if (groups.Count < 2 || asOne.Lead?.Law.UsesPrior == true)
            return asOne;

        List<PlausibleFit> fits = [];
        foreach (var law in LawsFor(asOne))
        {
            cancellation.ThrowIfCancellationRequested();
            var model = new ModesModel(groups, law, asOne.Context);
            if (model.Fit(asOne.Data).Value is { } fitted)
                fits.Add(new PlausibleFit(law, new FitAttempt.Estimated(model, fitted)));
        }
        if (fits.Count == 0)
            return asOne;
        var byMode =
            asOne.Reason == LeadReason.AskedFor
                ? asOne with
                {
                    Fits = [fits[0]],
                }
                : AnswerBasis.Among(fits, asOne.Data, asOne.Context);

        // A rare mode's constant rate is a guess. Were it taken as known, naming the modes could turn a verdict to met.
        var guessesARate = groups[^1].IsGivenAConstantRate(asOne.Context);
        return guessesARate ? byMode with { FitsAsOneMode = asOne.Fits } : byMode;
    }

    /// <summary>The modes of a data set, which has none where no failure has a label.</summary>
    /// <param name="given">The data before any mode was excluded.</param>
    public static ModeAnalysis Of(
        DataSet given,
        AnswerBasis basis,
        AnalysisIntervals intervals,
        CancellationToken cancellation
    )
    {
        var options = basis.Context.Options;
        var all = ModeLabels.Count(given);
        if (all.Count == 0 && options.ExcludedModes.IsEmpty)
            return new ModeAnalysis([], []);

        var excluded = options.ExcludedModes.Select(mode => mode.Trim()).ToHashSet(ModeLabels.Comparer);
        var isOnlyMode = all.Count(mode => !excluded.Contains(mode.Mode)) == 1;
        var shares = ModeShares.Of(basis);
        FailureMode Report(ModeCount mode) =>
            excluded.Contains(mode.Mode)
                ? new FailureMode(mode.Mode, mode.Failures, ModeSentences.Excluded) { Excluded = true }
                : Fitted(mode, isOnlyMode, basis, shares, intervals, cancellation);

        return new ModeAnalysis([.. all.Take(MostListed).Select(Report)], [.. Doubts(all, excluded, basis)]);
    }

    private static IEnumerable<Model> LawsFor(AnswerBasis asOne)
    {
        var named = asOne.Context.Options.Models;
        if (asOne.Reason == LeadReason.AskedFor)
            return [asOne.Lead!.Law];
        return named.IsEmpty
            ? Catalogue.UsualLaws
            : Catalogue.Models.Where(model =>
                named.Contains(model.Name) && model is { Subject: Subject.Lives, UsesPrior: false }
            );
    }

    private static FailureMode Fitted(
        ModeCount mode,
        bool isOnlyMode,
        AnswerBasis basis,
        ModeShares? shares,
        AnalysisIntervals intervals,
        CancellationToken cancellation
    )
    {
        var alone = new ModeGroup([mode]);
        var joint = basis.JointModes;
        var place = joint?.Groups.ToList().FindIndex(group => group.Modes.Any(other => other.Mode == mode.Mode));
        var group = place >= 0 ? joint!.Groups[place.Value] : null;

        List<Model> models = [.. LawsFor(basis).Select(law => alone.ModelUnder(law, basis.Context)).Distinct()];
        var ranking = Ranking.Fit(models, alone.Lives(basis.Data), basis.Context, cancellation);
        var hasOwnCurve = group is { Modes.Length: 1 };
        var onlyModel = isOnlyMode ? basis.Lead?.Law.Name : null;
        var report = new FailureMode(mode.Mode, mode.Failures, ModeSentences.Treatment(group, isOnlyMode, basis))
        {
            Fits = AnalysisReport.FitsOf(ranking, intervals, cancellation),
            Model = hasOwnCurve ? joint!.Risks[place!.Value].Model.Name : onlyModel,
        };
        return group is null || shares is null ? report : shares.AddTo(report, place!.Value, group);
    }

    private static IEnumerable<Warning> Doubts(List<ModeCount> modes, HashSet<string> excluded, AnswerBasis basis)
    {
        List<string> unknown = [.. excluded.Except(modes.Select(mode => mode.Mode), ModeLabels.Comparer)];
        if (unknown.Count > 0)
            yield return ModeSentences.NeverSeen(unknown, modes);
        if (modes.Find(mode => mode.Mode == ModeLabels.Unlabelled) is { } unlabelled)
            yield return ModeSentences.Unlabelled(unlabelled.Failures);
        if (ModeLabels.DoubtfulPair(basis.Data) is [var one, var other])
            yield return ModeSentences.TakenAsOne(one, other);
        if (basis.JointModes is not null || excluded.Count > unknown.Count)
            yield return ModeSentences.Independence;
        if (modes.Count > 1 && basis.Data.OwnLives().Lifetimes.Any(life => life.Kind == LifetimeKind.FailedBetween))
            yield return ModeSentences.Windows;
    }
}
