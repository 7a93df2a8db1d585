using System.Buffers;
using System.Collections.Concurrent;
using System.Data.Common;
using System.Net;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Enrolment;
using MQTTnet;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace Cogeneration.Operations.Broker;

/// <summary>
/// MQTTnet's broker inside central. Nothing that a unit publishes is passed on: it goes straight to intake and is acknowledged after the commit,
/// so each unit has one message in hand at a time. A unit that strays from its own topics is disconnected.
/// </summary>
sealed class EmbeddedBroker : IBroker
{
    const string CertificateKey = "certificate";

    readonly Installation central;
    readonly MessageHandler handle;
    readonly Action<string> turnedAway;
    readonly TlsListener listener;
    readonly MqttServer server;
    readonly ConcurrentDictionary<string, Certificate> lastConnected = new();

    public EmbeddedBroker(Installation central, BrokerSettings settings, MessageHandler handle, Action<string> turnedAway)
    {
        (this.central, this.handle, this.turnedAway) = (central, handle, turnedAway);
        string[] hosts = ["localhost", "127.0.0.1", "::1", .. settings.PublicAddress is { } name ? [name[..name.LastIndexOf(':')].Trim('[', ']')] : Array.Empty<string>()];
        listener = new TlsListener(settings.Listen, CertificateAuthority.Of(central).TlsServer(hosts), Doubt, turnedAway);
        var options = new MqttServerOptionsBuilder().WithPersistentSessions(false).WithMaxPendingMessagesPerClient(10_000).Build();
        server = new MqttServerFactory().CreateMqttServer(options, [listener]);
        server.ValidatingConnectionAsync += Connecting;
        server.InterceptingSubscriptionAsync += Subscribing;
        server.InterceptingPublishAsync += PublishingAsync;
    }

    public IPEndPoint Address => listener.Address;

    public bool IsUp => server.IsStarted;

    public Task StartAsync() => server.StartAsync();

    public async Task<int> CountConnectedAsync() => (await server.GetClientsAsync()).Count;

    public Task PublishAsync(Outgoing message) => !server.IsStarted ? Task.CompletedTask : server.InjectApplicationMessage(new InjectedMqttApplicationMessage(
        new MqttApplicationMessageBuilder().WithTopic(message.Topic).WithPayload(message.Payload).WithQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce).Build()));

    public async Task ReviewAsync(string unit)
    {
        if (lastConnected.TryGetValue(unit, out var certificate) && Doubt(certificate) is not null)
        {
            foreach (var client in (await server.GetClientsAsync()).Where(client => client.Id == unit))
            {
                await client.DisconnectAsync(new MqttServerClientDisconnectOptions { ReasonCode = MqttDisconnectReasonCode.NotAuthorized });
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await server.StopAsync();
        server.Dispose();
    }

    string? Doubt(Certificate certificate)
    {
        try
        {
            var trust = CertificateAuthority.Of(central).Trust;
            return trust.Doubt(certificate, CertificateRole.Unit, central.Now) ?? central.Database.Read(sql => Enrolments.NewestFor(sql, certificate)) switch
            {
                null => $"the key of {certificate} is not enrolled.",
                { RevokedFrom: not null } => $"the key of {certificate} is revoked.",
                _ => null,
            };
        }
        catch (DbException error)
        {
            return $"central cannot check the certificate now: {error.Message}";
        }
    }

    Task Connecting(ValidatingConnectionEventArgs connection)
    {
        var certificate = Certificate.FromDer(connection.ClientCertificate.RawData);

        // A connection takes over any other with its client id.
        if (connection.ClientId == certificate.Name)
        {
            connection.SessionItems[CertificateKey] = lastConnected[certificate.Name] = certificate;
        }
        else
        {
            connection.ReasonCode = MqttConnectReasonCode.ClientIdentifierNotValid;
            turnedAway($"{certificate.Name}: its client id must be its unit's code.");
        }

        return Task.CompletedTask;
    }

    Task Subscribing(InterceptingSubscriptionEventArgs subscription)
    {
        if (!Topics.MaySubscribe(subscription.ClientId, subscription.TopicFilter.Topic))
        {
            (subscription.ProcessSubscription, subscription.Response.ReasonCode) = (false, MqttSubscribeReasonCode.NotAuthorized);
            turnedAway($"{subscription.ClientId}: it may not subscribe to {subscription.TopicFilter.Topic}.");
        }

        return Task.CompletedTask;
    }

    async Task PublishingAsync(InterceptingPublishEventArgs publication)
    {
        // Central's own messages come this way too, and have no certificate.
        if (publication.SessionItems[CertificateKey] is not Certificate certificate)
        {
            return;
        }

        publication.ProcessPublish = false;
        var message = publication.ApplicationMessage;
        if ((Topics.MayPublish(certificate.Name, message.Topic) ? Doubt(certificate) : $"it may not publish to {message.Topic}.") is { } why)
        {
            (publication.Response.ReasonCode, publication.CloseConnection) = (MqttPubAckReasonCode.NotAuthorized, true);
            turnedAway($"{certificate.Name}: {why}");
        }
        else if (!await handle(message.Topic, message.Payload.ToArray()))
        {
            (publication.Response.ReasonCode, publication.CloseConnection) = (MqttPubAckReasonCode.UnspecifiedError, true);
        }
    }
}
