using Lab.Estimation.Models;
using Lab.Estimation.Models.Series;
using Lab.Estimation.Simulation;

namespace Lab.Estimation.FailureModes;

/// <summary>Failure modes that act independently, of which the first ends the unit.</summary>
internal sealed class ModesModel(IReadOnlyList<ModeGroup> groups, Model law, ModelContext context)
    : SeriesModel([
        .. groups.Select(group => new Risk(group.Label, group.ModelUnder(law, context), context, group.Lives)),
    ])
{
    public IReadOnlyList<ModeGroup> Groups { get; } = groups;

    public override bool Calibrates => Risks.All(risk => risk.Model.Calibrates);

    // Repeats with too few failures are turned down, so the rest lean towards short lives.
    public override bool CalibrationOnlyWidens => true;

    /// <summary>
    /// Gives each simulated failure a mode, in proportion to the modes' hazards at its age. A repeat is turned down if
    /// its modes could not have been fitted as these were.
    /// </summary>
    public override DataSet? CompleteRepeat(DataSet drawn, double[] values, ModelContext context, SeededRandom random)
    {
        var data = (LifeData)drawn;
        var modes = new string?[data.Lifetimes.Length];
        var failures = new long[Groups.Count];
        for (var row = 0; row < modes.Length; row++)
        {
            if (!data.Lifetimes[row].IsFailure)
                continue;
            var onTest = context with { UseCovariates = [.. context.Covariates(data.Stresses, row)] };
            var group = DrawGroup(values, onTest, data.Lifetimes[row].Age, random);
            modes[row] = Groups[group].Label;
            failures[group] += data.CountAt(row);
        }

        bool HasEnough(ModeGroup group, long count) => count >= (group.HasShape ? ModeGroup.LeastFailuresForAShape : 1);
        return Groups.Zip(failures, HasEnough).All(enough => enough) ? data with { Modes = [.. modes] } : null;
    }

    // Of independent exponential waits at the modes' hazards, each is the shortest in proportion to its hazard.
    private int DrawGroup(double[] values, ModelContext onTest, double age, SeededRandom random) =>
        Enumerable
            .Range(0, Groups.Count)
            .MinBy(group => Math.Log(random.NextExponential()) - LogHazard(group, values, onTest, age));
}
