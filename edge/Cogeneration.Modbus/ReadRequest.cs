using System.Buffers.Binary;

namespace Cogeneration.Modbus;

/// <summary>Modbus Application Protocol 1.1b3, 6.1 to 6.4. <paramref name="Address"/> is zero-based.</summary>
/// <param name="RegisterBytes">2, or 4 for an Enron-style device.</param>
public readonly record struct ReadRequest(byte Unit, ReadFunction Function, ushort Address, ushort Count, int RegisterBytes = 2)
{
    /// <summary>The unit, the function, the address and the count.</summary>
    internal const int Length = 6;

    public int DataBytes => Function is ReadFunction.Coils or ReadFunction.DiscreteInputs ? (Count + 7) / 8 : Count * RegisterBytes;

    internal void Write(Span<byte> target)
    {
        (target[0], target[1]) = (Unit, (byte)Function);
        BinaryPrimitives.WriteUInt16BigEndian(target[2..], Address);
        BinaryPrimitives.WriteUInt16BigEndian(target[4..], Count);
    }

    /// <summary>Null if the reply, from its unit to the end of its data, has the form of an answer to this request. Otherwise why it has not.</summary>
    internal string? Mismatch(ReadOnlySpan<byte> reply) =>
        reply.Length < 3 ? "the reply is too short"
        : reply[0] != Unit ? $"the reply came from address {reply[0]}"
        : (reply[1] & 0x7F) != (byte)Function ? $"the reply is to function {reply[1] & 0x7F}"
        : (reply[1] > 0x7F ? reply.Length == 3 : reply[2] == DataBytes && reply.Length == DataBytes + 3) ? null
        : $"the reply holds {reply.Length - 3} bytes, not {DataBytes}";

    internal ReadResult Take(ReadOnlySpan<byte> reply, Span<byte> data)
    {
        if (Mismatch(reply) is { } mismatch)
        {
            return ReadResult.Bad(mismatch);
        }

        reply[3..].CopyTo(data);
        return reply[1] > 0x7F ? ReadResult.Refused((ExceptionCode)reply[2]) : ReadResult.Data;
    }
}

public enum ReadFunction : byte
{
    Coils = 1,
    DiscreteInputs = 2,
    HoldingRegisters = 3,
    InputRegisters = 4,
}
