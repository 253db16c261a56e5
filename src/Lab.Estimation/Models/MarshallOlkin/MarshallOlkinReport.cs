using Lab.Estimation.Modelling;

namespace Lab.Estimation.Models.MarshallOlkin;

/// <summary>The two hypotheses, the expected information and the finding.</summary>
internal static class MarshallOlkinReport
{
    public static Fit Complete(Fit report, Reporter reporter)
    {
        var (setting, values) = (reporter.Setting, reporter.Fitted.Values.ToArray());
        var ties = ((MarshallOlkinLikelihood)reporter.Likelihood).History.CausedBy(Shocks.Common);

        // Independent components never fail together, so a tie leaves no ratio to compute.
        var independence = setting.Fixed("rateBoth") is not null ? null
            : ties > 0 ? new Hypothesis("independence", "tie", ties, 0)
            : reporter.RatioTest("independence", ("rateBoth", 0));
        var symmetry = reporter.EqualityTest("symmetry", (0, 1));

        var finding = values[2] == 0
            ? setting.Fixed("rateBoth") is null
                ? "There is no sign of a shock that takes both components at once."
                : "The components are taken to be independent."
            : $"A shock that takes both components at once causes {Words.Percent(values[2] / (values[0] + values[1] + values[2]))} of first failures."
                + (ties > 0
                    ? $" They failed together in {Words.Exact(ties)} {(ties == 1 ? "system" : "systems")}, which rules out independence."
                    : Words.Dependence(independence, reporter.Confidence));
        return ExpectedInformation.AddTo(report, (ComponentData)reporter.Data, setting, values) with
        {
            Finding = finding + Words.Difference(symmetry, reporter.Confidence),
            Hypotheses = [.. new[] { independence, symmetry }.OfType<Hypothesis>()],
        };
    }
}
