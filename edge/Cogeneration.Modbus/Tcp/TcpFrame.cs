using System.Buffers.Binary;

namespace Cogeneration.Modbus.Tcp;

/// <summary>Modbus Messaging on TCP/IP 1.0b, 3.1.3: a transaction, the protocol (0) and a length, then the unit and the message.</summary>
static class TcpFrame
{
    public const int Header = 6;

    /// <summary>The length of the first frame: 0 while it is incomplete, -1 if these bytes begin no frame.</summary>
    public static int Measure(ReadOnlySpan<byte> bytes) => bytes switch
    {
        { Length: < Header } => 0,
        [_, _, 0, 0, 0, >= 2 and <= 254 and var length, ..] => bytes.Length < Header + length ? 0 : Header + length,
        _ => -1,
    };

    public static ushort Transaction(ReadOnlySpan<byte> frame) => BinaryPrimitives.ReadUInt16BigEndian(frame);

    /// <summary>Writes the header of a frame whose unit and message fill the rest.</summary>
    public static void Seal(Span<byte> frame, ushort transaction)
    {
        BinaryPrimitives.WriteUInt16BigEndian(frame, transaction);
        BinaryPrimitives.WriteUInt32BigEndian(frame[2..], (uint)(frame.Length - Header));
    }
}
