using Cogeneration.Modbus;

namespace Cogeneration.Simulator.Serving;

/// <summary>Gives at once the result that a client would get from a gateway, after whatever wait.</summary>
sealed class DirectClient(SimulatedPlant plant) : IModbusClient
{
    static readonly FaultKind[] Unheard = [FaultKind.Silent, FaultKind.Late, FaultKind.Disconnect];
    static readonly FaultKind[] Garbled = [FaultKind.Truncated, FaultKind.Corrupt, FaultKind.Misaddressed, FaultKind.Echo];

    public ReadResult Read(ReadRequest request, Span<byte> data, TimeSpan timeout) =>
        plant.MeterAt(request.Unit) is not var (map, moment) || moment.Has(FaultKind.Offline) ? ReadResult.Refused(ExceptionCode.GatewayGotNoReply)
        : Unheard.Any(moment.Has) ? ReadResult.Silence
        : Garbled.Any(moment.Has) ? ReadResult.Bad("the reply is garbled")
        : map.Read(request, moment, data) is not ExceptionCode.None and var code ? ReadResult.Refused(code)
        : ReadResult.Data;

    public void Disconnect()
    {
    }

    public void Dispose()
    {
    }
}
