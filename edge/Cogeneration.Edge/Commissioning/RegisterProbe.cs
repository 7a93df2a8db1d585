using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Decoding;
using Cogeneration.Metering.Readings;
using Cogeneration.Modbus;
using Cogeneration.Polling;
using Cogeneration.Terminal;

namespace Cogeneration.Edge.Commissioning;

/// <summary>One register's value in every type and order, to be compared with the meter's display.</summary>
static class RegisterProbe
{
    public static void Show(Surroundings around, Bus bus, byte address, Field field)
    {
        var wire = Read(bus, address, field);
        around.Facts(("Address", $"{address} on bus {bus.Name}"), ("Register", PointTable.Place(field)), (field.IsBit ? "Value" : "Raw words", field.IsBit ? $"{wire[0] & 1}" : PointTable.RawWords(wire)));
        if (field.IsBit)
        {
            return;
        }

        var orders = Enum.GetValues<ByteOrder>();
        around.Table(
            ["Type", .. orders.Select(order => $">{order.ToWord().ToUpperInvariant()}")],
            Enum.GetValues<DataType>()
                .Select(type => field with { Type = type, Length = type == DataType.Ascii ? wire.Length : 0 })
                .Where(typed => typed.Type != DataType.Bool && typed.Bytes <= wire.Length)
                .Select(typed => orders.Select(order => Cell(typed with { Order = order }, wire)).Prepend(typed.Type.ToWord()).ToArray()));
    }

    static string? Cell(Field field, byte[] wire) =>
        field.Type == DataType.Ascii ? FieldDecoder.Text(field, wire)
        : FieldDecoder.Number(field, wire, out var value) == ReadingStatus.Good ? PointTable.Digits(value, decimals: 9)
        : "-";

    /// <summary>Eight bytes, or as many as the meter gives: it may refuse a read that runs past a value's end.</summary>
    static byte[] Read(Bus bus, byte address, Field field)
    {
        using var client = BusClient.For(bus);
        var (result, registerBytes) = (ReadResult.Silence, field.RegisterBits / 8);
        for (var count = field.IsBit ? 1 : Math.Min(8 / registerBytes, 65_536 - field.Register); count > 0 && result.Outcome != ReadOutcome.NoConnection; count--)
        {
            var request = new ReadRequest(address, BusClient.FunctionOf(field.Table), (ushort)field.Register, (ushort)count, registerBytes);
            var data = new byte[request.DataBytes];
            if ((result = client.Read(request, data, bus.Timeout.ToTimeSpan())).Outcome == ReadOutcome.Data)
            {
                return data;
            }

            Thread.Sleep(bus.PauseBetweenRequests.ToTimeSpan());
        }

        var advice = result.Exception == ExceptionCode.IllegalAddress ? " Registers count from 0 here, so try one below the manual's number, and the other --table." : "";
        throw new RefusedException($"address {address}, {PointTable.Place(field)}", $"{result.Detail}.{advice}");
    }
}
