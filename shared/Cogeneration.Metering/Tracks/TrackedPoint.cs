using System.Globalization;
using Cogeneration.Core.Formats;
using Cogeneration.Metering.Configuration;

namespace Cogeneration.Metering.Tracks;

/// <summary>A point that a formula needs, itself or as a check.</summary>
/// <param name="Track">
/// Its name and a digest of what its number means. A new configuration carries the track on if this stays the same, and otherwise
/// begins a new one, so that no step is ever taken between two different registers or scales.
/// </param>
sealed record TrackedPoint(Point Point, string Track, long MaxGapMs)
{
    public static TrackedPoint Of(Point point, Plant plant)
    {
        var field = point.Field;
        var addends = string.Join(',', point.Plus.Select(addend => $"{addend.Field.Register}*{Digits(addend.Weight)}"));
        var meaning =
            $"{point.Counter is null}|{point.Unit}|{Digits(point.Scale)}|{Digits(point.Offset)}|{field.Table}|{field.Register}|{field.Type}|{field.Order}"
            + $"|{field.Bit}|{addends}|{point.ScaleFrom?.Field.Register}";
        return new TrackedPoint(point, $"{point.Name}#{Sha256.Of(meaning)[..8]}", (long)plant.MaxGap.TotalMilliseconds);
    }

    static string Digits(decimal value) => value.ToString("G29", CultureInfo.InvariantCulture);
}
