using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Keys;
using MQTTnet.Adapter;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Formatter;
using MQTTnet.Implementations;
using MQTTnet.Server;

namespace Cogeneration.Operations.Broker;

/// <summary>Hands MQTTnet only connections that have shown an admitted certificate, and only packets of a bounded size.</summary>
/// <param name="doubt">Why a certificate is not admitted, or null.</param>
sealed class TlsListener(IPEndPoint address, Signer server, Func<Certificate, string?> doubt, Action<string> turnedAway) : IMqttServerAdapter
{
    public const int MaxHandshakes = 2000;

    static readonly TimeSpan HandshakeTime = TimeSpan.FromSeconds(60);

    readonly TcpListener listener = new(address);
    readonly CancellationTokenSource stopping = new();
    readonly SslStreamCertificateContext identity = SslStreamCertificateContext.Create(server.ForTls(), additionalCertificates: null, offline: true);
    int handshakes;

    public Func<IMqttChannelAdapter, Task>? ClientHandler { get; set; }

    public IPEndPoint Address => (IPEndPoint)listener.LocalEndpoint;

    /// <summary>Left to itself, TLS would look in the machine's store and fetch issuers that a stranger's certificate names.</summary>
    public static X509ChainPolicy Offline() =>
        new() { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck, DisableCertificateDownloads = true };

    public Task StartAsync(MqttServerOptions options, IMqttNetLogger logger)
    {
        try
        {
            if (address.Address.Equals(IPAddress.IPv6Any))
            {
                listener.Server.DualMode = true;
            }

            listener.Start(MaxHandshakes);
        }
        catch (SocketException error)
        {
            throw new RefusedException("broker", $"cannot listen on {address}: {error.Message}. Stop what uses it, or set another address as broker.listen in central.yaml.");
        }

        var stop = stopping.Token;
        _ = Task.Run(() => AcceptAsync(logger, stop));
        return Task.CompletedTask;
    }

    public Task StopAsync()
    {
        listener.Stop();
        return stopping.CancelAsync();
    }

    public void Dispose()
    {
        listener.Dispose();
        stopping.Dispose();
    }

    async Task AcceptAsync(IMqttNetLogger logger, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                var socket = await listener.AcceptSocketAsync(stop);
                _ = Task.Run(() => ServeAsync(socket, logger, stop), CancellationToken.None);
            }
            catch (Exception error) when (error is SocketException or OperationCanceledException or InvalidOperationException)
            {
                // Stopping, or out of file descriptors until some connections end.
                await Task.Delay(100, CancellationToken.None);
            }
        }
    }

    async Task ServeAsync(Socket socket, IMqttNetLogger logger, CancellationToken stop)
    {
        using var owned = socket;
        try
        {
            socket.NoDelay = true;
            var remote = socket.RemoteEndPoint;
            await using var tls = new SslStream(new NetworkStream(socket));
            if (await HandshakeAsync(tls, remote, stop) is { } client)
            {
                var channel = new BoundedChannel(
                    new MqttTcpChannel(tls, socket.LocalEndPoint, remote, client.X509), () => turnedAway($"{client.Name} at {remote}: a packet is larger than the limit."));
                using var adapter = new MqttChannelAdapter(channel, new MqttPacketFormatterAdapter(new MqttBufferWriter(1024, ushort.MaxValue)), logger);
                await ClientHandler!(adapter);
            }
        }
        catch (Exception error) when (error is AuthenticationException or IOException or SocketException or OperationCanceledException or ObjectDisposedException)
        {
            // One connection has ended. Its edge connects again.
        }
    }

    async Task<Certificate?> HandshakeAsync(SslStream tls, EndPoint? remote, CancellationToken stop)
    {
        Certificate? client = null;
        bool Admit(X509Certificate? presented)
        {
            var faults = new FaultList();
            var certificate = presented is null ? null : faults.Gather(() => Certificate.FromDer(presented.GetRawCertData()));
            if ((certificate is null ? "it showed no usable certificate." : doubt(certificate)) is { } why)
            {
                turnedAway($"{remote}: {why}");
                return false;
            }

            client = certificate;
            return true;
        }

        try
        {
            if (Interlocked.Increment(ref handshakes) <= MaxHandshakes)
            {
                using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
                deadline.CancelAfter(HandshakeTime);
                var options = new SslServerAuthenticationOptions
                {
                    ServerCertificateContext = identity,
                    ClientCertificateRequired = true,
                    AllowTlsResume = false,
                    CertificateChainPolicy = Offline(),
                    RemoteCertificateValidationCallback = (_, presented, _, _) => Admit(presented),
                };
                await tls.AuthenticateAsServerAsync(options, deadline.Token);
            }

            return client;
        }
        finally
        {
            Interlocked.Decrement(ref handshakes);
        }
    }
}
