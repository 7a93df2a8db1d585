using Cogeneration.Modbus.Links;

namespace Cogeneration.Modbus.Tcp;

/// <summary>Modbus TCP. A reply counts only with this request's transaction, unit, function and length.</summary>
sealed class TcpMaster(ILink link, TimeSpan pauseAfterConnect) : Master(link, pauseAfterConnect)
{
    /// <summary>One silent meter behind a gateway is no reason to reconnect. So many in a row may mean that the other end is gone.</summary>
    const int SilencesBeforeReconnecting = 3;

    ushort transaction;
    int silences;

    protected override ReadResult Exchange(ReadRequest request, Span<byte> data, TimeSpan timeout)
    {
        Span<byte> frame = stackalloc byte[TcpFrame.Header + ReadRequest.Length];
        request.Write(frame[TcpFrame.Header..]);
        TcpFrame.Seal(frame, transaction = unchecked((ushort)(transaction + 1)));
        Link.Write(frame);

        var result = Await(request, data, After(timeout));
        silences = result.Outcome == ReadOutcome.NoReply ? silences + 1 : 0;

        // After a bad reply, nothing says where the next frame begins.
        if (result.Outcome == ReadOutcome.BadReply || silences == SilencesBeforeReconnecting)
        {
            silences = 0;
            Disconnect();
        }

        return result;
    }

    ReadResult Await(ReadRequest request, Span<byte> data, Deadline deadline)
    {
        while (true)
        {
            var length = TcpFrame.Measure(Received);
            if (length < 0)
            {
                return ReadResult.Bad("the reply is not Modbus TCP; a serial server may need 'rtuOverTcp'");
            }

            if (length > 0)
            {
                ReadResult? result = TcpFrame.Transaction(Received) == transaction ? request.Take(Received[TcpFrame.Header..length], data) : null;
                Consume(length);
                if (result is not null)
                {
                    return result.Value;
                }
            }
            else if (!ReceiveBefore(deadline))
            {
                return Received.IsEmpty ? ReadResult.Silence : ReadResult.Bad("the reply was cut short");
            }
        }
    }
}
