using Lab.Contracts;
using Lab.Estimation;
using Lab.Estimation.Models;
using Lab.Estimation.Wording;
using Lab.Formats.Options;
using Lab.Formats.Presenting.Plots;

namespace Lab.Formats.Presenting.Report;

/// <summary>How an analysis was made, in words.</summary>
internal static class MethodFacts
{
    private static readonly Fact Estimation = new(
        "Estimation",
        "The models are fitted by maximum likelihood, which also uses the suspensions and the failure windows."
    );

    public static IEnumerable<Fact> Of(AnalysedData analysed) =>
        [
            .. OfAnswer(analysed),
            .. IfAnyFit(analysed),
            .. Choices(analysed.Options),
            Confidence(analysed.Analysis),
            .. IntervalMethods(analysed.Analysis),
            .. Calibrations(analysed),
        ];

    // Another estimator has its own line among the choices.
    private static Fact[] IfAnyFit(AnalysedData analysed) =>
        analysed.Answer is { Models.Count: 0 } || analysed.Options.Estimator != Estimator.MaximumLikelihood
            ? []
            : [Estimation];

    private static IEnumerable<Fact> OfAnswer(AnalysedData analysed)
    {
        if (analysed.Answer is not { } answer)
            yield break;

        const string severalModels =
            "The estimates come from the first model. These data cannot rule out the others, "
            + "so each interval is wide enough for all of them. A model that fits worse counts for less.";
        yield return new Fact(
            analysed.VerdictsStandAlone ? "Basis of the rough estimates" : "Basis",
            Words.Paragraph($"{answer.Basis}.", answer.Models.Count > 1 ? severalModels : null)
        );
        if (analysed.Analysis.Modes?.Count(mode => mode.Model is not null) > 1)
        {
            yield return new Fact(
                "Failure modes",
                "Each mode is fitted with the other modes' failures as suspensions. "
                    + "The answer is for all modes together: a unit fails by whichever mode comes first."
            );
        }
        if (answer.Requirements.Count > 0)
            yield return new Fact("Verdicts", HowVerdictsAreReached(analysed.Analysis.Confidence));
        var judged = answer.Requirements.Where(result => result.Method is not null);
        foreach (var byMethod in judged.GroupBy(result => result.Method, result => result.Requirement))
            yield return new Fact($"Judged by “{byMethod.Key}”", string.Join("; ", byMethod));
    }

    private static string HowVerdictsAreReached(double confidence) =>
        $"Each requirement is judged one-sided, at {Figures.Level(confidence)} confidence. "
        + "It is MET if the bound on the bad side meets it. "
        + "It is NOT MET if even the bound on the good side misses it. "
        + "Otherwise it is NOT SHOWN: the data are too few to say. For a product that misses a requirement, "
        + $"the stated risk of a wrong MET is {Figures.Level(1 - confidence)}.";

    private static IEnumerable<Fact> Choices(AnalysisOptions options)
    {
        foreach (var option in OptionCatalogue.All)
        {
            if (option.InReport(options) is { } line)
                yield return new Fact(option.Label, line);
        }
    }

    private static Fact Confidence(AnalysisRecord analysis)
    {
        var level = Figures.Level(analysis.Confidence);
        var sides =
            analysis.Bounds == "lower" ? "one-sided for reliability and lives, two-sided for parameters" : "two-sided";
        return new Fact("Confidence", $"{level}, {sides}. Each detailed table names the method of each interval.");
    }

    private static IEnumerable<Fact> IntervalMethods(AnalysisRecord analysis)
    {
        var estimates = analysis.Fits.SelectMany(fit => fit.Parameters.Values.Concat(fit.Reliability).Concat(fit.Life));
        var methods = estimates.Select(estimate => estimate.Method).OfType<string>();
        var ofVerdicts = (analysis.Answer?.Requirements ?? []).Select(result => result.Method);
        var ofMissions = (analysis.Answer?.Reliability ?? []).Select(mission => mission.Method);
        foreach (var method in ofVerdicts.Concat(ofMissions).OfType<string>().Union(methods))
        {
            if (Terms.Method(method) is { } explanation)
                yield return new Fact($"Interval “{method}”", explanation);
        }
    }

    // A fit's own repeats stand beside its tables: the fit that ranks first need not be one that the answer uses.
    private static IEnumerable<Fact> Calibrations(AnalysedData analysed)
    {
        var calibrated = analysed.Analysis.Fits.Where(fit => fit.Calibration is not null).ToList();
        if (analysed.Answer is { } answer && IsCalibrated(answer))
        {
            var models = answer.Models.Where(model => Catalogue.Find(model)?.Calibrates != false).ToList();
            var source = (models.Count > 1 ? "each of " : "") + Words.List(models.Select(Terms.Model));
            var design = calibrated.FirstOrDefault()?.Calibration?.Design;
            yield return new Fact(
                "Calibration of the answer",
                Words.Paragraph(
                    $"RelStat simulated repeats of the test from {source}, with seed {analysed.Options.Seed}.",
                    design is null ? null : $"The simulated test: {design.TrimEnd('.')}."
                )
            );
        }
        else if (calibrated is [var first, ..])
        {
            yield return new Fact("Simulated test", first.Calibration!.Design);
        }
    }

    private static bool IsCalibrated(AnswerRecord answer)
    {
        var ofFigures = answer.Reliability.Concat<EstimateRecord>(answer.Life).Select(figure => figure.Method);
        return ofFigures.Concat(answer.Requirements.Select(result => result.Method)).Contains("calibrated");
    }
}
