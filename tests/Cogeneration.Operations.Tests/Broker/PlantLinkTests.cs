using System.Net.Security;
using System.Net.Sockets;
using System.Text;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Enrolment;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Storage;
using MQTTnet;
using MQTTnet.Formatter;
using static Cogeneration.Operations.Tests.Intake.IntakeRig;

namespace Cogeneration.Operations.Tests.Broker;

public class PlantLinkTests
{
    public static TheoryData<BrokerKind> Brokers => [BrokerKind.Embedded, BrokerKind.Mosquitto];

    [Theory]
    [InlineData(BrokerKind.Embedded, MqttProtocolVersion.V500)]
    [InlineData(BrokerKind.Embedded, MqttProtocolVersion.V311)]
    [InlineData(BrokerKind.Mosquitto, MqttProtocolVersion.V500)]
    public async Task A_file_gets_its_receipt_and_a_message_waits_until_the_edge_confirms_it(BrokerKind kind, MqttProtocolVersion version)
    {
        await using var rig = await LinkRig.Start(kind);
        using var plant = await rig.Connect(version: version);

        Assert.True((await plant.Deliver(rig.Intake.Edge.Monthly(March).Bytes)).Accepted);
        Assert.NotNull(rig.Intake.Month);

        PlantMessages.SendHeatingValues(rig.Central, "CHP-1", "lhv", [new(March.Start, 10.4m)]);
        var pushed = await plant.Next<HeatingValues>();
        await plant.Publish([], Topics.Seen("CHP-1"));
        Assert.Equal(pushed.Hash, (await plant.Next<HeatingValues>()).Hash);
        Assert.Equal(1, rig.Intake.Overview.WaitingMessages);
        await plant.Publish(Encoding.ASCII.GetBytes(pushed.Hash), Topics.Seen("CHP-1"));
        await Eventually.True(() => rig.Intake.Overview.WaitingMessages == 0);
    }

    [Theory, MemberData(nameof(Brokers))]
    public async Task A_unit_that_subscribes_as_another_hears_nothing_and_takes_nothing_from_central(BrokerKind kind)
    {
        await using var rig = await LinkRig.Start(kind);
        var other = rig.Central.SealedPlant("CHP-2", key: 5);
        using var plant = await rig.Connect();
        using var spy = await rig.Connect(other.Signer);

        foreach (var filter in new[] { Topics.ToEdge("CHP-1"), Topics.ToCentral("CHP-1"), "cogen/v1/+/to-edge", "#", "$share/central/cogen/v1/+/to-central" })
        {
            // Mosquitto grants any subscription, and applies its rules to each message.
            Assert.Equal(kind == BrokerKind.Mosquitto, await spy.Subscribe(filter) < MqttClientSubscribeResultCode.UnspecifiedError);
        }

        Assert.True((await plant.Deliver(rig.Intake.Edge.Interim().Bytes)).Accepted);
        Assert.True((await plant.Deliver(rig.Intake.Edge.Interim().Bytes)).Accepted);
        Assert.Equal("CHP-2", (await spy.Deliver(other.Interim().Bytes)).Unit);
    }

    [Theory, MemberData(nameof(Brokers))]
    public async Task A_unit_that_publishes_as_another_or_as_central_reaches_nobody(BrokerKind kind)
    {
        await using var rig = await LinkRig.Start(kind);
        var other = rig.Central.SealedPlant("CHP-2", key: 5);
        var (stolen, own) = (rig.Intake.Edge.Interim(), rig.Intake.Edge.Interim());
        using var plant = await rig.Connect();

        foreach (var topic in new[] { Topics.ToCentral("CHP-1"), Topics.ToEdge("CHP-1"), Topics.Seen("CHP-1"), Topics.ToEdge("CHP-2") })
        {
            using var forger = await rig.Connect(other.Signer);
            Assert.False(await Succeeds(forger.Publish(stolen.Bytes, topic)));
        }

        Assert.Equal(own.Hash, (await plant.Deliver(own.Bytes)).Document);
        Assert.Equal(own.Hash, Assert.Single(rig.Intake.Files).Hash);
    }

