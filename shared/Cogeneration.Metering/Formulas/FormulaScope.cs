namespace Cogeneration.Metering.Formulas;

/// <summary>The names that a plant's formulas may use, besides <c>dt</c>.</summary>
public sealed record FormulaScope(
    IReadOnlyDictionary<string, FormulaInput> Inputs,
    IReadOnlyDictionary<string, decimal> Constants,
    IReadOnlyDictionary<string, Curve> Curves);

/// <summary>What a name means within a slice.</summary>
public enum FormulaInput
{
    /// <summary>Its increase over the slice.</summary>
    Counter,

    /// <summary>Its value at the middle of the slice.</summary>
    Gauge,

    /// <summary>Its value for the hour.</summary>
    Series,
}
