namespace Cogeneration.Modbus;

/// <summary>
/// One Modbus connection that can only read, so it cannot alter a meter. This is all that polling knows of Modbus:
/// another library, such as NModbus, can stand behind it. Calls block, and come from one thread at a time.
/// </summary>
public interface IModbusClient : IDisposable
{
    /// <summary>
    /// Connects if need be and asks once. No fault of the line or the device throws.
    /// Only on <see cref="ReadOutcome.Data"/> is <paramref name="data"/> meaningful: <see cref="ReadRequest.DataBytes"/> bytes, as on the wire.
    /// </summary>
    ReadResult Read(ReadRequest request, Span<byte> data, TimeSpan timeout);

    /// <summary>The next read connects again.</summary>
    void Disconnect();
}
