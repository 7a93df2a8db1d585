namespace Cogeneration.Modbus;

/// <summary>How a read ended. <paramref name="Detail"/> says why, for people, when it gave no data.</summary>
public readonly record struct ReadResult(ReadOutcome Outcome, string? Detail = null, ExceptionCode Exception = ExceptionCode.None)
{
    public static ReadResult Data { get; } = new(ReadOutcome.Data);

    public static ReadResult Silence { get; } = new(ReadOutcome.NoReply, "no reply");

    /// <summary>Whether the device itself spoke. A gateway's report that the device is silent does not count.</summary>
    public bool DeviceAnswered =>
        Outcome == ReadOutcome.Data || (Outcome == ReadOutcome.Exception && Exception is not (ExceptionCode.GatewayHasNoPath or ExceptionCode.GatewayGotNoReply));

    public static ReadResult Bad(string detail) => new(ReadOutcome.BadReply, detail);

    public static ReadResult Refused(ExceptionCode code) => new(ReadOutcome.Exception, $"exception {(byte)code}, {Meaning(code)}", code);

    static string Meaning(ExceptionCode code) => code switch
    {
        ExceptionCode.IllegalFunction => "the device has no such table",
        ExceptionCode.IllegalAddress => "no such register",
        ExceptionCode.IllegalValue => "the device refuses a request of this length",
        ExceptionCode.DeviceFailure => "device failure",
        ExceptionCode.Acknowledged or ExceptionCode.Busy => "the device is busy",
        ExceptionCode.GatewayHasNoPath => "the gateway has no path to this address",
        ExceptionCode.GatewayGotNoReply => "the gateway got no reply from this address",
        _ => "not a standard code",
    };
}

public enum ReadOutcome
{
    /// <summary>The connection or the serial port could not be opened.</summary>
    NoConnection,

    NoReply,

    /// <summary>Short, corrupt, or not an answer to this request.</summary>
    BadReply,

    Exception,
    Data,
}

/// <summary>Modbus Application Protocol 1.1b3, 7.</summary>
public enum ExceptionCode : byte
{
    None = 0,
    IllegalFunction = 1,
    IllegalAddress = 2,
    IllegalValue = 3,
    DeviceFailure = 4,
    Acknowledged = 5,
    Busy = 6,
    GatewayHasNoPath = 10,
    GatewayGotNoReply = 11,
}
