using Cogeneration.Modbus.Links;
using Cogeneration.Modbus.Rtu;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Modbus.Tests.Client;

/// <summary>A line on a fake clock. The script is given each request and its number, and says what comes back and when.</summary>
sealed class ScriptedLink(Action<ScriptedLink, byte[], int> script) : ILink
{
    readonly FakeTimeProvider clock = new();
    readonly List<(TimeSpan At, byte[] Bytes)> coming = [];

    public static TimeSpan Timeout { get; } = TimeSpan.FromSeconds(1);

    public TimeProvider Clock => clock;

    public TimeSpan Now => clock.GetUtcNow() - clock.Start;

    public TimeSpan ByteTime => TimeSpan.Zero;

    public List<(TimeSpan At, byte[] Bytes)> Requests { get; } = [];

    public int Openings { get; private set; }

    public static byte[] WithCrc(params byte[] message)
    {
        byte[] frame = [.. message, 0, 0];
        RtuFrame.Seal(frame);
        return frame;
    }

    public void Send(byte[] bytes, double afterSeconds = 0.01)
    {
        var at = Now + TimeSpan.FromSeconds(afterSeconds);
        coming.Insert(coming.FindLastIndex(other => other.At <= at) + 1, (at, bytes));
    }

    public void Idle(double seconds) => clock.Advance(TimeSpan.FromSeconds(seconds));

    public void Open(TimeSpan timeout) => Openings++;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        Requests.Add((Now, bytes.ToArray()));
        script(this, bytes.ToArray(), Requests.Count);
    }

    public int Read(Span<byte> buffer, TimeSpan wait)
    {
        if (coming is not [var (at, bytes), ..] || at > Now + wait)
        {
            clock.Advance(wait);
            return 0;
        }

        clock.Advance(at > Now ? at - Now : TimeSpan.Zero);
        var count = Math.Min(bytes.Length, buffer.Length);
        bytes.AsSpan(0, count).CopyTo(buffer);
        coming[0] = (at, bytes[count..]);
        coming.RemoveAll(part => part.Bytes.Length == 0);
        return count;
    }

    public void Close()
    {
    }
}

static class Asking
{
    /// <summary>One holding register of address 7.</summary>
    public static (ReadResult Result, int? Value) Register(this IModbusClient client, int register = 100, byte unit = 7)
    {
        var data = new byte[2];
        var result = client.Read(new ReadRequest(unit, ReadFunction.HoldingRegisters, (ushort)register, 1), data, ScriptedLink.Timeout);
        return (result, result.Outcome == ReadOutcome.Data ? (data[0] << 8) | data[1] : null);
    }
}
