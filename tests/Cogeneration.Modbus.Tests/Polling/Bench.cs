using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Readings;
using Cogeneration.Polling;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Modbus.Tests.Polling;

/// <summary>A poller over devices that are only a table of registers, and a record of what they were asked.</summary>
sealed class Bench : IModbusClient
{
    /// <param name="meters">The lines under <c>meters:</c>. The buses are <c>a</c> and <c>b</c>.</param>
    public Bench(string meters, string bus = "", string poll = "1s")
    {
        var yaml = $"unit: T\npoll: {poll}\nbuses:\n  a: {{ tcp: '127.0.0.1:1', {bus} }}\n  b: {{ tcp: '127.0.0.1:2' }}\nmeters:\n  {meters.ReplaceLineEndings("\n  ")}";
        Poller = new PlantPoller(PlantFile.Parse(yaml), Clock, _ => this);
    }

    public FakeTimeProvider Clock { get; } = new();

    public PlantPoller Poller { get; }

    /// <summary>A register that is not here holds its own address.</summary>
    public Dictionary<int, ushort> Registers { get; } = [];

    /// <summary>Gives a result in place of data, or null.</summary>
    public Func<ReadRequest, ReadResult?> Refuse { get; set; } = _ => null;

    public System.Collections.Concurrent.ConcurrentQueue<ReadRequest> Asked { get; } = [];

    public int Disconnections { get; private set; }

    /// <summary>The requests of the last poll, as <c>first+count</c>.</summary>
    public string Requests => string.Join(' ', Asked.Select(request => $"{request.Address}+{request.Count}"));

    public void Put(int register, string hex) =>
        Convert.FromHexString(hex).Chunk(2).Index().ToList().ForEach(word => Registers[register + word.Index] = (ushort)((word.Item[0] << 8) | word.Item[1]));

    public IReadOnlyList<Reading> Poll()
    {
        Asked.Clear();
        var readings = Poller.PollOnce();
        Clock.Advance(TimeSpan.FromSeconds(1));
        return readings;
    }

    public ReadResult Read(ReadRequest request, Span<byte> data, TimeSpan timeout)
    {
        Asked.Enqueue(request);
        for (var i = 0; i < request.DataBytes; i++)
        {
            var word = Registers.GetValueOrDefault(request.Address + (i / 2), (ushort)((request.Address + (i / 2)) & 0xFFFF));
            data[i] = (byte)(i % 2 == 0 ? word >> 8 : word & 0xFF);
        }

        return Refuse(request) ?? ReadResult.Data;
    }

    public void Disconnect() => Disconnections++;

    public void Dispose()
    {
    }
}
