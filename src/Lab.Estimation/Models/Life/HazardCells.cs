using System.Numerics;
using Lab.Estimation.Numerics;
using MathNet.Numerics;

namespace Lab.Estimation.Models.Life;

/// <summary>
/// Goodness of fit under any censoring. On the scale of the fitted cumulative hazard, parts fail at a rate of 1 if the
/// model is right. That scale is cut into cells with equally many failures, and the likelihood ratio asks whether each
/// cell needs a rate of its own. With exact times this sets observed against expected failures, as in Akritas (1988)
/// and Hjort (1990).
/// </summary>
internal sealed class HazardCells
{
    public const double Significance = 0.05;

    private const int FewestFailuresForPValue = 10;
    private const int MostCells = 20;
    private const int MostWindowVisits = 5_000_000;
    private const int FewestCells = 3;
    private const int FewestFailuresPerCell = 3;

    // Relative differences in hazard that are rounding.
    private const double SameHazard = 1e-12;
    private const double NarrowestWindow = 1e-9;
    private const double NoHazard = 1e-200;

    // Nothing survives so much hazard, so a window may as well end there.
    private const double CertainHazard = 50;

    // The last cell has no end. That is repeated, so that a whole vector can be read from any edge.
    private readonly double[] edges;
    private readonly double[] observed;
    private readonly double[] expected;
    private readonly double[] ended;
    private readonly List<HazardWindow> windows = [];
    private readonly bool hasEdgeAtEveryFailure;
    private readonly double failures;

    /// <param name="hazards">
    /// The cumulative hazard at each failure or window's end. It is sorted in place, along with
    /// <paramref name="counts"/>.
    /// </param>
    /// <param name="counts">Null for one each.</param>
    public HazardCells(double[] hazards, double[]? counts)
    {
        Array.Sort(hazards, counts);
        failures = counts?.Sum() ?? hazards.Length;
        var wanted = Math.Min(Math.Ceiling(2 * Math.Pow(failures, 0.4)), Math.Floor(failures / FewestFailuresPerCell));
        var cells = Math.Clamp(wanted, FewestCells, MostCells);
        List<double> cuts = [0];
        var passed = 0.0;
        var atLastCut = 0.0;
        var distinct = 1;
        for (var index = 0; index < hazards.Length - 1; index++)
        {
            passed += counts?[index] ?? 1;
            var isTiedWithNext = hazards[index + 1] - hazards[index] <= SameHazard * hazards[index];
            if (isTiedWithNext || hazards[index] < NoHazard)
                continue;
            distinct++;
            var fairShare = Math.Floor((failures - atLastCut) / (cells + 1 - cuts.Count));
            if (cuts.Count < cells && passed - atLastCut >= fairShare)
            {
                cuts.Add(hazards[index] * (1 + SameHazard));
                atLastCut = passed;
            }
        }
        edges = [.. cuts, .. Enumerable.Repeat(double.PositiveInfinity, Vector<double>.Count)];
        hasEdgeAtEveryFailure = distinct == cuts.Count;
        observed = new double[cuts.Count];
        expected = new double[cuts.Count];
        ended = new double[cuts.Count];
    }

    private int Cells => observed.Length;

    /// <param name="hazardAt">For each condition, its fitted cumulative hazard as a function of y.</param>
    public static HazardCells Of(LifeSample sample, Func<TestCondition, Func<double, double>> hazardAt)
    {
        var rows = sample.Conditions.Sum(condition => condition.Failures.Length + condition.Windows.Length);
        var hazards = new double[rows];
        var counts = sample.Counts is null ? null : new double[rows];
        var next = 0;
        foreach (var condition in sample.Conditions)
        {
            var hazard = hazardAt(condition);
            for (var row = condition.Failures.Start; row < condition.Failures.End; row++)
                Note(hazard(sample.Ys[row]), sample.CountAt(row));
            foreach (var window in condition.Windows)
                Note(hazard(window.Upper), window.Count);
        }

        var cells = new HazardCells(hazards, counts);
        foreach (var condition in sample.Conditions)
            cells.Add(sample, condition, hazardAt(condition));
        return cells;

        void Note(double hazard, double count)
        {
            counts?[next] = count;
            hazards[next++] = hazard;
        }
    }

    public void AddFailure(double hazard, double count) => observed[CellOf(hazard)] += count;

    /// <summary>So many were at risk from the start up to this cumulative hazard.</summary>
    public void AddExposure(double hazard, double count) => AddExposure(CellOf(hazard), hazard, count);

    /// <summary>
    /// Gives the fit its measure and, if that is poor, a warning. Call once, after the last addition.
    /// </summary>
    /// <param name="estimated">The parameters estimated, where all parts share one distribution.</param>
    public Fit AddTo(Fit fit, int? estimated)
    {
        AddCellsPassedThrough();
        var degrees = DegreesOfFreedom(estimated ?? 1);
        if (degrees < 1)
            return fit;

        var rates = BestRates();
        var statistic = Math.Max(2 * (LogLikelihood(rates) - LogLikelihood([.. rates.Select(_ => 1.0)])), 0);
        if (!double.IsFinite(statistic))
            return fit;

        var williamsCorrection = 1 + (Cells + 1) / (6 * failures);
        var pValue = SpecialFunctions.GammaUpperRegularized(degrees / 2.0, statistic / 2 / williamsCorrection);
        var measure = new GoodnessOfFit("hazard-cells", statistic, failures >= FewestFailuresForPValue ? pValue : null);
        return fit with
        {
            GoodnessOfFit = measure,
            Warnings = measure.PValue < Significance ? fit.Warnings.Add(PoorFit(measure, rates)) : fit.Warnings,
        };
    }

