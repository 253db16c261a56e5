using Lab.Estimation.Models;

namespace Lab.Estimation.FailureModes;

/// <summary>The modes that share one curve: a single mode, or all those with too few failures for one each.</summary>
internal sealed record ModeGroup(ImmutableArray<ModeCount> Modes)
{
    /// <summary>With fewer failures, a shape says nothing.</summary>
    public const int LeastFailuresForAShape = 3;

    private const int MostGroups = 20;

    private readonly HashSet<string> labels = Modes.Select(mode => mode.Mode).ToHashSet(ModeLabels.Comparer);

    /// <summary>One of its labels, which names it and marks its failures in simulated repeats.</summary>
    public string Label => Modes[0].Mode;

    public long Failures => Modes.Sum(mode => mode.Failures);

    /// <summary>Whether it has enough failures for a curve with a shape. If not, it is given a constant rate.</summary>
    public bool HasShape => Failures >= LeastFailuresForAShape;

    /// <param name="modes">From the commonest down.</param>
    public static List<ModeGroup> Of(List<ModeCount> modes)
    {
        var own = modes.TakeWhile(mode => mode.Failures >= LeastFailuresForAShape).Take(MostGroups - 1).ToList();
        List<ModeGroup> groups = [.. own.Select(mode => new ModeGroup([mode]))];
        return own.Count == modes.Count ? groups : [.. groups, new ModeGroup([.. modes.Skip(own.Count)])];
    }

    public LifeData Lives(DataSet data) => ModeLabels.Only((LifeData)data, labels.Contains);

    /// <summary>Whether a constant rate stands in for its shape. Fixed values apply to every mode instead.</summary>
    public bool IsGivenAConstantRate(ModelContext context) => !HasShape && context.Options.Fix.IsEmpty;

    /// <summary>The model that it follows, where those with a shape follow <paramref name="law"/>.</summary>
    public Model ModelUnder(Model law, ModelContext context) =>
        IsGivenAConstantRate(context) ? Catalogue.ConstantHazard : law;
}
