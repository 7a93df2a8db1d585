using System.IO.Ports;
using Cogeneration.Metering.Configuration;
using Cogeneration.Modbus;

namespace Cogeneration.Polling;

/// <summary>From the configuration's words to Modbus's.</summary>
public static class BusClient
{
    public static IModbusClient For(Bus bus)
    {
        var pause = bus.PauseAfterConnect.ToTimeSpan();
        if (bus.Kind == BusKind.Rtu)
        {
            var parity = bus.Parity switch { LineParity.Even => Parity.Even, LineParity.Odd => Parity.Odd, _ => Parity.None };
            return ModbusClient.Rtu(new SerialLine(bus.Endpoint, bus.Baud, parity, bus.StopBits), bus.Echo, pause);
        }

        var (host, port) = HostAndPort.TryParse(bus.Endpoint, out var endpoint) ? endpoint : throw new ArgumentException($"'{bus.Endpoint}' is not host:port.", nameof(bus));
        return bus.Kind == BusKind.Tcp ? ModbusClient.Tcp(host, port, pause) : ModbusClient.RtuOverTcp(host, port, bus.Echo, pause);
    }

    public static ReadFunction FunctionOf(RegisterTable table) => table switch
    {
        RegisterTable.Coil => ReadFunction.Coils,
        RegisterTable.Discrete => ReadFunction.DiscreteInputs,
        RegisterTable.Holding => ReadFunction.HoldingRegisters,
        _ => ReadFunction.InputRegisters,
    };
}
