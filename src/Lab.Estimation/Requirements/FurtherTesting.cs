using Lab.Estimation.Analysing;
using Lab.Estimation.Answering;
using Lab.Estimation.FailureModes;
using Lab.Estimation.Wording;

namespace Lab.Estimation.Requirements;

/// <summary>So many more units, each of which runs for so long.</summary>
internal sealed record MoreUnits(long Units, double Time);

/// <summary>So much more time for each of the suspended units.</summary>
internal sealed record MoreTime(long Units, double Time);

/// <summary>The suspended units run until they reach the mission, and new units run for it too.</summary>
internal sealed record MoreOfBoth(MoreTime MoreTime, MoreUnits MoreUnits);

/// <summary>The least further testing that would show a requirement, if nothing else fails.</summary>
internal sealed record FurtherTesting(MoreUnits? MoreUnits, MoreTime? MoreTime)
{
    // Each trial copies and fits the data.
    private const int MostRows = 20_000;
    private const int MostUnits = 10_000_000;
    private const int MostSystemsOfComponents = 2000;

    // More time is searched in steps of 2%, from a thousandth of the oldest age to a thousand times it.
    private const double TimeStep = 1.02;
    private const double ShortestTime = 1e-3;
    private const int MostTimeSteps = 700;

    /// <summary>Set where more time alone is not enough, but saves new units.</summary>
    public MoreOfBoth? Both { get; init; }

    public static FurtherTesting For(Evidence evidence, AnswerBasis basis)
    {
        var data = evidence is Evidence.Modelled modelled ? modelled.Data : basis.Data.OwnLives();
        if (data.OwnLives().Lifetimes.Length > MostRows)
            return new FurtherTesting(null, null);

        bool Shows(DataSet? tested) =>
            tested is not null && evidence.LowerBoundOn(tested) >= evidence.Requirement.Least;
        var units = LeastUnits(data, AgeOfNewUnits(evidence, basis), Shows);
        if (data is not LifeData lives)
            return new FurtherTesting(units, null);

        var time = LeastTime(lives, evidence, basis, Shows);
        var both = time is null ? LeastOfBoth(lives, evidence, basis) : null;
        return new FurtherTesting(units, time) { Both = both?.MoreUnits.Units >= units?.Units ? null : both };
    }

    /// <summary>
    /// Whether a model's verdict reaches beyond every unit's age, and would be lost if the units did reach the mission
    /// and were counted.
    /// </summary>
    public static bool CountWouldUndo(Evidence evidence, AnswerBasis basis) =>
        basis.Data is LifeData data
        && evidence.CountThatWouldLead(basis) is { Count: { Survived: 0, Undecided: 0 } } count
        && !IsShownOnceAllReachTheMission(count, data);

    /// <summary>The data as if the oldest suspended unit had failed at its last age. Null if there is none.</summary>
    public static LifeData? WithOneMoreFailure(DataSet data)
    {
        if (data is not LifeData lives || SuspendedRows(lives) is not [_, ..] suspended)
            return null;
        var row = suspended.MaxBy(at => lives.Lifetimes[at].Age);
        var failed = WithRow(lives, row, Lifetime.Failed(lives.Lifetimes[row].Age), 1, lives.EntryAgeAt(row));
        var commonestMode = ModeLabels.Count(lives).FirstOrDefault()?.Mode;
        failed = failed with
        {
            Counts = failed.Counts.SetItem(row, failed.Counts[row] - 1),
            Modes = lives.Modes.IsEmpty ? [] : lives.Modes.Add(commonestMode),
        };
        return failed.Pick([.. Enumerable.Range(0, failed.Counts.Length).Where(at => failed.Counts[at] > 0)]);
    }

    // New units run for the mission or as long as the test did, whichever is longer. Counting needs only the mission.
    private static double AgeOfNewUnits(Evidence evidence, AnswerBasis basis)
    {
        var oldest = FitWarnings.OldestAge(basis.Data);
        var isAccelerated = basis.AssumesAcceleration || !basis.Context.Options.Stress.IsEmpty;
        return evidence switch
        {
            Evidence.Counted counted => counted.Count.Time,
            _ when basis.Context.Options.AgeOfNewUnits is { } given => given,
            _ when isAccelerated => oldest,
            { Requirement.Measure: LifeMeasure.Reliability mission } => Math.Max(oldest, mission.Time),
            { Requirement.Measure: LifeMeasure.BLife } => Math.Max(oldest, evidence.Requirement.Least),
            _ => oldest,
        };
    }

    private static MoreUnits? LeastUnits(DataSet data, double age, Func<DataSet?, bool> shows)
    {
        var most = data is ComponentData ? MostSystemsOfComponents : MostUnits;
        return age > 0 && Least(units => shows(WithSurvivors(data, units, age)), most) is { } least
            ? new MoreUnits(least, age)
            : null;
    }

