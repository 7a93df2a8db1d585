using System.Text;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Edge.Delivery;
using Cogeneration.Edge.Tests.Rig;
using static Cogeneration.Edge.Tests.Rig.EdgeRig;

namespace Cogeneration.Edge.Tests.Delivery;

public class CentralLinkTests
{
    static readonly string ToCentral = Topics.ToCentral(Unit);

    readonly int port = Peer.FreePort();

    [Fact]
    public async Task A_file_is_sent_again_and_again_across_broker_restarts_until_its_receipt_comes()
    {
        using var rig = new EdgeRig();
        rig.Deliver();
        rig.RunUntil(At(1));
        var file = Assert.Single(rig.Edge.Outbox());
        await using var link = Link(rig);
        await Eventually.True(() => link.State.StartsWith("cannot reach", StringComparison.Ordinal));
        using (var silent = new TestBroker(port))
        {
            await Eventually.True(() => silent.On(ToCentral).Count >= 2);
            Assert.All(silent.On(ToCentral), sent => Assert.Equal(file.Bytes, sent));
            Assert.Single(rig.Edge.Outbox());
        }

        using var broker = new TestBroker(port);
        await Eventually.True(() => broker.On(ToCentral).Count > 0);
        await broker.Send(Encoding.UTF8.GetBytes("not a document"));
        await broker.Send(rig.Receipt(file.Hash));
        await link.DrainAsync().WaitAsync(Eventually.Deadline);
        Assert.Empty(rig.Edge.Outbox());
    }

    [Fact]
    public async Task A_message_is_confirmed_once_it_is_stored_and_a_renewed_certificate_is_used_at_once()
    {
        using var rig = new EdgeRig(TestPlant.WithHeatingValues);
        using var broker = new TestBroker(port);
        rig.RunUntil(At(1));
        await using var link = Link(rig);
        await Eventually.True(() => broker.On(Topics.Seen(Unit)) is [[], ..]);
        var values = rig.HeatingValues(1, Start, 1, 10);
        await broker.Send(values);
        await Eventually.True(
            () => broker.On(Topics.Seen(Unit)).Exists(seen => Encoding.ASCII.GetString(seen) == SignedDocument.Read<HeatingValues>(values).Hash));
        rig.Edge.Step();
        Assert.Equal(["12000"], rig.Summary("fc"));

        await broker.Send(rig.Answer(new string('1', 64), Duration.FromDays(700)));
        await Eventually.True(() => broker.Clients.Last().Validity.Duration == Duration.FromDays(700));
    }

    [Fact]
    public async Task A_broker_from_a_foreign_authority_is_told_nothing()
    {
        using var rig = new EdgeRig();
        using var broker = new TestBroker(port, TestParties.ForeignAuthority);
        await using var link = Link(rig);
        await Eventually.True(() => link.State.Contains("not from central's authority", StringComparison.Ordinal));
        Assert.Empty(broker.Published);
    }

    CentralLink Link(EdgeRig rig)
    {
        var link = new CentralLink(rig.Edge, "127.0.0.1", port)
        {
            ResendAfter = TimeSpan.FromMilliseconds(200),
            LongestPause = TimeSpan.FromMilliseconds(200),
        };
        link.Start();
        return link;
    }
}
