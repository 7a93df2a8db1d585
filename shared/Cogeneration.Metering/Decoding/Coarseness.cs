using System.Globalization;
using Cogeneration.Metering.Configuration;

namespace Cogeneration.Metering.Decoding;

/// <summary>A float32 has 24 significant bits, so a counter kept in one moves in ever larger steps as it grows.</summary>
public static class Coarseness
{
    /// <summary>Null unless the point is a float32 counter whose step at this value is above its <c>resolution</c>.</summary>
    public static string? Warning(Point point, decimal value) =>
        point.Counter is { } counter && Step(point, value) is { } step && step > counter.Resolution
            ? $"this float32 counter now moves in steps of {Describe(step, point)}, above its 'resolution'. Read an integer register, or raise 'resolution'."
            : null;

    /// <summary>In the scaled unit. Where the meter states the scale, it is right within a factor of two.</summary>
    internal static decimal? Step(Point point, decimal value)
    {
        if (point.Field.Type != DataType.Float32)
        {
            return null;
        }

        var scale = Math.Abs((double)point.Scale);
        var raw = (float)(Math.Abs((double)(value - point.Offset)) / scale);
        return (decimal)((MathF.BitIncrement(raw) - raw) * scale);
    }

    internal static string Describe(decimal step, Point point) => string.Create(CultureInfo.InvariantCulture, $"{step:0.######} {point.Unit}").TrimEnd();
}
