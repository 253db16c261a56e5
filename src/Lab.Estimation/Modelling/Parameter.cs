namespace Lab.Estimation.Modelling;

/// <summary>A parameter of a model, as users name it.</summary>
internal sealed record Parameter(string Name, ParameterRange Range)
{
    public bool Allows(double value) => double.IsFinite(value) && Range switch
    {
        ParameterRange.Positive => value > 0,
        ParameterRange.Real => true,
        _ => value >= 0,
    };
}

internal enum ParameterRange
{
    Positive,

    /// <summary>Zero is a boundary on which the estimate may lie.</summary>
    NonNegative,

    /// <summary>An age, not negative, before which nothing fails.</summary>
    Threshold,

    Real,
}
