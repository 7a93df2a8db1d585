using System.Globalization;

namespace Cogeneration.Core.Formats;

/// <summary>Lengths of time as a number and a unit: <c>500ms</c>, <c>30s</c>, <c>5m</c>, <c>2h</c>, <c>400d</c>.</summary>
public static class Durations
{
    const decimal Longest = 100_000 * 86_400_000m;

    static readonly (string Unit, long Milliseconds)[] Units = [("d", 86_400_000), ("h", 3_600_000), ("m", 60_000), ("min", 60_000), ("s", 1000), ("ms", 1)];

    public static bool TryParse(string? text, out Duration duration)
    {
        foreach (var (unit, milliseconds) in Units)
        {
            if (text is not null && text.EndsWith(unit, StringComparison.OrdinalIgnoreCase)
                && decimal.TryParse(text[..^unit.Length], NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite, CultureInfo.InvariantCulture, out var count)
                && count <= Longest / milliseconds)
            {
                duration = Duration.FromMilliseconds((long)(count * milliseconds));
                return true;
            }
        }

        duration = default;
        return false;
    }

    /// <summary>In the largest unit that needs no fraction.</summary>
    public static string ToText(this Duration duration)
    {
        var total = (long)duration.TotalMilliseconds;
        var (unit, milliseconds) = total == 0 ? ("s", 1000) : Units.First(candidate => total % candidate.Milliseconds == 0);
        return string.Create(CultureInfo.InvariantCulture, $"{total / milliseconds}{unit}");
    }
}
