using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Decoding;
using Cogeneration.Metering.Readings;
using Cogeneration.Modbus;

namespace Cogeneration.Polling;

/// <summary>One field of a meter, and what the latest poll brought for it.</summary>
sealed class Slot(Field field)
{
    readonly byte[] wire = new byte[field.Bytes];

    public Field Field { get; } = field;

    public int End => Field.Register + Field.Count;

    public ReadResult Result { get; set; } = ReadResult.Silence;

    public bool HasData => Result.Outcome == ReadOutcome.Data;

    public ReadOnlySpan<byte> Wire => HasData ? wire : [];

    public ReadingStatus Status =>
        HasData ? ReadingStatus.Good
        : Field.Optional && Result.Exception == ExceptionCode.IllegalAddress ? ReadingStatus.Absent
        : Result.DeviceAnswered ? ReadingStatus.Exception
        : Result.Outcome == ReadOutcome.BadReply ? ReadingStatus.BadReply
        : ReadingStatus.NoAnswer;

    public FieldValue Decode() => HasData ? new FieldValue(FieldDecoder.Number(Field, wire, out var number), number) : new FieldValue(Status);

    public void Fill(ReadRequest request, ReadResult result, ReadOnlySpan<byte> data)
    {
        Result = result;
        var offset = Field.Register - request.Address;
        if (HasData && Field.IsBit)
        {
            wire[0] = (byte)((data[offset / 8] >> (offset % 8)) & 1);
        }
        else if (HasData)
        {
            data.Slice(offset * request.RegisterBytes, wire.Length).CopyTo(wire);
        }
    }
}
