using System.Buffers.Binary;

namespace Cogeneration.Simulator.Meters;

/// <summary>Numbers as registers, with the most significant byte first.</summary>
static class Encodings
{
    public static byte[] Float32(double value) => Words(BitConverter.SingleToUInt32Bits((float)value), 2);

    public static byte[] Float64(double value) => Words(BitConverter.DoubleToInt64Bits(value), 4);

    /// <summary>Rounded down, as a counter shows only what is complete.</summary>
    public static Func<double, byte[]> Integer(int words, double perUnit = 1) => value => Words((long)Math.Floor(value * perUnit), words);

    public static byte[] LowWordFirst(byte[] twoWords) => [.. twoWords[2..], .. twoWords[..2]];

    static byte[] Words(long bits, int words)
    {
        Span<byte> all = stackalloc byte[8];
        BinaryPrimitives.WriteInt64BigEndian(all, bits);
        return all[^(2 * words)..].ToArray();
    }
}
