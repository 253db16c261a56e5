using Lab.Estimation.Modelling;

namespace Lab.Estimation.Models;

/// <summary>Every model, a line each. Fits that do not compete by AIC are listed in this order.</summary>
internal static class Catalogue
{
    public static ImmutableArray<Model> Models { get; } =
    [
        new Freund.FreundModel(),
        new SpurrierWeier.SpurrierWeierModel(),
        new MarshallOlkin.MarshallOlkinModel(),
        new SharedFrailty.SharedFrailtyModel(),
        new AccelerationPrior.AccelerationPriorModel(),
    ];

    public static Model? Find(string name)
    {
        foreach (var model in Models)
        {
            if (model.Name == name)
                return model;
        }
        return null;
    }
}
