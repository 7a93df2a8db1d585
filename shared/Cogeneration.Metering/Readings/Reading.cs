namespace Cogeneration.Metering.Readings;

/// <summary>What one poll learnt of one point. A failed reading has no value: it is never a zero.</summary>
public readonly record struct Reading(Instant Time, string Point, decimal? Value, ReadingStatus Status)
{
    public static Reading Good(Instant time, string point, decimal value) => new(time, point, value, ReadingStatus.Good);

    public static Reading Failed(Instant time, string point, ReadingStatus cause = ReadingStatus.NoAnswer) => new(time, point, null, cause);
}

/// <summary>Only <see cref="Good"/> and <see cref="WrongSerial"/> come with a value. The numbers are stored, so they never change.</summary>
public enum ReadingStatus : byte
{
    Good = 0,

    /// <summary>The value was read, from a meter whose serial number is not the configured one.</summary>
    WrongSerial = 1,

    /// <summary>No connection or no reply, or the meter is left alone for a while after such failures.</summary>
    NoAnswer = 2,

    /// <summary>What came back was short, corrupt or meant for another request.</summary>
    BadReply = 3,

    /// <summary>The meter answered with a Modbus exception.</summary>
    Exception = 4,

    /// <summary>The raw bits are one of the field's "not available" patterns.</summary>
    NotAvailable = 5,

    /// <summary>NaN, an infinity, a number too large to be a measurement, a bad BCD digit, or an unknown scale code.</summary>
    NotANumber = 6,

    /// <summary>The meter's status bits report a fault.</summary>
    MeterFault = 7,

    /// <summary>A gauge lies outside its range.</summary>
    OutOfRange = 8,

    /// <summary>The meter's status or serial number could not be read, so its values cannot be vouched for.</summary>
    Unverified = 9,

    /// <summary>This model lacks an optional register.</summary>
    Absent = 10,
}
