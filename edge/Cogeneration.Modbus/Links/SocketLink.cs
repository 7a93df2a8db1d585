using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Net.Sockets;

namespace Cogeneration.Modbus.Links;

/// <summary>A non-blocking socket that waits on the calling thread. It never goes through the thread pool, which would cost more than the request.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Close disposes the socket, and the link can then be opened again.")]
sealed class SocketLink(string host, int port) : ILink
{
    Socket? socket;

    public TimeSpan ByteTime => TimeSpan.Zero;

    public void Open(TimeSpan timeout)
    {
        var failure = SocketError.HostNotFound;
        foreach (var address in Resolve(timeout))
        {
            if ((failure = Connect(address, timeout)) == SocketError.Success)
            {
                return;
            }

            Close();
        }

        throw Failure("cannot connect to", failure);
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (socket!.Send(bytes, SocketFlags.None, out var error) != bytes.Length)
        {
            throw Failure("lost the connection to", error);
        }
    }

    public int Read(Span<byte> buffer, TimeSpan wait)
    {
        if (!socket!.Poll(TimeSpan.FromMilliseconds(Math.Ceiling(wait.TotalMilliseconds)), SelectMode.SelectRead))
        {
            return 0;
        }

        var count = socket.Receive(buffer, SocketFlags.None, out var error);
        return count > 0 || error == SocketError.WouldBlock ? count : throw Failure("lost the connection to", error);
    }

    public void Close()
    {
        socket?.Dispose();
        socket = null;
    }

    IPAddress[] Resolve(TimeSpan timeout)
    {
        try
        {
            return IPAddress.TryParse(host, out var address) ? [address] : Dns.GetHostAddressesAsync(host).WaitAsync(timeout).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is SocketException or TimeoutException or ArgumentException)
        {
            return [];
        }
    }

    SocketError Connect(IPAddress address, TimeSpan timeout)
    {
        try
        {
            socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, Blocking = false };
            socket.Connect(address, port);
            return SocketError.Success;
        }
        catch (SocketException error) when (error.SocketErrorCode is SocketError.WouldBlock or SocketError.InProgress)
        {
            // Windows reports a refusal as an error, other systems as readiness to write.
            List<Socket> writable = [socket!], failed = [socket!];
            Socket.Select(null, writable, failed, timeout);
            return writable.Count + failed.Count == 0
                ? SocketError.TimedOut
                : (SocketError)(int)socket!.GetSocketOption(SocketOptionLevel.Socket, SocketOptionName.Error)!;
        }
        catch (SocketException error)
        {
            return error.SocketErrorCode;
        }
    }

    IOException Failure(string what, SocketError error) => new($"{what} {host}:{port}: " + error switch
    {
        SocketError.Success or SocketError.ConnectionReset or SocketError.Shutdown => "closed by the device, which may allow only one connection",
        SocketError.HostNotFound => "unknown host",
        _ => new SocketException((int)error).Message.ToLowerInvariant(),
    });
}
