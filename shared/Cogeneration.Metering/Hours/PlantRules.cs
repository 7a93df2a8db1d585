using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Formulas;
using Cogeneration.Metering.Tracks;

namespace Cogeneration.Metering.Hours;

/// <summary>A plant's configuration, compiled for computing hours.</summary>
public sealed class PlantRules
{
    readonly Dictionary<string, int> places;

    public PlantRules(Plant plant)
    {
        Plant = plant;
        var scope = new FormulaScope(plant);
        var points = plant.Points().ToDictionary(point => point.Name);
        PointNames = [.. plant.Points().Select(point => point.Name)];
        places = PointNames.Index().ToDictionary(point => point.Item, point => point.Index);
        Formulas = [.. plant.Quantities.Select(quantity => (quantity.Name, Formula.Compile(quantity.Formula, scope)))];
        var used = Formulas.SelectMany(quantity => quantity.Formula.Inputs).Where(points.ContainsKey).ToList();
        Tracked = used.Concat(used.Select(name => points[name].Check?.Point).OfType<string>()).Distinct()
            .ToDictionary(name => name, name => TrackedPoint.Of(points[name], plant));
    }

    public Plant Plant { get; }

    /// <summary>Every point, in the order of the configuration. Stored readings name a point by its place here.</summary>
    public IReadOnlyList<string> PointNames { get; }

    internal IReadOnlyList<(string Name, Formula Formula)> Formulas { get; }

    internal Dictionary<string, TrackedPoint> Tracked { get; }

    /// <summary>The point's place in <see cref="PointNames"/>, or -1.</summary>
    public int PlaceOf(string point) => places.GetValueOrDefault(point, -1);

    internal Formula? FormulaOf(string quantity) => Formulas.FirstOrDefault(known => known.Name == quantity).Formula;

    /// <summary>Whether both give a quantity by the same formula from the same tracks.</summary>
    internal bool ComputesAlike(PlantRules other, string quantity)
    {
        static object Basis(PlantRules rules, string quantity) =>
            (rules.Plant.Quantities.FirstOrDefault(known => known.Name == quantity), rules.Plant.Constants, rules.Plant.Curves, rules.Plant.Series);
        static object? Source(PlantRules rules, string input) => rules.Tracked.GetValueOrDefault(input) is { } tracked
            ? (tracked.Track, tracked.Point.Check, tracked.Point.Check is { } check ? rules.Tracked[check.Point].Track : null)
            : null;
        return Basis(this, quantity).Equals(Basis(other, quantity))
            && (FormulaOf(quantity)?.Inputs ?? []).All(input => Equals(Source(this, input), Source(other, input)));
    }
}
