using Cogeneration.Modbus.Links;

namespace Cogeneration.Modbus.Rtu;

/// <summary>Modbus RTU, on a serial line or through a serial server.</summary>
sealed class RtuMaster(ILink link, TimeSpan pauseAfterConnect, bool demandsEcho) : Master(link, pauseAfterConnect)
{
    /// <summary>For how many timeouts a reply is still expected.</summary>
    const int Patience = 5;

    readonly OwedReplies owed = new();

    /// <summary>The silence that the next request waits for.</summary>
    TimeSpan silence;
    Deadline quietAt = Deadline.After(TimeSpan.Zero, link.Clock);

    protected override ReadResult Exchange(ReadRequest request, Span<byte> data, TimeSpan timeout)
    {
        if (!AwaitSilence(request, After((silence + timeout) * 2 * Patience)))
        {
            return ReadResult.Bad("the line is never silent; look for noise or a second master");
        }

        Span<byte> frame = stackalloc byte[ReadRequest.Length + RtuFrame.CrcBytes];
        request.Write(frame);
        RtuFrame.Seal(frame);
        Link.Write(frame);
        timeout += Link.ByteTime * (frame.Length + 3 + request.DataBytes + RtuFrame.CrcBytes);
        owed.Add(request, After(timeout * Patience));

        var deadline = After(timeout);
        var result = SkipEcho(frame, deadline) ?? Await(request, data, deadline);

        // Modbus over Serial Line, 2.5.1.1: frames lie 3.5 characters apart, and at least 1.75 ms.
        var betweenFrames = Link.ByteTime == TimeSpan.Zero ? TimeSpan.Zero : TimeSpan.FromMilliseconds(Math.Max(1.75, Link.ByteTime.TotalMilliseconds * 3.5));
        silence = result.Outcome is ReadOutcome.Data or ReadOutcome.Exception ? betweenFrames : timeout;
        quietAt = After(silence);
        return result;
    }

    /// <summary>Drains the line until it is quiet, and until no reply is owed that could pass for this request's.</summary>
    bool AwaitSilence(ReadRequest request, Deadline limit)
    {
        while (!limit.HasPassed)
        {
            for (int length; (length = NextFrame()) != 0;)
            {
                if (length > 0)
                {
                    owed.Settle(Received[..(length - RtuFrame.CrcBytes)]);
                }

                Consume(length > 0 ? length : Received.Length);
            }

            if (Receive(quietAt.HasPassed && owed.Lookalike(request) is { } lookalike ? lookalike.Left : quietAt.Left))
            {
                quietAt = After(silence);
            }
            else if (quietAt.HasPassed && owed.Lookalike(request) is null)
            {
                Consume(Received.Length);
                return true;
            }
        }

        return false;
    }

    /// <summary>An echo can have the length and CRC of a reply, so it is looked for even where none is expected. Null unless it fails the read.</summary>
    ReadResult? SkipEcho(ReadOnlySpan<byte> sent, Deadline deadline)
    {
        do
        {
            SkipTurnaround();
        }
        while (Received.Length < sent.Length && sent.StartsWith(Received) && ReceiveBefore(deadline));

        if (Received.StartsWith(sent))
        {
            Consume(sent.Length);
            return null;
        }

        return Received.IsEmpty ? ReadResult.Silence
            : demandsEcho ? ReadResult.Bad("the request was not echoed as it was sent; check 'echo' and the wiring")
            : sent.StartsWith(Received) ? ReadResult.Bad("the reply was cut short")
            : null;
    }

    /// <summary>Where an earlier attempt at the same request may still be answered, the last reply before the deadline counts.</summary>
    ReadResult Await(ReadRequest request, Span<byte> data, Deadline deadline)
    {
        var result = ReadResult.Silence;
        while (true)
        {
            var length = NextFrame();
            if (length < 0)
            {
                return ReadResult.Bad("the reply is corrupt; check the baud rate, parity and wiring");
            }

            if (length == 0)
            {
                if (ReceiveBefore(deadline))
                {
                    continue;
                }

                if (!Received.IsEmpty)
                {
                    return ReadResult.Bad("the reply was cut short");
                }

                break;
            }

            var reply = Received[..(length - RtuFrame.CrcBytes)];
            var (taken, isFinal) = (request.Take(reply, data), owed.Settle(reply));
            Consume(length);
            result = taken.Outcome == ReadOutcome.BadReply && result.DeviceAnswered ? result : taken;
            if (isFinal && taken.Outcome != ReadOutcome.BadReply)
            {
                break;
            }
        }

        if (result.DeviceAnswered)
        {
            owed.Served(request);
        }

        return result;
    }

    int NextFrame()
    {
        SkipTurnaround();
        return RtuFrame.MeasureReply(Received);
    }

    /// <summary>A line without bias resistors gives a stray 0x00 or 0xFF as the driver changes. Neither is a device's address.</summary>
    void SkipTurnaround() => Consume(Received.IndexOfAnyExcept((byte)0, (byte)0xFF) is >= 0 and var first ? first : Received.Length);
}
