using System.Text;
using Cogeneration.Documents.Messages;
using Cogeneration.Operations.Intake;

namespace Cogeneration.Operations.Broker;

public sealed record Outgoing(string Topic, byte[] Payload);

/// <summary>Central's half of the protocol, without sockets. The broker vouches that a message on a unit's topic came from that unit.</summary>
public static class Exchange
{
    const int HashLength = 64;

    /// <summary>What to publish in answer. It is all committed by then.</summary>
    public static IReadOnlyList<Outgoing> Handle(Installation central, string topic, byte[] payload) => Handle(central, topic, payload, _ => { });

    internal static IReadOnlyList<Outgoing> Handle(Installation central, string topic, byte[] payload, Action<IntakeResult> observe)
    {
        if (Topics.UnitOf(topic) is not { } unit || !Topics.MayPublish(unit, topic))
        {
            return [];
        }

        if (topic == Topics.ToCentral(unit))
        {
            var result = PlantIntake.Receive(central, unit, payload);
            observe(result);

            // What is accepted and is no hours file may be a renewal request, whose answer now waits.
            return [new Outgoing(Topics.ToEdge(unit), result.Receipt.Bytes), .. result.Receipt.Content is { Accepted: true, Sequence: null } ? Waiting(central, unit) : []];
        }

        return central.Database.Write(sql =>
        {
            DeliveryOverview.NoteContact(sql, unit);
            if (payload.Length == HashLength && Encoding.ASCII.GetString(payload) is var hash && hash.All(char.IsAsciiHexDigitLower))
            {
                PlantMessages.Seen(sql, unit, hash);
            }

            if (payload.Length > 0)
            {
                return [];
            }

            var waiting = Waiting(central, unit);
            PlantMessages.ReceiptsSent(sql, unit);
            return waiting;
        });
    }

    /// <summary>The messages that a unit's edge has not confirmed.</summary>
    public static IReadOnlyList<Outgoing> Waiting(Installation central, string unit) =>
        [.. central.Database.Read(sql => PlantMessages.Waiting(sql, unit)).Select(message => new Outgoing(Topics.ToEdge(unit), message.Bytes))];
}
