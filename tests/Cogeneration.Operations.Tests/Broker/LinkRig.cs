using System.Net;
using Cogeneration.Documents.Keys;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Broker;
using Cogeneration.Operations.Tests.Intake;
using Microsoft.Extensions.Logging.Abstractions;
using MQTTnet.Formatter;

namespace Cogeneration.Operations.Tests.Broker;

public enum BrokerKind
{
    Embedded,
    Mosquitto,
}

/// <summary>An <see cref="IntakeRig"/> behind a real broker.</summary>
sealed record LinkRig(IntakeRig Intake, PlantLink Link, Mosquitto? Mosquitto) : IAsyncDisposable
{
    public Installation Central => Intake.Central;

    public int Port => Mosquitto?.Port ?? Link.Address!.Port;

    public static async Task<LinkRig> Start(BrokerKind kind = BrokerKind.Embedded)
    {
        _ = kind == BrokerKind.Mosquitto ? Peer.Program("mosquitto", "mosquitto") : null;
        var intake = new IntakeRig();
        var authority = CertificateAuthority.Of(intake.Central);
        var mosquitto = kind == BrokerKind.Mosquitto ? await Mosquitto.Start(authority.Certificate, authority.TlsServer("127.0.0.1")) : null;
        var settings = new BrokerSettings { Listen = new IPEndPoint(IPAddress.Loopback, 0), External = mosquitto is null ? null : new DnsEndPoint("127.0.0.1", mosquitto.Port) };
        var link = await PlantLink.StartAsync(intake.Central, settings, NullLogger.Instance);
        await Eventually.True(() => link.IsUp);
        return new LinkRig(intake, link, mosquitto);
    }

    public Task<PlantClient> Connect(Signer? signer = null, string? clientId = null, MqttProtocolVersion version = MqttProtocolVersion.V500) =>
        PlantClient.Connect(Port, signer ?? Intake.Edge.Signer, CertificateAuthority.Of(Central).Trust, clientId, version);

    public async ValueTask DisposeAsync()
    {
        await Link.DisposeAsync();
        Mosquitto?.Dispose();
        Intake.Dispose();
    }
}
