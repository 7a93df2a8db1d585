using System.Buffers.Binary;

namespace Cogeneration.Modbus.Rtu;

/// <summary>Modbus over Serial Line 1.02, 2.5.1. A frame is found by its length and CRC, since adapters and serial servers blur the pauses.</summary>
static class RtuFrame
{
    public const int CrcBytes = 2;

    /// <summary>The length of the reply that the bytes begin with: 0 while it is incomplete, -1 if they begin none or its CRC is wrong.</summary>
    public static int MeasureReply(ReadOnlySpan<byte> bytes)
    {
        var length = bytes switch
        {
            { Length: < 3 } => 0,
            [_, >= 1 and <= 4, var count, ..] => 3 + count + CrcBytes,
            [_, >= 0x81 and <= 0x84, ..] => 3 + CrcBytes,
            _ => -1,
        };
        return length <= 0 ? length : bytes.Length < length ? 0 : IsIntact(bytes[..length]) ? length : -1;
    }

    public static bool IsIntact(ReadOnlySpan<byte> frame) => Crc(frame[..^CrcBytes]) == BinaryPrimitives.ReadUInt16LittleEndian(frame[^CrcBytes..]);

    /// <summary>Writes the CRC into the frame's last two bytes.</summary>
    public static void Seal(Span<byte> frame) => BinaryPrimitives.WriteUInt16LittleEndian(frame[^CrcBytes..], Crc(frame[..^CrcBytes]));

    static ushort Crc(ReadOnlySpan<byte> bytes)
    {
        var crc = 0xFFFF;
        foreach (var next in bytes)
        {
            crc ^= next;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xA001);
            }
        }

        return (ushort)crc;
    }
}
