using System.IO.Ports;
using Cogeneration.Modbus.Links;
using Cogeneration.Modbus.Rtu;
using Cogeneration.Modbus.Tcp;

namespace Cogeneration.Modbus;

/// <summary>Makes a client for each way of reaching a meter. Nothing is opened before the first read.</summary>
public static class ModbusClient
{
    public static IModbusClient Tcp(string host, int port, TimeSpan pauseAfterConnect = default) =>
        new TcpMaster(new SocketLink(host, port), pauseAfterConnect);

    /// <param name="echo">Every request must come back whole before its reply. Without this, an exact echo is still skipped.</param>
    public static IModbusClient RtuOverTcp(string host, int port, bool echo = false, TimeSpan pauseAfterConnect = default) =>
        new RtuMaster(new SocketLink(host, port), pauseAfterConnect, echo);

    /// <inheritdoc cref="RtuOverTcp"/>
    public static IModbusClient Rtu(SerialLine line, bool echo = false, TimeSpan pauseAfterConnect = default) =>
        new RtuMaster(new SerialLink(line), pauseAfterConnect, echo);
}

/// <summary>A serial device and its settings, with eight data bits.</summary>
public sealed record SerialLine(string Device, int Baud = 9600, Parity Parity = Parity.None, int StopBits = 1);
