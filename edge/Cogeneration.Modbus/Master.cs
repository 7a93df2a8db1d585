using Cogeneration.Modbus.Links;

namespace Cogeneration.Modbus;

/// <summary>What every framing shares: opening the link, closing it on any error, and the bytes received so far.</summary>
abstract class Master(ILink link, TimeSpan pauseAfterConnect) : IModbusClient
{
    /// <summary>Room for the longest frame, 260 bytes, and as much again behind it.</summary>
    readonly byte[] inbox = new byte[1024];
    int filled;
    bool isOpen;

    protected ILink Link => link;

    protected ReadOnlySpan<byte> Received => inbox.AsSpan(0, filled);

    public ReadResult Read(ReadRequest request, Span<byte> data, TimeSpan timeout)
    {
        ArgumentOutOfRangeException.ThrowIfZero(request.Count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(request.DataBytes, Math.Min(data.Length, 250));
        var wasOpen = isOpen;
        try
        {
            if (!isOpen)
            {
                link.Open(timeout);
                isOpen = true;
                Thread.Sleep(pauseAfterConnect);
            }

            return Exchange(request, data, timeout);
        }
        catch (IOException error)
        {
            var outcome = isOpen ? ReadOutcome.NoReply : ReadOutcome.NoConnection;

            // A handle that stays open would make an unplugged adapter come back under another name.
            Disconnect();

            // Devices close idle connections, and that shows only now: it is no failure of this request.
            return wasOpen ? Read(request, data, timeout) : new ReadResult(outcome, error.Message);
        }
    }

    public void Disconnect()
    {
        link.Close();
        (isOpen, filled) = (false, 0);
    }

    public void Dispose() => Disconnect();

    protected abstract ReadResult Exchange(ReadRequest request, Span<byte> data, TimeSpan timeout);

    protected Deadline After(TimeSpan wait) => Deadline.After(wait, link.Clock);

    /// <summary>False if nothing came in that time.</summary>
    protected bool Receive(TimeSpan wait)
    {
        var count = link.Read(inbox.AsSpan(filled), wait);
        filled += count;
        return count > 0;
    }

    protected bool ReceiveBefore(Deadline deadline) => deadline.Left is { Ticks: > 0 } left && Receive(left);

    protected void Consume(int count)
    {
        Received[count..].CopyTo(inbox);
        filled -= count;
    }
}