    private static MoreTime? LeastTime(LifeData data, Evidence evidence, AnswerBasis basis, Func<DataSet?, bool> shows)
    {
        var suspended = SuspendedRows(data);
        var units = suspended.Sum(row => (long)data.CountAt(row));
        var oldest = FitWarnings.OldestAge(data);
        if (units == 0 || oldest == 0)
            return null;

        MoreTime? LeastOf(List<double> times) =>
            Least(place => shows(RunOn(data, times[place - 1])), times.Count) is { } least
                ? new MoreTime(units, times[least - 1])
                : null;

        // Counting gains nothing until a unit reaches the mission, so only those times are worth trying.
        if (evidence is Evidence.Counted counted)
            return LeastOf(TimesToReach(counted.Count.Time, data));
        if (
            evidence.CountThatWouldLead(basis) is not { Count.Undecided: 0 } count
            || TimesToReach(count.Count.Time, data) is not [.., var untilCounted]
        )
            return LeastOf(TimeSteps(oldest));

        // Once the last unit reaches the mission, the count gives the verdict, and the model has no more say. A time
        // that a longer test would undo is no advice.
        if (!IsShownOnceAllReachTheMission(count, data))
            return null;
        return LeastOf(TimeSteps(oldest).FindAll(time => time < untilCounted)) ?? new MoreTime(units, untilCounted);
    }

    private static MoreOfBoth? LeastOfBoth(LifeData data, Evidence evidence, AnswerBasis basis)
    {
        var count = evidence as Evidence.Counted ?? evidence.CountThatWouldLead(basis);
        if (count is not { Count.Undecided: 0 } || TimesToReach(count.Count.Time, data) is not [.., var time])
            return null;

        bool Shows(DataSet? tested) => tested is not null && count.LowerBoundOn(tested) >= count.Requirement.Least;
        var suspended = SuspendedRows(data).Sum(row => (long)data.CountAt(row));
        return LeastUnits(RunOn(data, time), count.Count.Time, Shows) is { } units
            ? new MoreOfBoth(new MoreTime(suspended, time), units)
            : null;
    }

    private static bool IsShownOnceAllReachTheMission(Evidence.Counted count, LifeData data) =>
        count.LowerBoundOn(RunOn(data, count.Count.Time)) >= count.Requirement.Least;

    private static List<double> TimesToReach(double mission, LifeData data)
    {
        var ages = SuspendedRows(data).Select(row => data.Lifetimes[row].Age);
        return
        [
            .. ages.Where(age => !SurvivalCount.Reaches(age, mission)).Select(age => mission - age).Distinct().Order(),
        ];
    }

    private static List<double> TimeSteps(double oldest)
    {
        double TimeAt(int step) => Figures.Rounded(oldest * ShortestTime * Math.Pow(TimeStep, step), 3);
        return [.. Enumerable.Range(0, MostTimeSteps).Select(TimeAt)];
    }

    /// <summary>
    /// The least whole number from 1 to <paramref name="most"/> that suffices, by doubling and bisection.
    /// </summary>
    private static int? Least(Func<int, bool> suffices, int most)
    {
        if (most == 0)
            return null;
        var tooFew = 0;
        var enough = 1;
        while (!suffices(enough))
        {
            if (enough == most)
                return null;
            tooFew = enough;
            enough = Math.Min(2 * enough, most);
        }
        while (enough - tooFew > 1)
        {
            var middle = (tooFew + enough) / 2;
            if (suffices(middle))
                enough = middle;
            else
                tooFew = middle;
        }
        return enough;
    }

    private static List<int> SuspendedRows(LifeData data) =>
        [.. Enumerable.Range(0, data.Lifetimes.Length).Where(row => !data.Lifetimes[row].IsFailure)];

    private static LifeData RunOn(LifeData data, double time)
    {
        Lifetime Extended(Lifetime life) => life.IsFailure ? life : Lifetime.Suspended(life.Age + time);
        return data with { Lifetimes = ImmutableArray.CreateRange(data.Lifetimes, Extended) };
    }

    // In an accelerated test the new units run at the condition of the oldest one. Repairs cannot be foreseen.
    public static DataSet? WithSurvivors(DataSet data, int units, double age) =>
        data switch
        {
            LifeData lives => WithSurvivors(lives, units, Lifetime.Suspended(age)),
            ComponentData { Stresses.IsEmpty: true } systems => WithSurvivors(systems, units, Lifetime.Suspended(age)),
            _ => null,
        };

    private static LifeData? WithSurvivors(LifeData data, int units, Lifetime survivor)
    {
        if (data.Lifetimes.IsEmpty)
            return data.Stresses.IsEmpty ? new LifeData([survivor]) { Counts = [units] } : null;
        var oldest = Enumerable.Range(0, data.Lifetimes.Length).MaxBy(row => data.Lifetimes[row].Age);
        return WithRow(data, oldest, survivor, units, entryAge: 0);
    }

    private static ComponentData WithSurvivors(ComponentData data, int units, Lifetime survivor)
    {
        var system = new SystemHistory("new", [.. data.Components.Select(_ => survivor)]);
        return data with { Systems = [.. data.Systems, .. Enumerable.Repeat(system, units)] };
    }

    /// <summary>The data with one more row, which has the stresses of the row <paramref name="like"/>.</summary>
    private static LifeData WithRow(LifeData data, int like, Lifetime life, int count, double entryAge)
    {
        var rows = Enumerable.Range(0, data.Lifetimes.Length).ToList();
        return data.Pick([.. rows, like]) with
        {
            Lifetimes = data.Lifetimes.Add(life),
            Counts = [.. rows.Select(data.CountAt), count],
            EntryAges = data.EntryAges.IsEmpty ? [] : data.EntryAges.Add(entryAge),
            Modes = data.Modes.IsEmpty ? [] : data.Modes.Add(null),
        };
    }
}
