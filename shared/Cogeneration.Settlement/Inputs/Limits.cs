using Cogeneration.Core.Faults;
using Cogeneration.Core.Quantities;

namespace Cogeneration.Settlement.Inputs;

/// <summary>Bounds far beyond any plant or market. They catch a wrong unit, and keep the arithmetic within <see cref="decimal"/>.</summary>
static class Limits
{
    public const decimal Kwh = 1e15m;
    public const decimal Mwh = 1e9m;
    public const decimal EurPerMwh = 1e7m;

    public static Fault? Within(string key, decimal? value, decimal min, decimal max, string advice = "") =>
        value < min || value > max ? new Fault(key, $"{value.Value.Plain()} is outside {min.Plain()} to {max.Plain()}.{advice}") : null;

    public static Fault? Efficiency(string key, decimal? value, decimal max = 1) => Within(key, value, 0.01m, max, " Write a fraction: 0.8 for 80 %.");

    public static Fault? Price(string key, decimal? value) => Within(key, value, -EurPerMwh, EurPerMwh);
}
