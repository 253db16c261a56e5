using Lab.Estimation.Wording;

namespace Lab.Estimation.Models.Life;

/// <summary>The findings and warnings of life fits.</summary>
internal static class LifeSentences
{
    /// <summary>The first sentence of a finding. It is complete in itself, since the answer quotes it.</summary>
    public static string Trend(HazardTrend trend, string title)
    {
        var value = trend.Shape is null ? null : Figures.Value(trend.Shape);
        var assumed = trend.Shape is { Fixed: true } ? "assumed " : "";
        var shape = $"{assumed}{title} shape {value}";
        return trend.Course switch
        {
            HazardCourse.Constant => "This model assumes that failures come at random, at the same rate at every age.",
            HazardCourse.Rises when assumed != "" =>
                $"The fit assumes that failures become more likely with age ({shape}).",
            HazardCourse.Falls when assumed != "" =>
                $"The fit assumes that failures become less likely with age ({shape}).",
            HazardCourse.Rises => $"Failures become more likely with age ({shape}), which points to wear-out.",
            HazardCourse.Falls =>
                $"Failures become less likely with age ({shape}), which points to weak units that fail early.",
            HazardCourse.TooEarly =>
                "With so few failures, it is too early to tell whether they become more or less likely with age.",
            HazardCourse.RisesThenFalls =>
                "In this model, failures first become more likely with age, and later less likely.",
            HazardCourse.FallsToLongTail =>
                "In this fit, failures become less likely with age, and some units last very long.",
            HazardCourse.RisesSteadily =>
                "In this model, units wear out, and their lives spread evenly about the mean.",
            HazardCourse.RisesSharply => "In this model, units wear out sharply, and a few fail early.",
            _ => "The data do not show whether failures become more or less likely with age "
                + $"({shape}, which could be 1).",
        };
    }

    public static string Effect(StressTerm stress, Estimate slope, bool multipliesLife)
    {
        var value = slope.Value!.Value;
        var verb = slope.Fixed ? "is assumed to be" : "is";
        var change = value < 0 ? "halved" : "doubled";
        var step = Figures.Rough(Math.Log(2) / Math.Abs(value));
        var effect = stress.Law switch
        {
            _ when !multipliesLife => $"The slope of mu on {stress.Name} {verb} {Figures.Value(slope)}.",
            StressLaw.Power => $"Life {verb} proportional to {stress.Name} to the power {Figures.Value(slope)}.",
            StressLaw.Linear when value == 0 => $"Life {verb} the same at every level of {stress.Name}.",
            StressLaw.Linear => $"Life {verb} {change} by each rise of {step} in {stress.Name}.",
            _ => $"The activation energy for {stress.Name} {verb} {Figures.Value(slope)} eV.",
        };
        var isClear = slope.Fixed || slope.Lower > 0 || slope.Upper < 0;
        return Words.Paragraph(effect, isClear ? null : $"The data also allow that {stress.Name} has no effect.");
    }

    /// <summary>
    /// Quotes no life that only the model's tail stands behind, except in an accelerated test, which is meant to reach
    /// beyond its ages.
    /// </summary>
    public static string? Lives(TypicalLives? lives, TimeUnit unit)
    {
        if (lives is null)
            return null;
        var early = $"10% of units fail by age {unit.Estimated(lives.B10)}";
        var both = $"{early}, and half by {unit.Estimated(lives.Median)}.";
        if (lives.InUse)
            return $"In use, {both}";
        if (lives.B10 > lives.Reach)
            return "Even the age by which 10% of units fail lies far beyond the data.";
        return lives.Median > lives.Reach
            ? $"About {early}. The median life lies far beyond the data."
            : $"About {both}";
    }

    public static string NothingFailed(Distribution distribution, ModelContext context, double? b10)
    {
        if (b10 is null)
            return "Nothing failed.";
        return $"Nothing failed. If {Assumption(distribution, context)}, at least 90% of units outlive "
            + $"{context.TimeUnit.Estimated(b10)}, with {Figures.Level(context.Options.Confidence)} confidence.";
    }

    public static Warning BoundsOnly(Distribution distribution, ModelContext context) =>
        new(
            "no-failures",
            "Nothing failed, so there are no estimates, "
                + $"only one-sided {Figures.Level(context.Options.Confidence)} bounds. "
                + $"They hold only if {Assumption(distribution, context)}. These data cannot check that."
        );

    public static Warning SuspendedAtZero(long parts, string firstRow)
    {
        var subject =
            parts == 1 ? $"One unit ({firstRow}) was" : $"{Figures.Count(parts)} units ({firstRow}, for one) were";
        return new(
            "suspended-at-zero",
            $"{subject} suspended at age 0. That says nothing about life, so it does not change the fit."
        );
    }

    public static Warning BeforeTheData(double firstEntry, double failedBefore, TimeUnit unit) =>
        new(
            "before-the-data",
            $"No unit was watched before age {unit.Given(firstEntry)}. "
                + $"In this fit {Figures.RoughPercent(failedBefore)} of units fail before that age. "
                + "That share comes from the model alone, and every reliability and life depends on it."
        );

    public static Warning NegativeAges(double share) =>
        new(
            "negative-ages",
            $"In this fit {Figures.RoughPercent(share)} of units fail before age 0, which cannot happen. "
                + "For early lives, use a model of positive ages, such as weibull or lognormal."
        );

    public static Warning StressShiftsLife(string model) =>
        new(
            "stress-shifts-life",
            $"In {model}, a stress adds to mu and does not multiply life. So there are no acceleration factors, "
                + "and a slope is not an activation energy. For those, use weibull or lognormal."
        );

    public static Warning HeatLengthensLife(StressTerm stress) =>
        new(
            "heat-lengthens-life",
            $"In this fit, units live longer as {stress.Name} rises, which is against the {LawName(stress)} law. "
                + "Check that column before you rely on the results in use."
        );

    public static Warning PoorStressLaw(double pValue) =>
        new(
            "poor-stress-law",
            "The lives at the tested conditions do not follow the life-stress law "
                + $"({HypothesisSentences.PValue(pValue)}). The highest stress may cause another failure mode. "
                + "Try another law, or leave that condition out."
        );

    /// <param name="third">Which third of the failures departs most, from 0.</param>
    /// <param name="ratio">Their rate over the fitted one.</param>
    public static Warning PoorFit(double pValue, int third, double ratio)
    {
        var which = third switch
        {
            0 => "early",
            1 => "middle",
            _ => "late",
        };
        return new(
            "poor-fit",
            $"The data depart from this model ({HypothesisSentences.PValue(pValue)}). "
                + $"Some of the {which} failures come at {Figures.Rough(ratio)} times the fitted rate. "
                + "Look at the plot for mixed failure modes or coarsely rounded times, and try another model."
        );
    }

    public static Warning SlowModelsLeftOut(int mostRows) =>
        new(
            "models-left-out",
            "The models gamma and weibull3 were skipped, as they are slow on more than "
                + $"{Figures.Count(mostRows)} rows. "
                + "To fit one, name it with --model."
        );

    private static string LawName(StressTerm stress) => stress.Law == StressLaw.Eyring ? "Eyring" : "Arrhenius";

    private static string Assumption(Distribution distribution, ModelContext context) =>
        distribution.HasShape
            ? $"the {distribution.ShapeName} is {Figures.Exact(context.Fixed(distribution.ShapeName))}"
            : "the failure rate is constant";
}
