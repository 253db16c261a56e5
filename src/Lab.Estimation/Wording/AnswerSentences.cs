using Lab.Estimation.Answering;
using Lab.Estimation.FailureModes;

namespace Lab.Estimation.Wording;

/// <summary>The sentences that a result opens with.</summary>
internal static class AnswerSentences
{
    public const string ModelsDisagreeCode = "models-disagree";

    public static string Basis(AnswerBasis basis, bool fitsPoorly)
    {
        if (basis.Lead is not { } lead)
            return "No model, because none could be fitted to these data";

        var model = basis.JointModes is null ? lead.Law.Title : $"{lead.Law.Title} for each failure mode";
        var estimator = basis.Context.Options.Estimator;
        if (estimator != Estimator.MaximumLikelihood)
            model += $" by {RegressionSentences.Name(estimator)}";
        var reason = basis.Reason switch
        {
            LeadReason.AskedFor => "as you asked",
            LeadReason.Default when fitsPoorly =>
                "chosen because no other common life distribution fits clearly better",
            LeadReason.Default => "chosen because the data agree with it",
            LeadReason.OnlyOne => "the only model that suits these data",
            _ => "chosen because it fits the data best",
        };
        List<string> others = [.. basis.Fits.Skip(1).Select(fit => fit.Law.Title)];
        if (!basis.FitsAsOneMode.IsEmpty)
            others.Add("one curve for all modes");
        return others.Count == 0
            ? $"{model}, {reason}"
            : $"{model}, {reason}; the intervals also allow for {Words.List(others)}";
    }

    public static string Summary(AnswerFacts facts)
    {
        var basis = facts.Basis;
        if (!basis.Context.HasUseCondition)
        {
            var needed = AnalysisSentences.NoUseCondition(basis.Context.Options.Stress).Message;
            return Words.Paragraph(FirstSentence(facts.Finding), needed);
        }
        if (basis.Lead?.Fitted is null)
            return WithoutEstimates(facts);

        var cause = facts.Modes.MostImportant is { } mode
            ? MainMode(mode, basis.Context.TimeUnit)
            : FirstSentence(facts.Finding);
        return Words.Paragraph(MainFigure(facts), InUse(basis), WhatFailureIs(basis), Without(facts.Modes), cause);
    }

    /// <summary>What ends the life of a repaired system. Null for other data.</summary>
    public static string? WhatFailureIs(AnswerBasis basis)
    {
        if (basis.IsOfScrapping)
            return "Here a system fails when it is scrapped.";
        return basis.Lead?.Law.EndsAtFirstRepair == true ? "Here a system fails at its first repair." : null;
    }

    public static string HowToGetABound(AnswerBasis basis) =>
        basis.Context.Options switch
        {
            _ when basis.NamedModelsAreUnsuited =>
                "The model that you named cannot be used here. Its refusal says why.",
            { Stress.IsEmpty: false } =>
                "To get a bound on life, fix the shape and each slope from experience, with --fix NAME=VALUE.",
            { Models.IsEmpty: false } =>
                "To get a bound on life, fix the model's shape or sigma from experience, with --fix NAME=VALUE.",
            _ => "If you know the Weibull shape from experience, add --fix shape=VALUE to get a bound on life.",
        };

    public static Warning ModelsDisagree(LifeMeasure measure, ModelOpinion least, ModelOpinion most, TimeUnit unit)
    {
        string Of(ModelOpinion opinion) => $"{opinion.Model.Title} gives {Value(measure, opinion.Value, unit)}";
        return new Warning(
            ModelsDisagreeCode,
            $"Models that fit these data about equally well disagree on {Name(measure, unit)}: "
                + $"{Of(least)}, and {Of(most)}. The interval allows for both, so decide from its bounds."
        );
    }

    // A test that was run for a verdict has done its job, and needs no advice on getting a life from it.
    private static string WithoutEstimates(AnswerFacts facts)
    {
        var summary = facts.Basis.Data.Summarize();
        if (summary.Systems == 0)
            return "The data have no units, so they say nothing of life.";

        var tested =
            $"{Figures.Count(summary.Systems, Noun(facts.Basis))} {(summary.Systems == 1 ? "was" : "were")} tested";
        var noEstimate = facts.Basis.NamedModelsAreUnsuited
            ? "There is no estimate of life."
            : "These data give no estimate of life.";
        var seen =
            summary.Failed == 0
                ? $"{tested} with no failure, so life can only be bounded from below."
                : $"{tested}, with {Figures.Count(summary.Failed, "failure")}. {noEstimate}";
        var needsAdvice = facts.Basis.Lead is null && facts.Basis.Context.Options.Requirements.IsEmpty;
        var figure = MainFigure(facts);
        return Words.Paragraph(
            seen,
            figure,
            figure is null ? null : InUse(facts.Basis),
            WhatFailureIs(facts.Basis),
            Without(facts.Modes),
            needsAdvice ? HowToGetABound(facts.Basis) : null
        );
    }