    [Theory, MemberData(nameof(Brokers))]
    public async Task A_foreign_certificate_cannot_connect_and_a_unit_cannot_take_anothers_session(BrokerKind kind)
    {
        await using var rig = await LinkRig.Start(kind);
        using var plant = await rig.Connect();

        await Assert.ThrowsAnyAsync<Exception>(() => rig.Connect(Issuing.Issue(TestParties.ForeignAuthority, TestKeys.Rsa(4), CertificateRole.Unit, "CHP-1", TestParties.Always)));
        var refusal = await Record.ExceptionAsync(async () => (await rig.Connect(rig.Central.SealedPlant("CHP-2", key: 5).Signer, clientId: "CHP-1")).Dispose());

        // Mosquitto replaces the client id instead of refusing it.
        Assert.Equal((kind == BrokerKind.Embedded, kind == BrokerKind.Embedded ? 2 : 0), (refusal is not null, rig.Link.Counts.TurnedAway));
        Assert.True((await plant.Deliver(rig.Intake.Edge.Interim().Bytes)).Accepted);
    }

    [Theory, MemberData(nameof(Brokers))]
    public async Task A_message_at_the_limit_is_answered_and_a_larger_one_ends_the_connection(BrokerKind kind)
    {
        await using var rig = await LinkRig.Start(kind);
        using var plant = await rig.Connect();

        Assert.Contains("not XML", Assert.Single((await plant.Deliver(new byte[Envelope.MaxBytes])).Faults).Message, StringComparison.Ordinal);
        Assert.False(await Succeeds(plant.Publish(new byte[Topics.MaxPacketBytes + 1])));

        Assert.Equal(1, rig.Link.Counts.Refused);
    }

    [Fact]
    public async Task A_packet_that_declares_256_MB_is_refused_on_its_header_alone()
    {
        await using var rig = await LinkRig.Start();
        using var socket = new TcpClient("127.0.0.1", rig.Port);
        using var identity = rig.Intake.Edge.Signer.ForTls();
        await using var tls = new SslStream(socket.GetStream());
        await tls.AuthenticateAsClientAsync(new SslClientAuthenticationOptions
        {
            TargetHost = "localhost",
            ClientCertificates = [identity],
            RemoteCertificateValidationCallback = (_, server, _, _) => CertificateAuthority.Of(rig.Central).Trust.AcceptsServer(server, rig.Central.Now),
        });

        await tls.WriteAsync(new byte[] { 0x10, 0xFF, 0xFF, 0xFF, 0x7F });

        Assert.Equal(0, await tls.ReadAsync(new byte[1]).AsTask().WaitAsync(Eventually.Deadline));
        Assert.Equal(1, rig.Link.Counts.TurnedAway);
    }

    [Fact]
    public async Task A_revoked_or_expired_certificate_loses_its_connection_and_gets_no_other()
    {
        await using var rig = await LinkRig.Start();
        rig.Central.Register("CHP-2");
        var shortLived = rig.Central.Enrol("CHP-2", TestKeys.Rsa(5), lifetime: Duration.FromDays(7));
        using var revoked = await rig.Connect();
        using var expired = await rig.Connect(shortLived.Signer);

        Revocations.RevokeKey(rig.Central, TestCentral.Admin, "CHP-1", "stolen");
        rig.Intake.Wait(Duration.FromDays(8));

        await Eventually.True(() => !revoked.Mqtt.IsConnected);
        Assert.False(await Succeeds(expired.Publish([], Topics.Seen("CHP-2"))));
        await Assert.ThrowsAnyAsync<Exception>(() => rig.Connect());
        await Assert.ThrowsAnyAsync<Exception>(() => rig.Connect(shortLived.Signer));
    }

    [Fact]
    public async Task A_file_that_central_could_not_store_is_neither_acknowledged_nor_answered()
    {
        await using var rig = await LinkRig.Start();
        var file = rig.Intake.Edge.Interim();
        using var first = await rig.Connect();
        rig.Central.Database.CommitHook = _ => throw new StorageException("the disk is full.");

        Assert.False(await Succeeds(first.Publish(file.Bytes)));
        rig.Central.Database.CommitHook = null;

        Assert.Equal((0, 1), (first.Inbox.Count, rig.Link.Counts.Failed));
        using var second = await rig.Connect();
        Assert.True((await second.Deliver(file.Bytes)).Accepted);
    }

    [Fact]
    public async Task Central_finds_its_way_back_to_a_restarted_Mosquitto()
    {
        await using var rig = await LinkRig.Start(BrokerKind.Mosquitto);

        await rig.Mosquitto!.Restart();
        await Eventually.True(() => rig.Mosquitto.Log.Contains("cogen.central.1", StringComparison.Ordinal) && rig.Link.IsUp);

        using var plant = await rig.Connect();
        Assert.True((await plant.Deliver(rig.Intake.Edge.Interim().Bytes)).Accepted);
    }

    static async Task<bool> Succeeds(Task<MqttClientPublishResult> publishing) =>
        await Record.ExceptionAsync(() => publishing) is null && (await publishing).IsSuccess;
}
