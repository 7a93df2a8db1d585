using Cogeneration.Metering.Configuration;

namespace Cogeneration.Metering.Formulas;

/// <summary>The names that a plant's formulas may use, besides <c>dt</c>.</summary>
sealed class FormulaScope
{
    public FormulaScope(Plant plant)
    {
        foreach (var point in plant.Points().Where(point => point.Counter is not null || point.Gauge is not null))
        {
            Inputs[point.Name] = point.Counter is null ? FormulaInput.Gauge : FormulaInput.Counter;
        }

        foreach (var series in plant.Series)
        {
            Inputs[series.Name] = FormulaInput.Series;
        }

        Constants = plant.Constants.DistinctBy(constant => constant.Name).ToDictionary(constant => constant.Name, constant => constant.Value);
        Curves = plant.Curves.DistinctBy(curve => curve.Name).ToDictionary(curve => curve.Name);
    }

    public Dictionary<string, FormulaInput> Inputs { get; } = [];

    public Dictionary<string, decimal> Constants { get; }

    public Dictionary<string, NamedCurve> Curves { get; }
}

/// <summary>What a name means within a slice.</summary>
enum FormulaInput
{
    /// <summary>Its increase over the slice.</summary>
    Counter,

    /// <summary>Its value at the middle of the slice.</summary>
    Gauge,

    /// <summary>Its value for the hour.</summary>
    Series,
}
