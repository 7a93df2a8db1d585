using System.Net;
using System.Net.Sockets;
using System.Text;
using Cogeneration.Core.Faults;

namespace Cogeneration.Edge.Status;

/// <summary>
/// Serves the status page, /healthz and /metrics on 127.0.0.1. It answers GET and HEAD, one to a connection, and can change nothing.
/// A web framework would double the edge's memory for three fixed pages, and HttpListener needs an administrator's leave on Windows.
/// </summary>
sealed class StatusServer(int port, Func<EdgeStatus> read) : IDisposable
{
    const int MostRequestBytes = 16 << 10;
    const int MostAtOnce = 8;
    const string Plain = "text/plain; charset=utf-8";

    readonly TcpListener listener = new(IPAddress.Loopback, port);

    /// <summary>Throws at once if the port is taken. The task ends on <paramref name="stop"/>.</summary>
    public Task Start(CancellationToken stop)
    {
        listener.Start();
        return Task.WhenAll(Enumerable.Range(0, MostAtOnce).Select(_ => ServeAsync(stop)));
    }

    public void Dispose() => listener.Dispose();

    async Task ServeAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                using var client = await listener.AcceptTcpClientAsync(stop);
                using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
                patience.CancelAfter(TimeSpan.FromSeconds(10));
                var lines = await ReadHeadAsync(client.GetStream(), patience.Token);
                var (code, type, text) = Answer(lines);
                var body = Encoding.UTF8.GetBytes(text);
                var head = Encoding.ASCII.GetBytes(
                    $"HTTP/1.1 {(int)code} {code}\r\nContent-Type: {type}\r\nContent-Length: {body.Length}\r\nConnection: close\r\nAllow: GET, HEAD\r\n"
                    + "Cache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\n"
                    + "Content-Security-Policy: default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'\r\n\r\n");
                patience.CancelAfter(TimeSpan.FromSeconds(10));
                await client.GetStream().WriteAsync(lines[0].StartsWith("HEAD ", StringComparison.Ordinal) ? head : [.. head, .. body], patience.Token);
            }
            catch (Exception error) when (error is IOException or SocketException or OperationCanceledException)
            {
                // The visitor left, was too slow or sent too much.
            }
        }
    }

    static async Task<string[]> ReadHeadAsync(NetworkStream stream, CancellationToken cancel)
    {
        var (bytes, length) = (new byte[MostRequestBytes], 0);
        while (bytes.AsSpan(..length).IndexOf("\r\n\r\n"u8) < 0)
        {
            length += length < bytes.Length && await stream.ReadAsync(bytes.AsMemory(length), cancel) is > 0 and var count
                ? count
                : throw new IOException("No whole request.");
        }

        return Encoding.ASCII.GetString(bytes, 0, length).Split("\r\n");
    }

    (HttpStatusCode Code, string Type, string Text) Answer(string[] lines)
    {
        // A page from elsewhere, whose name has been pointed at this machine, sends that name as its host.
        var host = lines.FirstOrDefault(line => line.StartsWith("Host:", StringComparison.OrdinalIgnoreCase))?.Split(':')[1].Trim().ToLowerInvariant();
        try
        {
            return host is not (null or "localhost" or "127.0.0.1") ? (HttpStatusCode.Forbidden, Plain, "Ask for localhost or 127.0.0.1.\n")
                : lines[0].Split(' ') is not ["GET" or "HEAD", var target, _] ? (HttpStatusCode.MethodNotAllowed, Plain, "These pages can only be read.\n")
                : target.Split('?')[0] switch
                {
                    "/" => (HttpStatusCode.OK, "text/html; charset=utf-8", StatusPage.Html(read())),
                    "/metrics" => (HttpStatusCode.OK, "text/plain; version=0.0.4; charset=utf-8", StatusMetrics.Text(read())),
                    "/healthz" => read().Faults is [_, ..] faults
                        ? (HttpStatusCode.ServiceUnavailable, Plain, string.Join('\n', faults) + "\n")
                        : (HttpStatusCode.OK, Plain, "ok\n"),
                    _ => (HttpStatusCode.NotFound, Plain, "There are /, /healthz and /metrics.\n"),
                };
        }
        catch (Exception error) when (error is RefusedException or IOException or System.Data.Common.DbException)
        {
            return (HttpStatusCode.ServiceUnavailable, Plain, error.Message + "\n");
        }
    }
}
