using System.Buffers.Binary;
using Cogeneration.Modbus;
using Cogeneration.Modbus.Rtu;
using Cogeneration.Modbus.Tcp;
using Cogeneration.Simulator.Meters;

namespace Cogeneration.Simulator.Serving;

enum Framing
{
    Tcp,
    Rtu,
}

/// <summary>The meters' side of one connection: finds requests in the bytes that arrive, and sends each its reply, faults and all.</summary>
sealed class Responder(SimulatedPlant plant, Framing framing, Action<byte[]> send, CancellationToken stop)
{
    const int RtuRequest = ReadRequest.Length + RtuFrame.CrcBytes;

    readonly byte[] inbox = new byte[1024];
    int filled;

    /// <summary>Where the next bytes go.</summary>
    public Span<byte> Room => inbox.AsSpan(filled);

    /// <summary>Takes that many bytes of <see cref="Room"/>. False if the connection is to be closed.</summary>
    public bool Take(int count)
    {
        var pending = inbox.AsSpan(0, filled + count);
        var stayOpen = true;
        for (int length; stayOpen && (length = Measure(pending)) != 0; pending = pending[Math.Max(length, 1)..])
        {
            // On a serial line, noise is skipped byte by byte until a CRC fits.
            stayOpen = length > 0 ? Answer(pending[..length]) : framing == Framing.Rtu;
        }

        pending.CopyTo(inbox);
        filled = pending.Length;
        return stayOpen;
    }

    static byte[] Message(ReadOnlySpan<byte> asked, MeterMap map, MeterMoment moment)
    {
        Span<byte> data = stackalloc byte[250];
        var request = asked.Length == ReadRequest.Length
            ? new ReadRequest(asked[0], (ReadFunction)asked[1], BinaryPrimitives.ReadUInt16BigEndian(asked[2..]), BinaryPrimitives.ReadUInt16BigEndian(asked[4..]))
            : default;
        var code = map.Read(request, moment, data);
        return code == ExceptionCode.None ? [asked[0], asked[1], (byte)request.DataBytes, .. data[..request.DataBytes]] : Refusal(asked, code);
    }

    static byte[] Refusal(ReadOnlySpan<byte> asked, ExceptionCode code) => [asked[0], (byte)(asked[1] | 0x80), (byte)code];

    int Measure(ReadOnlySpan<byte> bytes) =>
        framing == Framing.Tcp ? TcpFrame.Measure(bytes) : bytes.Length < RtuRequest ? 0 : RtuFrame.IsIntact(bytes[..RtuRequest]) ? RtuRequest : -1;

    bool Answer(ReadOnlySpan<byte> request)
    {
        var asked = framing == Framing.Tcp ? request[TcpFrame.Header..] : request[..ReadRequest.Length];
        if (plant.MeterAt(asked[0]) is not var (map, moment) || moment.Has(FaultKind.Offline))
        {
            if (framing == Framing.Tcp)
            {
                send(Frame(request, Refusal(asked, ExceptionCode.GatewayGotNoReply)));
            }

            return true;
        }

        if (moment.Has(FaultKind.Silent) || moment.Has(FaultKind.Disconnect))
        {
            return !moment.Has(FaultKind.Disconnect);
        }

        var message = Message(asked, map, moment);
        message[0] += (byte)(moment.Has(FaultKind.Misaddressed) ? 100 : 0);
        var reply = Frame(request, message);
        reply[framing == Framing.Tcp ? 2 : ^3] ^= (byte)(moment.Has(FaultKind.Corrupt) ? 0x10 : 0);
        if (moment.Has(FaultKind.Late))
        {
            stop.WaitHandle.WaitOne(plant.Lateness);
        }

        send([.. moment.Has(FaultKind.Echo) ? request : [], .. moment.Has(FaultKind.Truncated) ? reply[..^3] : reply]);
        return true;
    }

    byte[] Frame(ReadOnlySpan<byte> request, byte[] message)
    {
        byte[] frame = framing == Framing.Tcp ? [.. request[..TcpFrame.Header], .. message] : [.. message, 0, 0];
        if (framing == Framing.Tcp)
        {
            TcpFrame.Seal(frame, TcpFrame.Transaction(request));
        }
        else
        {
            RtuFrame.Seal(frame);
        }

        return frame;
    }
}
