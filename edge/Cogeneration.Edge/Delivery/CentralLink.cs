using System.Buffers;
using System.Diagnostics;
using System.Security.Cryptography.X509Certificates;
using System.Threading.Channels;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Edge.Stations;
using Cogeneration.EdgeStore.Files;
using MQTTnet;
using MQTTnet.Protocol;

namespace Cogeneration.Edge.Delivery;

/// <summary>
/// The MQTT connection to central, over TLS with the unit's certificate. One loop connects, sends, receives and starts over. The broker's
/// acknowledgement clears nothing: only central's signed receipt does. Its waits are on real time, whatever clock the edge runs on.
/// </summary>
public sealed class CentralLink(Station edge, string host, int port) : IAsyncDisposable
{
    /// <summary>How many documents may be on their way without an answer.</summary>
    const int Window = 32;

    readonly CancellationTokenSource ending = new();
    readonly Channel<bool> wake = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    // Central repeats whatever is not confirmed, so a message may be dropped where they come faster than they can be stored.
    readonly Channel<byte[]> arrived = Channel.CreateBounded<byte[]>(
        new BoundedChannelOptions(4 * Window) { FullMode = BoundedChannelFullMode.DropWrite });

    public TimeSpan ResendAfter { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>The wait before connecting again doubles up to this.</summary>
    public TimeSpan LongestPause { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>Is told of each change of <see cref="State"/>, and of each message that is refused.</summary>
    public Action<string>? Report { get; init; }

    public bool IsConnected { get; private set; }

    public string State { get; private set; } = "not yet connected";

    /// <summary>Ends only when the link is disposed, or with a failure that connecting again cannot mend.</summary>
    public Task Running { get; private set; } = Task.CompletedTask;

    public void Start()
    {
        edge.Stepped += Wake;
        Running = Task.Run(SuperviseAsync);
    }

    /// <summary>Returns when the outbox is empty.</summary>
    public async Task DrainAsync(CancellationToken cancel = default)
    {
        for (Wake(); edge.Use(site => site.Database.Unaccepted(DeliveryState.Waiting, 1).Count) > 0;)
        {
            await await Task.WhenAny(Running, Task.Delay(2, cancel));
            ObjectDisposedException.ThrowIf(Running.IsCompleted, this);
        }
    }

    public async ValueTask DisposeAsync()
    {
        edge.Stepped -= Wake;
        await ending.CancelAsync();
        await Running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    void Wake() => wake.Writer.TryWrite(true);

    async Task SuperviseAsync()
    {
        for (var pause = TimeSpan.FromMilliseconds(100); !ending.IsCancellationRequested; pause = pause * 2 < LongestPause ? pause * 2 : LongestPause)
        {
            var began = Stopwatch.GetTimestamp();
            try
            {
                await ConverseAsync(ending.Token);
            }
            catch (Exception error) when (error is MQTTnet.Exceptions.MqttCommunicationException or MQTTnet.Exceptions.MqttProtocolViolationException
                or IOException or OperationCanceledException or System.Net.Sockets.SocketException
                    or System.Security.Authentication.AuthenticationException)
            {
                pause = IsConnected && Stopwatch.GetElapsedTime(began) > LongestPause ? TimeSpan.FromMilliseconds(100) : pause;
                Enter(connected: false, ending.IsCancellationRequested ? "closed" : $"cannot reach {host}:{port}: {error.GetBaseException().Message}");
            }

            // After an outage at central, the plants should not all come back in the same second.
            await Task.Delay(pause * (0.5 + (Random.Shared.NextDouble() / 2)), ending.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Returns when the certificate has been renewed, so that the next connection shows the new one.</summary>
    async Task ConverseAsync(CancellationToken stop)
    {
        var (_, signer, trust) = edge.Use(site => site.Enrolment()) ?? throw new IOException("the edge is not enrolled.");
        using var certificate = signer.ForTls();
        using var client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += received => Signal(received.ApplicationMessage.Payload.ToArray());
        client.DisconnectedAsync += _ => Signal(null);
        await ConnectAsync(client, certificate, trust, stop);
        var (sent, asked) = (new Dictionary<string, long>(), 0L);
        while (edge.Use(site => site.Enrolment()!.Value.Signer) == signer)
        {
            if (!client.IsConnected)
            {
                throw new IOException("the connection was closed.");
            }

            // Behind an outside broker, central may have been away while the edge stayed connected.
            if (asked == 0 || Stopwatch.GetElapsedTime(asked) > ResendAfter * 10)
            {
                await PublishAsync(client, Topics.Seen(edge.Unit), [], stop);
                asked = Stopwatch.GetTimestamp();
            }

            await ReceiveAsync(client, stop);
            var waiting = edge.Use(site => site.Database.Unaccepted(DeliveryState.Waiting, Window));
            sent = sent.Where(entry => Stopwatch.GetElapsedTime(entry.Value) < ResendAfter && waiting.Any(document => document.Hash == entry.Key))
                .ToDictionary();
            foreach (var document in waiting.Where(document => !sent.ContainsKey(document.Hash)))
            {
                await PublishAsync(client, Topics.ToCentral(edge.Unit), edge.Use(site => site.Database.BytesOf(document)), stop);
                sent[document.Hash] = Stopwatch.GetTimestamp();
            }

            using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
            patience.CancelAfter(ResendAfter / 2);
            await ((Task)wake.Reader.ReadAsync(patience.Token).AsTask()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            stop.ThrowIfCancellationRequested();
        }

        await client.DisconnectAsync(cancellationToken: stop);
    }

    async Task ConnectAsync(IMqttClient client, X509Certificate2 certificate, TrustStore trust, CancellationToken stop)
    {
        var distrusted = false;
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(host, port).WithClientId(edge.Unit).WithCleanStart().WithMaximumPacketSize(Topics.MaxPacketBytes)
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(60))
            .WithTlsOptions(tls => tls.UseTls().WithClientCertificates([certificate]).WithRevocationMode(X509RevocationMode.NoCheck)
                .WithCertificateValidationHandler(server => !(distrusted = !trust.AcceptsServer(server.Certificate, edge.Clock.Now()))))
            .Build();
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        patience.CancelAfter(TimeSpan.FromSeconds(30));
        try
        {
            if ((await client.ConnectAsync(options, patience.Token)).ResultCode is not MqttClientConnectResultCode.Success and var refusal)
            {
                throw new IOException($"the broker refused the unit ({refusal}). Its certificate may have expired or been revoked.");
            }
        }
        catch (MQTTnet.Exceptions.MqttCommunicationException) when (distrusted)
        {
            throw new IOException("the broker's certificate is not from central's authority, or is not valid by this machine's clock.");
        }

        var granted = await client.SubscribeAsync(Topics.ToEdge(edge.Unit), MqttQualityOfServiceLevel.AtLeastOnce, patience.Token);
        if (granted.Items.Any(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2))
        {
            throw new IOException("the broker does not let the unit read its own topic.");
        }

        Enter(connected: true, $"connected to {host}:{port}");
    }

    async Task ReceiveAsync(IMqttClient client, CancellationToken stop)
    {
        while (arrived.Reader.TryRead(out var message))
        {
            try
            {
                if (edge.Accept(message).Seen is { } hash)
                {
                    await PublishAsync(client, Topics.Seen(edge.Unit), System.Text.Encoding.ASCII.GetBytes(hash), stop);
                }
            }
            catch (Exception error) when (error is (RefusedException and not EdgeStore.Database.DamagedStoreException)
                or EdgeStore.Database.StoreUnwritableException)
            {
                Report?.Invoke($"a message was not taken: {error.Message}");
            }
        }
    }

    static async Task PublishAsync(IMqttClient client, string topic, byte[] payload, CancellationToken stop)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        patience.CancelAfter(TimeSpan.FromMinutes(5));
        await client.PublishBinaryAsync(topic, payload, MqttQualityOfServiceLevel.AtLeastOnce, cancellationToken: patience.Token);
    }

    Task Signal(byte[]? message)
    {
        _ = message is not null && arrived.Writer.TryWrite(message);
        Wake();
        return Task.CompletedTask;
    }

    void Enter(bool connected, string state)
    {
        var changed = state != State;
        (IsConnected, State, edge.LinkState) = (connected, state, state);
        if (changed)
        {
            Report?.Invoke(state);
        }
    }
}
