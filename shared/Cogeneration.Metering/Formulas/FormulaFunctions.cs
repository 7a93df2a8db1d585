using Cogeneration.Core.Faults;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Steam;

namespace Cogeneration.Metering.Formulas;

/// <summary>The only functions that a formula may call.</summary>
static class FormulaFunctions
{
    const decimal NormalBar = 1.01325m;
    const decimal NormalKelvin = 273.15m;

    /// <summary>How far below saturation a steam line may read, in kelvin, unless the formula says otherwise.</summary>
    const decimal SaturationTolerance = 2;

    static readonly Dictionary<string, string> Usage = new()
    {
        ["min"] = "min(a, b, ...)",
        ["max"] = "max(a, b, ...)",
        ["abs"] = "abs(a)",
        ["if"] = "if(condition, then, otherwise)",
        ["curve"] = "curve(name, x)",
        ["enthalpy"] = "enthalpy(bar_abs, celsius)",
        ["water_enthalpy"] = "water_enthalpy(bar_abs)",
        ["steam_enthalpy"] = "steam_enthalpy(bar_abs), steam_enthalpy(bar_abs, celsius) or steam_enthalpy(bar_abs, celsius, tolerance_k)",
        ["normal_volume"] = "normal_volume(m3, bar_abs, celsius, compressibility)",
    };

    public static IEnumerable<string> Names => Usage.Keys;

    /// <summary>Null if no function has that name and that many arguments.</summary>
    public static Term? Apply(string name, Term[] arguments) => (name, arguments.Length) switch
    {
        ("min", >= 2) => Of(arguments, Term.CommonDegree(arguments), a => a.Min()),
        ("max", >= 2) => Of(arguments, Term.CommonDegree(arguments), a => a.Max()),
        ("abs", 1) => Of(arguments, arguments[0].Degree, a => Math.Abs(a[0])),
        ("enthalpy", 2) => Of(arguments, Term.Steady(arguments), a => Enthalpy.At(a[0], a[1])),
        ("water_enthalpy", 1) => Of(arguments, Term.Steady(arguments), a => Enthalpy.OfSaturatedWater(a[0])),
        ("steam_enthalpy", 1) => Of(arguments, Term.Steady(arguments), a => Enthalpy.OfSaturatedSteam(a[0])),
        ("steam_enthalpy", 2) => Of(arguments, Term.Steady(arguments), a => Enthalpy.OfSteam(a[0], a[1], SaturationTolerance)),
        ("steam_enthalpy", 3) => Of(arguments, Term.Steady(arguments), a => Enthalpy.OfSteam(a[0], a[1], a[2])),
        ("normal_volume", 4) => Of(arguments, Term.Steady(arguments[1..]) is null ? null : arguments[0].Degree, a => NormalVolume(a[0], a[1], a[2], a[3])),
        _ => null,
    };

    public static string Misuse(string name) => Usage.TryGetValue(name.ToLowerInvariant(), out var usage)
        ? $"'{name}' has the wrong arguments. Write {usage}."
        : $"'{name}' is not a function. {Spelling.Hint(name, Names)}";

    /// <summary>A curve has no value beyond its first and last knot.</summary>
    public static decimal? Lookup(ValueList<Knot> knots, decimal x)
    {
        for (var i = 1; i < knots.Count && x >= knots[0].X; i++)
        {
            var (left, right) = (knots[i - 1], knots[i]);
            if (x <= right.X && left.X < right.X)
            {
                return left.Y + ((right.Y - left.Y) * (x - left.X) / (right.X - left.X));
            }
        }

        return null;
    }

    /// <summary>To 0 °C and 1.01325 bar. The compressibility is Z at line conditions over Z at normal conditions.</summary>
    static decimal? NormalVolume(decimal m3, decimal barAbs, decimal celsius, decimal compressibility) =>
        barAbs > 0 && celsius > -NormalKelvin && NormalBar * (NormalKelvin + celsius) * compressibility is > 0 and var divisor
            ? m3 * barAbs * NormalKelvin / divisor
            : null;

    static Term Of(Term[] arguments, int? degree, Func<decimal[], decimal?> function) => Term.Of(
        slice =>
        {
            var values = new decimal[arguments.Length];
            for (var i = 0; i < values.Length; i++)
            {
                if (arguments[i].Value(slice) is not { } value)
                {
                    return null;
                }

                values[i] = value;
            }

            return function(values);
        },
        degree,
        arguments);
}