    private void AddCellsPassedThrough()
    {
        var endedLater = 0.0;
        for (var cell = Cells - 2; cell >= 0; cell--)
        {
            endedLater += ended[cell + 1];
            expected[cell] += endedLater * (edges[cell + 1] - edges[cell]);
        }
    }

    private int DegreesOfFreedom(int estimated)
    {
        var cellsAreInspections = hasEdgeAtEveryFailure && observed.Sum() == 0;
        if (cellsAreInspections)
            return Cells - estimated - (expected[^1] == 0 ? 1 : 0);

        // A fit to exact times is not the best fit to the cells' counts, so it uses up less than a degree for each
        // parameter (Chernoff and Lehmann, 1954). Allowing for its level alone errs on the side of no alarm.
        return Cells - Math.Min(estimated, 1);
    }

    private void Add(LifeSample sample, TestCondition condition, Func<double, double> hazard)
    {
        for (var row = condition.Failures.Start; row < condition.Failures.End; row++)
        {
            var reached = hazard(sample.Ys[row]);
            var cell = CellOf(reached);
            observed[cell] += sample.CountAt(row);
            AddExposure(cell, reached, sample.CountAt(row));
        }
        for (var row = condition.Suspensions.Start; row < condition.Suspensions.End; row++)
            AddExposure(hazard(sample.Ys[row]), sample.CountAt(row));
        for (var row = condition.Entries.Start; row < condition.Entries.End; row++)
            AddExposure(hazard(sample.Ys[row]), -sample.CountAt(row));
        foreach (var window in condition.Windows)
        {
            var from = double.IsFinite(window.Lower) ? hazard(window.Lower) : 0;
            var to = hazard(window.Upper);
            AddExposure(from, window.Count);
            if (to - from > NarrowestWindow * to)
                windows.Add(new HazardWindow(from, Math.Min(to, from + CertainHazard), window.Count));
            else if (double.IsFinite(to))
                AddFailure(to, window.Count);
        }
    }

    private void AddExposure(int cell, double hazard, double count)
    {
        expected[cell] += count * (hazard - edges[cell]);
        ended[cell] += count;
    }

    // Counting the edges below a hazard is quicker than a search, whose branches no predictor could guess.
    private int CellOf(double hazard)
    {
        var below = Vector<long>.Zero;
        for (var edge = 1; edge < Cells; edge += Vector<double>.Count)
            below -= Vector.LessThan(new Vector<double>(edges, edge), new Vector<double>(hazard));
        return (int)Vector.Sum(below);
    }

    private double Overlap(int cell, double from, double to) =>
        Math.Max(Math.Min(to, edges[cell + 1]) - Math.Max(from, edges[cell]), 0);

    private double Chance(double[] rates, double from, double to)
    {
        var hazard = 0.0;
        for (var cell = 0; cell < Cells; cell++)
            hazard += rates[cell] * Overlap(cell, from, to);
        return Precise.FailureChance(hazard);
    }

    private double LogLikelihood(double[] rates)
    {
        var sum = 0.0;
        for (var cell = 0; cell < Cells; cell++)
        {
            var ofFailures = observed[cell] > 0 ? observed[cell] * Math.Log(rates[cell]) : 0;
            sum += ofFailures - rates[cell] * expected[cell];
        }
        return sum + windows.Sum(window => window.Count * Math.Log(Chance(rates, window.From, window.To)));
    }

    private double ExposureInWindows(int cell) =>
        windows.Sum(window => window.Count * Overlap(cell, window.From, window.To));

    // Expectation and maximisation, with a window holding at least one Poisson event. Every round raises the
    // likelihood, so stopping early is safe.
    private double[] BestRates()
    {
        const double SettledWithin = 1e-8;
        var rates = Enumerable.Repeat(1.0, Cells).ToArray();
        var exposure = expected.Select((known, cell) => known + ExposureInWindows(cell)).ToArray();
        var events = new double[Cells];
        var mostRounds = Math.Clamp(MostWindowVisits / Cells / (windows.Count + 1), 10, 2000);
        var change = 1.0;
        for (var round = 0; round < mostRounds && change > SettledWithin; round++)
        {
            observed.CopyTo(events, 0);
            foreach (var (from, to, count) in windows)
            {
                var weight = count / Chance(rates, from, to);
                for (var cell = 0; cell < Cells; cell++)
                    events[cell] += weight * rates[cell] * Overlap(cell, from, to);
            }
            change = 0;
            for (var cell = 0; cell < Cells; cell++)
            {
                var rate = exposure[cell] > 0 ? events[cell] / exposure[cell] : 1;
                change = Math.Max(change, Math.Abs(rate - rates[cell]));
                rates[cell] = rate;
            }
        }
        return rates;
    }

    private Warning PoorFit(GoodnessOfFit measure, double[] rates)
    {
        var worst = Enumerable.Range(0, Cells).MaxBy(cell => expected[cell] > 0 ? Math.Abs(Math.Log(rates[cell])) : 0);
        return LifeSentences.PoorFit(measure.PValue!.Value, third: (3 * worst + 1) / Cells, rates[worst]);
    }

    /// <summary>So many parts failed between two cumulative hazards.</summary>
    private readonly record struct HazardWindow(double From, double To, double Count);
}
