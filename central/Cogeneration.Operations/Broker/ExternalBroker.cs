using System.Buffers;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Operations.Authority;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace Cogeneration.Operations.Broker;

/// <summary>
/// Central as a client of another broker, which must keep each unit to its own topics. All central processes join one shared subscription,
/// so each message goes to one of them. One that is lost with a process has no receipt, and its edge sends it again.
/// </summary>
sealed class ExternalBroker : IBroker
{
    /// <summary>The broker sends no more than this many before one is acknowledged, which bounds our memory.</summary>
    const ushort InFlight = 16;

    static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    readonly IMqttClient client = new MqttClientFactory().CreateMqttClient();
    readonly CancellationTokenSource stopping = new();
    readonly X509Certificate2 identity;
    readonly MqttClientOptions options;
    readonly MqttClientSubscribeOptions subscription;
    readonly Action<string> report;
    readonly DnsEndPoint address;
    Task supervising = Task.CompletedTask;
    volatile bool subscribed;

    public ExternalBroker(Installation central, DnsEndPoint address, int node, MessageHandler handle, Action<string> report)
    {
        (this.address, this.report) = (address, report);
        var authority = CertificateAuthority.Of(central);
        var name = $"{Issuing.CentralName}.{node}";
        identity = authority.TlsClient(name).ForTls();
        options = new MqttClientOptionsBuilder()
            .WithTcpServer(address.Host, address.Port).WithClientId(name).WithProtocolVersion(MqttProtocolVersion.V500).WithCleanStart()
            .WithTimeout(TimeSpan.FromSeconds(20)).WithMaximumPacketSize(Topics.MaxPacketBytes).WithReceiveMaximum(InFlight)
            .WithTlsOptions(tls => tls.UseTls().WithClientCertificates([identity]).WithRevocationMode(X509RevocationMode.NoCheck).WithTrustChain([authority.Certificate.X509])
                .WithCertificateValidationHandler(server => authority.Trust.AcceptsServer(server.Certificate, central.Now)))
            .Build();

        // Mosquitto lets anyone join a shared subscription, and then drops what that member may not read. So the group's name is a secret.
        var group = $"$share/{Sha256.Of([.. "shared subscription"u8, .. authority.Central.Key.ExportPkcs8PrivateKey()])[..32]}";
        subscription = new MqttClientSubscribeOptionsBuilder()
            .WithTopicFilter($"{group}/{Topics.ToCentral("+")}", MqttQualityOfServiceLevel.AtLeastOnce)
            .WithTopicFilter($"{group}/{Topics.Seen("+")}", MqttQualityOfServiceLevel.AtLeastOnce)
            .Build();
        client.ApplicationMessageReceivedAsync += received =>
        {
            received.AutoAcknowledge = false;
            var (topic, payload) = (received.ApplicationMessage.Topic, received.ApplicationMessage.Payload.ToArray());
            var work = Task.Run(async () =>
            {
                await handle(topic, payload);
                await Quietly(() => received.AcknowledgeAsync(CancellationToken.None));
            });

            // The broker counts only what must be acknowledged, so anything else is taken one at a time.
            return received.ApplicationMessage.QualityOfServiceLevel == MqttQualityOfServiceLevel.AtMostOnce ? work : Task.CompletedTask;
        };
    }

    public bool IsUp => subscribed && client.IsConnected;

    /// <summary>Returns at once: a broker that is down is tried until it is up.</summary>
    public Task StartAsync()
    {
        supervising = Task.Run(SuperviseAsync);
        return Task.CompletedTask;
    }

    public Task PublishAsync(Outgoing message) =>
        Quietly(() => client.PublishBinaryAsync(message.Topic, message.Payload, MqttQualityOfServiceLevel.AtLeastOnce, retain: false, stopping.Token));

    /// <summary>Another's broker cannot be told to drop a client. Intake refuses what a revoked key signs.</summary>
    public Task ReviewAsync(string unit) => Task.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await supervising;
        await Quietly(() => client.DisconnectAsync());
        client.Dispose();
        identity.Dispose();
        stopping.Dispose();
    }

    static async Task Quietly(Func<Task> send)
    {
        try
        {
            await send();
        }
        catch (Exception error) when (error is MqttCommunicationException or OperationCanceledException or InvalidOperationException)
        {
            // The connection is down, and the supervising loop mends it.
        }
    }

    async Task SuperviseAsync()
    {
        string? reported = null;
        while (!stopping.IsCancellationRequested)
        {
            var trouble = IsUp ? null : await ConnectAsync();
            if (trouble is not null && trouble != reported && !stopping.IsCancellationRequested)
            {
                report($"The broker at {address.Host}:{address.Port} cannot be used: {trouble}");
            }

            reported = trouble;
            await Task.Delay(Pause, stopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    async Task<string?> ConnectAsync()
    {
        subscribed = false;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping.Token);
        deadline.CancelAfter(options.Timeout);
        try
        {
            if (!client.IsConnected && (await client.ConnectAsync(options, deadline.Token)).ResultCode is not MqttClientConnectResultCode.Success and var code)
            {
                return $"it refused the connection ({code}).";
            }

            var granted = await client.SubscribeAsync(subscription, deadline.Token);
            subscribed = granted.Items.All(item => item.ResultCode == MqttClientSubscribeResultCode.GrantedQoS1);
            return subscribed ? null : "it refused the shared subscription. Check its access rules.";
        }
        catch (Exception error) when (error is MqttCommunicationException or MqttProtocolViolationException or OperationCanceledException or InvalidOperationException)
        {
            return error.GetBaseException().Message;
        }
    }
}
