using System.Text;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Inspect.Showing;
using Cogeneration.Metering.Configuration;

namespace Cogeneration.Inspect.Sealing;

/// <summary>The configuration inside a seal or a request.</summary>
static class SealedPlant
{
    /// <summary>Refuses one that no edge of this unit could run.</summary>
    public static Plant Read(string configuration, string unit, string document)
    {
        var name = $"{document}, configuration";
        var plant = PlantFile.Read(new InputFile(name, Encoding.UTF8.GetBytes(configuration)));
        return plant.Unit == unit ? plant : throw new RefusedException(name, $"it is that of unit {plant.Unit}, and the document is for unit {unit}.");
    }

    public static Section Formulas(Plant plant) =>
        new("Formulas, in kWh", new Grid(["Quantity", "Formula"], [.. plant.Quantities.Select(quantity => new[] { quantity.Name, quantity.Formula })]));
}