    private static string Noun(AnswerBasis basis) => basis.Data is LifeData ? "unit" : "system";

    // Reliability at the first mission time if there is one, and otherwise the B10 life.
    private static string? MainFigure(AnswerFacts facts)
    {
        var options = facts.Basis.Context.Options;
        var unit = facts.Basis.Context.TimeUnit;
        var confidence = $"With {Figures.Level(options.Confidence)} confidence";
        var noun = Noun(facts.Basis) + "s";
        if (facts.Answer.Reliability is [var mission, ..])
        {
            var outlive = $"of the {noun} outlive {unit.Given(mission.Time)}";
            return BoundRounding.Chance.Outward(mission.Estimate) switch
            {
                { Value: { } value } estimate when facts.Basis.Lead is not null || value < 1 =>
                    $"About {Figures.RoughPercent(value)} {outlive}"
                        + $"{Interval(estimate, Figures.RoughPercent, options)}.",
                { Lower: { } lower } => $"{confidence}, at least {Figures.RoughPercent(lower)} {outlive}.",
                _ => null,
            };
        }

        if (facts.Answer.Life.FirstOrDefault(life => life.FractionFailed == 0.1) is not { } b10)
            return null;
        return BoundRounding.Number.Outward(b10.Estimate) switch
        {
            { Value: { } value } estimate => $"10% of the {noun} fail by about {unit.Estimated(value)}"
                + $"{LifeInterval(estimate, unit, options)}.",
            { Lower: { } lower } => $"{confidence}, at least 90% of the {noun} outlive {unit.Estimated(lower)}.",
            _ => null,
        };
    }

    private static string LifeInterval(Estimate life, TimeUnit unit, AnalysisOptions options)
    {
        var confidence = $"with {Figures.Level(options.Confidence)} confidence";
        var lower = FarBounds.IsFarBelow(life.Lower, life.Value) ? null : life.Lower;
        var upper = FarBounds.IsFarAbove(life.Upper, life.Value) ? null : life.Upper;
        return (lower, upper) switch
        {
            _ when (lower, upper) == (life.Lower, life.Upper) => Interval(life, unit.Estimated, options),
            (null, null) => ", but the data cannot bound this figure",
            (null, _) => $" (at most {unit.Estimated(upper)}, {confidence}; the data give no useful lower bound)",
            _ => $" (at least {unit.Estimated(lower)}, {confidence}; the data give no useful upper bound)",
        };
    }

    private static string Interval(Estimate estimate, Func<double?, string> write, AnalysisOptions options)
    {
        var confidence = $"with {Figures.Level(options.Confidence)} confidence";
        return estimate switch
        {
            { Lower: { } lower, Upper: { } upper } => $" ({write(lower)} to {write(upper)}, {confidence})",
            { Lower: { } lower } => $" (at least {write(lower)}, {confidence})",
            _ => "",
        };
    }

    private static string? InUse(AnswerBasis basis)
    {
        if (basis.Lead?.Law.UsesPrior == true)
            return "This is the life in use, with the acceleration factor that you assumed.";
        var options = basis.Context.Options;
        var levels = options.Stress.Select(stress => $"{stress.Name} = {Figures.Exact(options.Use[stress.Name])}");
        return options.Stress.IsEmpty ? null : $"This is the life in use, at {Words.List(levels)}.";
    }

    private static string? Without(ModeAnalysis modes)
    {
        var excluded = modes.Modes.Where(mode => mode.Excluded).Select(mode => Words.Quoted(mode.Mode)).ToList();
        return excluded.Count == 0 ? null : $"This is the life without the failure mode {Words.List(excluded, "or")}.";
    }

    private static string MainMode(FailureMode mode, TimeUnit unit) =>
        $"The failure mode {Words.Quoted(mode.Mode)} matters most: it causes {Share(mode.Share)} "
        + $"of the failures by {unit.Estimated(mode.ShareTime)}.";

    private static string Share(double? share) => share is > 0.99 and < 1 ? "over 99%" : Figures.RoughPercent(share);

    // A finding starts with the sentence that matters most.
    private static string? FirstSentence(string? finding)
    {
        var end = finding?.IndexOf(". ", StringComparison.Ordinal) ?? -1;
        return end < 0 ? finding : finding?[..(end + 1)];
    }

    private static string Name(LifeMeasure measure, TimeUnit unit) =>
        measure switch
        {
            LifeMeasure.Reliability mission => $"R({unit.Given(mission.Time)})",
            LifeMeasure.BLife { Fraction: 0.5 } => KnownPhrases.MedianLife,
            LifeMeasure.BLife life => $"the B{Figures.Exact(100 * life.Fraction)} life",
            _ => "the mean life",
        };

    private static string Value(LifeMeasure measure, double value, TimeUnit unit) =>
        measure is LifeMeasure.Reliability ? Figures.RoughPercent(value) : unit.Estimated(value);
}
