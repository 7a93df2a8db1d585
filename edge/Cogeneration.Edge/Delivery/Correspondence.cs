using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Edge.Clocks;
using Cogeneration.Edge.Setup;
using Cogeneration.EdgeStore.Events;
using Cogeneration.EdgeStore.Files;
using Cogeneration.EdgeStore.Hours;
using Cogeneration.Metering.Configuration;

namespace Cogeneration.Edge.Delivery;

/// <summary>A document from the outbox, ready to publish or to save under its name.</summary>
public sealed record OutgoingMessage(string Topic, string Name, string Hash, byte[] Bytes);

/// <summary>What became of a message from central.</summary>
/// <param name="Seen">What to publish on the unit's <c>seen</c> topic, so that central stops sending it. Null for a receipt.</param>
public sealed record Accepted(string Outcome, string? Seen);

/// <summary>What goes to central and what comes back, by link or by hand. Anything may come twice, or in any order.</summary>
public static class Correspondence
{
    /// <summary>Oldest first.</summary>
    public static IReadOnlyList<OutgoingMessage> Outbox(this Site site, int limit = int.MaxValue) =>
        [.. site.Database.Unaccepted(DeliveryState.Waiting, limit).Select(site.MessageOf)];

    /// <summary>Refuses a message that is not signed by central for this unit. It is stored before this returns.</summary>
    public static Accepted Accept(this Site site, InputFile message) => site.Accept(Envelope.Open(message));

    /// <summary>Puts the refused files and seals back in the outbox, and returns how many.</summary>
    public static int Resend(this Site site)
    {
        var refused = site.Database.Unaccepted(DeliveryState.Refused).Where(document => document.Kind != OutgoingKind.Renewal).ToList();
        site.Database.Write(() => refused.ForEach(document => site.Database.SetDelivery(document, DeliveryState.Waiting)));
        return refused.Count;
    }

    internal static OutgoingMessage MessageOf(this Site site, Outgoing document) =>
        new(Topics.ToCentral(site.Unit), document.Name, document.Hash, site.Database.BytesOf(document));

    internal static Accepted Accept(this Site site, Envelope envelope)
    {
        var trust = site.Enrolment()?.Trust
            ?? throw new RefusedException(envelope.Name, "the edge is not enrolled, so it trusts nobody. Run 'cogen-edge enrol' first.");
        T Ours<T>(Func<T, string?> unitOf)
            where T : IDocument<T>
        {
            var content = trust.Require(envelope.As<T>()).Content;
            return (unitOf(content) ?? site.Unit) == site.Unit
                ? content
                : throw new RefusedException(envelope.Name, $"it is for unit {unitOf(content)}, and this edge is {site.Unit}.");
        }

        return envelope.Is<Receipt>() ? new Accepted(Take(site, envelope, Ours<Receipt>(receipt => receipt.Unit)), Seen: null) : new Accepted(
            envelope.Is<HeatingValues>() ? Take(site, envelope, Ours<HeatingValues>(values => values.Unit))
            : envelope.Is<Revocation>() ? Take(site, envelope, Ours<Revocation>(notice => notice.Unit))
            : envelope.Is<EnrolmentAnswer>()
                ? (site.Install(envelope.As<EnrolmentAnswer>(), trust) ? "a new certificate" : "a certificate that is known already")
            : throw new RefusedException(
                envelope.Name, "it is not a receipt, heating values, a revocation or a certificate. For a seal, use 'cogen-edge seal install'."),
            envelope.Hash);
    }

    static string Take(Site site, Envelope envelope, Receipt receipt)
    {
        var (database, now) = (site.Database, site.Clock.Now());
        var document = database.FindOutgoing(receipt.Document);
        var verdict = receipt.Accepted ? "accepted" : $"refused: {string.Join(' ', receipt.Faults)}";
        if (document is null or { State: DeliveryState.Accepted })
        {
            return document is null ? $"a receipt for a document that this edge does not hold, {verdict}" : $"{document.Name} was accepted already";
        }

        var limit = (site.Running() ?? new Plant(site.Unit)).ClockLimit;
        database.Write(() =>
        {
            var isFirst = database.ReceiptFor(document) is null;
            if (database.FindOutgoing(document.Hash)!.State == DeliveryState.Accepted)
            {
                return;
            }

            database.SetDelivery(document, receipt.Accepted ? DeliveryState.Accepted : DeliveryState.Refused);
            if (database.KeepIncoming(envelope, now, document.Hash) && !receipt.Accepted && document.State == DeliveryState.Waiting)
            {
                database.Log(now, EventKinds.Refused, $"{document.Name}: {string.Join(' ', receipt.Faults)}");
            }

            if (document.Kind == OutgoingKind.Seal && site.Seals.SetRefused(document.Hash, !receipt.Accepted))
            {
                database.MarkStale(document.SignedAt);
            }

            if (isFirst)
            {
                ClockRecord.Compare(database, document, receipt.SignedAt, now, limit);
            }
        });
        return $"{document.Name} {verdict}";
    }

    static string Take(Site site, Envelope envelope, HeatingValues values) => Once(site, envelope, EventKinds.HeatingValues, () =>
    {
        var (first, last) = (values.Values.Min(value => value.Start), values.Values.Max(value => value.Start));
        var unused = site.Running()?.Series.All(series => series.Name != values.Series) == true
            ? " The running configuration has no series of that name."
            : "";
        return $"{site.Database.KeepSeries(values)} new values of '{values.Series}' from {first.ToUtcText()} to {last.ToUtcText()}, version {values.Version}.{unused}";
    });

    static string Take(Site site, Envelope envelope, Revocation notice) => Once(site, envelope, EventKinds.Revoked, () =>
    {
        site.Database.MarkStale(notice.From);
        return $"Central revoked {notice.Kind.ToWord()} {notice.Subject} from {notice.From.ToUtcText()}: {notice.Reason}";
    });

    static string Once(Site site, Envelope envelope, string eventKind, Func<string> apply)
    {
        var outcome = "known already";
        site.Database.Write(() =>
        {
            if (site.Database.KeepIncoming(envelope, site.Clock.Now()))
            {
                site.Database.Log(site.Clock.Now(), eventKind, outcome = apply());
            }
        });
        return outcome;
    }
}
