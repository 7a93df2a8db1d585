using Cogeneration.Modbus.Rtu;
using Cogeneration.Modbus.Tcp;
using Cogeneration.Simulator;
using Cogeneration.Simulator.Serving;

namespace Cogeneration.Modbus.Tests.Client;

/// <summary>Every round has its own seed, which a failure names.</summary>
public class FuzzTests
{
    const int Rounds = 4000;

    static byte[] Noise(Random random, int longest) => random.GetItems<byte>([0, 0, 1, 2, 3, 4, 7, 0x83, 0xFF, (byte)random.Next(256)], random.Next(1, longest));

    static byte[] Mangle(Random random, byte[] frame)
    {
        var at = random.Next(frame.Length);
        return random.Next(6) switch
        {
            0 => Noise(random, 1500),
            1 => [.. frame[..at], .. Noise(random, 4), .. frame[at..]],
            2 => [.. frame[..at], .. frame[(at + 1)..]],
            3 => [.. frame[..at], (byte)random.Next(256), .. frame[(at + 1)..]],
            4 => [.. frame, .. Noise(random, 600)],
            _ => frame,
        };
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Mangled_replies_never_throw_and_a_value_always_comes_from_a_well_formed_one(bool isRtu)
    {
        var values = 0;
        for (var seed = 0; seed < Rounds; seed++)
        {
            var (random, sent) = (new Random(seed), new List<byte>());
            byte[] Frame(byte[] request, int value) => isRtu
                ? ScriptedLink.WithCrc(7, 3, 2, (byte)(value >> 8), (byte)(value & 0xFF))
                : [request[0], request[1], 0, 0, 0, 5, 7, 3, 2, (byte)(value >> 8), (byte)(value & 0xFF)];
            var link = new ScriptedLink((line, request, _) =>
            {
                sent = [.. Mangle(random, Frame(request, 0x1234))];
                sent.Chunk(random.Next(1, 400)).ToList().ForEach(chunk => line.Send(chunk));
            });
            Master client = isRtu ? new RtuMaster(link, default, demandsEcho: false) : new TcpMaster(link, default);
            for (var ask = 0; ask < 3; ask++)
            {
                if (client.Register().Value is { } value)
                {
                    values++;
                    Assert.True(sent.ToArray().AsSpan().IndexOf(Frame(link.Requests[^1].Bytes, value)) >= 0 && (!isRtu || value == 0x1234), $"Seed {seed}");
                }
            }
        }

        Assert.InRange(values, Rounds / 4, Rounds * 2);
    }

    [Fact]
    public void Slow_and_lost_replies_on_a_serial_line_never_give_one_register_the_value_of_another()
    {
        var values = 0;
        for (var seed = 0; seed < Rounds / 4; seed++)
        {
            var (random, busyUntil) = (new Random(seed), new double[3]);
            var link = new ScriptedLink((line, request, _) =>
            {
                var (unit, now) = (request[0], line.Now.TotalSeconds);
                if (random.Next(8) > 0)
                {
                    // A device answers in the order in which it was asked, here within five timeouts.
                    busyUntil[unit] = Math.Max(busyUntil[unit] + 0.001, now + (random.Next(3) == 0 ? random.NextDouble() * 4.9 : 0.02));
                    line.Send(ScriptedLink.WithCrc(unit, 3, 2, unit, request[3]), busyUntil[unit] - now);
                }
            });
            var client = new RtuMaster(link, default, demandsEcho: false);
            for (var ask = 0; ask < 30; ask++)
            {
                var (unit, register) = ((byte)random.Next(1, 3), random.Next(2));
                var value = client.Register(register, unit).Value;
                Assert.True(value is null || value == (unit << 8) + register, $"Seed {seed}, request {ask}");
                values += value is null ? 0 : 1;
                link.Idle(random.Next(4) == 0 ? random.NextDouble() * 3 : 0);
            }
        }

        Assert.True(values > Rounds / 4 * 15, $"Only {values} values were read.");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Mangled_requests_never_break_the_simulator(bool isRtu)
    {
        using var plant = new SimulatedPlant(PlantModel.CombinedCycle(), TimeProvider.System);
        var replies = 0;
        for (var seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            byte[] message = [(byte)random.Next(6), .. random.GetItems<byte>([3, 3, 3, 0, 0x90], 1), .. random.GetItems<byte>([0, 0, 0, 4, 0xFF], 4)];
            var bytes = Mangle(random, isRtu ? ScriptedLink.WithCrc(message) : [0, 1, 0, 0, 0, 6, .. message]);
            var responder = new Responder(plant, isRtu ? Framing.Rtu : Framing.Tcp, _ => replies++, default);
            foreach (var chunk in bytes.Chunk(random.Next(1, 300)))
            {
                chunk.CopyTo(responder.Room);
                if (!responder.Take(chunk.Length))
                {
                    break;
                }
            }
        }

        Assert.InRange(replies, Rounds / 10, Rounds);
    }
}
