using System.Buffers;
using Cogeneration.EdgeStore.Database;
using Cogeneration.Metering.Readings;

namespace Cogeneration.EdgeStore.Readings;

/// <summary>A reading whose point is named by its place in the configuration.</summary>
public readonly record struct PlacedReading(long Ms, int Point, ReadingStatus Status, decimal Number)
{
    public decimal? Value => Status is ReadingStatus.Good or ReadingStatus.WrongSerial ? Number : null;
}

/// <summary>
/// The stored form of a batch, which loses nothing. Each reading is a run of variable-length integers: the change of point, the change of time,
/// the status, and for a value its number of decimals and the change in its digits since that point's previous value. The whole is compressed.
/// </summary>
static class PackedReadings
{
    public static byte[] Pack(ReadOnlySpan<PlacedReading> readings)
    {
        var bytes = new ArrayBufferWriter<byte>(Math.Max(256, readings.Length * 6));
        var previous = new Dictionary<int, Int128>();
        var (point, ms) = (-1, 0L);
        Span<int> bits = stackalloc int[4];
        foreach (var reading in readings)
        {
            Write(bytes, reading.Point - point - 1);
            Write(bytes, reading.Ms - ms);
            Write(bytes, (int)reading.Status);
            (point, ms) = (reading.Point, reading.Ms);
            if (reading.Value is { } value)
            {
                decimal.GetBits(value, bits);
                var size = unchecked(((Int128)(uint)bits[2] << 64) | ((Int128)(uint)bits[1] << 32) | (uint)bits[0]);
                var digits = value < 0 ? -size : size;
                Write(bytes, value.Scale);
                Write(bytes, digits - previous.GetValueOrDefault(point));
                previous[point] = digits;
            }
        }

        return Compression.Pack(bytes.WrittenSpan);
    }

    public static IEnumerable<PlacedReading> Unpack(byte[] packed)
    {
        var bytes = Compression.Unpack(packed);
        var previous = new Dictionary<int, Int128>();
        var (point, ms) = (-1, 0L);
        for (var at = 0; at < bytes.Length;)
        {
            point += (int)Read(bytes, ref at) + 1;
            ms += (long)Read(bytes, ref at);
            var reading = new PlacedReading(ms, point, (ReadingStatus)(byte)Read(bytes, ref at), 0);
            if (reading.Value is not null)
            {
                var scale = (byte)Read(bytes, ref at);
                var digits = previous[point] = previous.GetValueOrDefault(point) + Read(bytes, ref at);
                var size = Int128.Abs(digits);
                reading = reading with { Number = unchecked(new decimal((int)size, (int)(size >> 32), (int)(size >> 64), digits < 0, scale)) };
            }

            yield return reading;
        }
    }

    static void Write(ArrayBufferWriter<byte> bytes, Int128 number)
    {
        var room = bytes.GetSpan(19);
        var length = 0;
        var rest = unchecked((UInt128)((number << 1) ^ (number >> 127)));
        for (; rest >= 0x80; rest >>= 7)
        {
            room[length++] = unchecked((byte)((byte)rest | 0x80));
        }

        room[length++] = (byte)rest;
        bytes.Advance(length);
    }

    static Int128 Read(byte[] bytes, ref int at)
    {
        UInt128 number = 0;
        for (var shift = 0; ; shift += 7)
        {
            var next = bytes[at++];
            number |= (UInt128)(uint)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return unchecked((Int128)(number >> 1) ^ -(Int128)(number & 1));
            }
        }
    }
}
