using System.Buffers;
using System.Collections.Concurrent;
using System.Security.Cryptography.X509Certificates;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace Cogeneration.Testing;

/// <summary>A bare MQTT client with a unit's certificate, which does whatever a test tells it.</summary>
public sealed class PlantClient(Signer signer) : IDisposable
{
    readonly X509Certificate2 identity = signer.ForTls();

    public IMqttClient Mqtt { get; } = new MqttClientFactory().CreateMqttClient();

    public string Unit { get; } = signer.Certificate.Name;

    public ConcurrentQueue<byte[]> Inbox { get; } = new();

    /// <summary>Connects to a loopback port and subscribes to the unit's own topic.</summary>
    public static async Task<PlantClient> Connect(int port, Signer signer, TrustStore trust, string? clientId = null, MqttProtocolVersion version = MqttProtocolVersion.V500)
    {
        var client = new PlantClient(signer);
        client.Mqtt.ApplicationMessageReceivedAsync += received =>
        {
            client.Inbox.Enqueue(received.ApplicationMessage.Payload.ToArray());
            return Task.CompletedTask;
        };
        try
        {
            await client.Mqtt.ConnectAsync(new MqttClientOptionsBuilder()
                .WithTcpServer("127.0.0.1", port).WithClientId(clientId ?? client.Unit).WithProtocolVersion(version).WithKeepAlivePeriod(TimeSpan.FromMinutes(2))
                .WithTlsOptions(tls => tls.UseTls().WithClientCertificates([client.identity]).WithRevocationMode(X509RevocationMode.NoCheck)
                    .WithTrustChain([trust.Certificates[0].X509])
                    .WithCertificateValidationHandler(server => trust.AcceptsServer(server.Certificate, trust.Certificates[0].Validity.End)))
                .Build());
            await client.Subscribe(Topics.ToEdge(client.Unit));
            return client;
        }
        catch
        {
            client.Dispose();
            throw;
        }
    }

    public async Task<MqttClientSubscribeResultCode> Subscribe(string filter) =>
        (await Mqtt.SubscribeAsync(filter, MqttQualityOfServiceLevel.AtLeastOnce)).Items.Single().ResultCode;

    public Task<MqttClientPublishResult> Publish(byte[] payload, string? topic = null) =>
        Mqtt.PublishBinaryAsync(topic ?? Topics.ToCentral(Unit), payload, MqttQualityOfServiceLevel.AtLeastOnce);

    public async Task<Signed<T>> Next<T>()
        where T : IDocument<T>
    {
        byte[]? bytes = null;
        await Eventually.True(() => Inbox.TryDequeue(out bytes));
        return SignedDocument.Read<T>(new InputFile("message", bytes!));
    }

    public async Task<Receipt> Deliver(byte[] document)
    {
        await Publish(document);
        return (await Next<Receipt>()).Content;
    }

    public void Dispose()
    {
        Mqtt.Dispose();
        identity.Dispose();
    }
}
