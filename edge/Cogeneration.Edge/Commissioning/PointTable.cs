using System.Globalization;
using Cogeneration.Core.Formats;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Decoding;
using Cogeneration.Polling;
using Cogeneration.Terminal;

namespace Cogeneration.Edge.Commissioning;

/// <summary>A poll as the commissioning engineer needs it: where each value lies on the wire, its raw words, and what is wrong.</summary>
static class PointTable
{
    public static void Show(Surroundings around, PlantPoller poller)
    {
        around.Table(
            ["Point", "Meter", "Register", "Raw words", ">Value", "Unit", "Fault"],
            poller.Diagnose().Select(row => new[]
            {
                row.Point.Name,
                row.Meter.Name,
                Place(row.Point.Field),
                string.Join(" + ", row.Wire.Where(bytes => bytes.Length > 0).Select(bytes => RawWords(bytes))),
                row.Value is { } value ? Digits(value, decimals: 6) : "-",
                row.Point.Unit,
                row.Fault ?? Coarse(row),
            }));
        around.Facts(poller.Meters.Where(meter => meter.Serial is not null).Select(meter => ($"  Serial number of {meter.Name}", meter.Serial)));
    }

    public static string? Coarse(PointDiagnosis row) => row.Value is { } value ? Coarseness.Warning(row.Point, value) : null;

    public static string RawWords(byte[] bytes) => string.Join(' ', bytes.Chunk(2).Select(word => Convert.ToHexString(word)));

    public static string Digits(decimal value, int decimals = 28) => value.ToString($"0.{new string('#', decimals)}", CultureInfo.InvariantCulture);

    public static string Place(Field field) => $"{field.Table.ToWord()} {field.Register} (0x{field.Register:X4})";
}
