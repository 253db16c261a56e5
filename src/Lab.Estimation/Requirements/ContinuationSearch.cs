using Lab.Estimation.Answering;
using Lab.Estimation.Wording;

namespace Lab.Estimation.Requirements;

/// <summary>
/// Finds how a live test could go on so that it meets one requirement: with a later stop, or with new units. Either can
/// change the method of the verdict, so each is offered only after the data that it would give have been judged.
/// </summary>
internal sealed class ContinuationSearch(
    Prospects test,
    Requirement requirement,
    AnalysisOptions options,
    CancellationToken cancellation
)
{
    // On a wall clock, the user gets this share of the new units' run in which to start them.
    private const double TimeToStart = 0.01;

    // A verdict's further testing is approximate, so more is tried too.
    private static readonly double[] Margins = [1, 1.5];

    public ResultAtEnd From(ResultAtEnd outlook)
    {
        if (outlook.Result is not { Verdict: Verdict.NotShown } result)
            return outlook;

        var isAgeInUse = options is { Stress.IsEmpty: true, Prior: null };
        var shortfall = isAgeInUse ? ShortfallAt(outlook.End) : null;
        double?[] times = [shortfall?.Time, .. Margins.Select(margin => RoundedUp(margin * result.MoreTime))];
        var extensions = times.OfType<double>().Distinct().Order().Select(time => ExtensionBy(time, outlook));
        var extension = extensions.FirstOrDefault(later => Meets(Judge(test.IfNothingFailsUntil(later.Stop))));
        return WithNewUnits(outlook with { Shortfall = shortfall, Extension = extension }, result);
    }

    private ResultAtEnd WithNewUnits(ResultAtEnd outlook, RequirementResult result)
    {
        if (test.NewUnitsFrom is not { } now || result.MoreUnitsTime is not { } leastRun)
            return outlook;

        var start = test.IsOnWallClock ? RoundedUp(now + (1 + TimeToStart) * leastRun)!.Value - leastRun : now;
        var stop = Math.Max(test.EndsAt ?? 0, Figures.Rounded(start + leastRun, 12));
        if (outlook.Extension?.Stop <= stop)
            return outlook;

        // The present units run on beside the new ones, so fewer new ones are needed, or none.
        var run = Figures.Rounded(stop - start, 12);
        var data = test.IfNothingFailsUntil(stop);
        var withoutNewUnits = Judge(data, ageOfNewUnits: run);
        if (Meets(withoutNewUnits) && stop > outlook.End)
            return outlook with { Extension = ExtensionBy(Figures.Rounded(stop - outlook.End, 12), outlook) };
        if (withoutNewUnits is not { MoreUnits: { } least, MoreUnitsTime: { } time })
            return outlook;

        foreach (var units in Margins.Select(margin => (int)Math.Ceiling(margin * least)))
        {
            if (FurtherTesting.WithSurvivors(data, units, time) is { } larger && Meets(Judge(larger)))
                return outlook with { Addition = new Addition(units, time, stop, TimeAdded(larger, outlook)) };
        }
        return outlook;
    }

    private RequirementResult? Judge(DataSet data, double? ageOfNewUnits = null) =>
        Prospects
            .Judge(data, [requirement], options with { AgeOfNewUnits = ageOfNewUnits }, cancellation)
            .FirstOrDefault();

    // The real stop is simulated under its own design, and could tip a close call the other way.
    private static bool Meets(RequirementResult? result) =>
        result is { Verdict: Verdict.Met, Words.IsCloseCall: false };

    private Extension ExtensionBy(double time, ResultAtEnd outlook)
    {
        var stop = outlook.EndAfter(time);
        return new Extension(time, stop, TimeAdded(test.IfNothingFailsUntil(stop), outlook));
    }

    private double TimeAdded(DataSet later, ResultAtEnd outlook) =>
        TotalAge(later) - TotalAge(test.IfNothingFailsUntil(outlook.End));

    private static double TotalAge(DataSet data)
    {
        var lives = data.OwnLives();
        return lives.Lifetimes.Select((life, row) => life.Age * lives.CountAt(row)).Sum();
    }

    /// <summary>Null unless the test is planned to last for the age in the requirement.</summary>
    private Shortfall? ShortfallAt(double end)
    {
        var age = requirement.TimeSpokenOf;
        if (test.EndsAt is null || requirement.Measure is LifeMeasure.MeanLife || age > end)
            return null;

        // The units that still run are those that a later stop would find older.
        var atEnd = test.IfNothingFailsUntil(end).OwnLives().Lifetimes;
        var later = test.IfNothingFailsUntil(end + age).OwnLives().Lifetimes;
        if (atEnd.Length != later.Length)
            return null;
        var running = atEnd.Where((life, row) => !life.IsFailure && later[row].Age > life.Age);
        var young = running.Where(life => !SurvivalCount.Reaches(life.Age, age));
        var missing = young.Select(life => age - life.Age).DefaultIfEmpty().Max();
        return missing > 0 ? new Shortfall(age, RoundedUp(Figures.Rounded(missing, 9))!.Value) : null;
    }

    private static double? RoundedUp(double? time) =>
        BoundRounding.Number.Up(time) is { } rounded ? Figures.Rounded(rounded, 12) : null;
}
