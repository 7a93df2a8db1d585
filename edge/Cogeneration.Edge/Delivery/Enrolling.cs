using Cogeneration.Core;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Edge.Setup;
using Cogeneration.EdgeStore.Events;
using Cogeneration.EdgeStore.Files;

namespace Cogeneration.Edge.Delivery;

/// <summary>The edge's certificate: asking for it, installing it and renewing it. The key stays the same throughout, so the seal holds.</summary>
public static class Enrolling
{
    const string AskedFact = "renewal-asked";

    public static Signed<EnrolmentRequest> RequestEnrolment(this Site site) =>
        new EnrolmentRequest(site.Unit, site.Clock.Now(), SoftwareIdentity.Version)
            .Sign(EnrolmentRequest.Provisional(site.Key, site.Unit, site.Clock.Now()));

    /// <summary>Installs central's answer. The first one decides which authority the edge trusts.</summary>
    /// <param name="authorityFingerprint">If given, the answer's authority must have it, and may then replace the one trusted so far.</param>
    public static EnrolmentAnswer Enrol(this Site site, InputFile answer, string? authorityFingerprint = null)
    {
        var signed = SignedDocument.Read<EnrolmentAnswer>(answer);
        var actual = signed.Content.Authority.Fingerprint;
        if (authorityFingerprint is not null
            && !actual.Equals(authorityFingerprint.Replace(":", "", StringComparison.Ordinal).Trim(), StringComparison.OrdinalIgnoreCase))
        {
            throw new RefusedException(answer.Name, $"its authority has the fingerprint {actual}, which is not the one that you gave.");
        }

        site.Install(signed, authorityFingerprint is null ? site.Enrolment()?.Trust : null);
        return signed.Content;
    }

    /// <summary>Says whether the certificate is new. An old answer that comes again changes nothing.</summary>
    internal static bool Install(this Site site, Signed<EnrolmentAnswer> signed, TrustStore? trust)
    {
        var (answer, database, now) = (signed.Content, site.Database, site.Clock.Now());
        EnrolmentAnswer.Accept(signed, site.Unit, site.Key, trust);
        var isNew = false;
        database.Write(() =>
        {
            var held = Credentials.Of(database);
            isNew = database.KeepIncoming(signed.Envelope, now, answer.Request) && (trust is null || !(answer.SignedAt < held?.IssuedAt));
            if (isNew)
            {
                database.SetFact(Credentials.FactName,
                    new Credentials(answer.Certificate.Der, answer.Authority.Der, answer.Broker ?? held?.Broker, answer.SignedAt));
                var detail =
                    $"Certificate {answer.Certificate.Fingerprint}, valid to {answer.Certificate.Validity.End.ToUtcText()}, from authority {answer.Authority.Fingerprint}.";
                database.Log(now, held is null ? EventKinds.Enrolled : EventKinds.Renewed, detail);
            }

            var asked = database.Unaccepted(DeliveryState.Waiting).Concat(database.Unaccepted(DeliveryState.Refused));
            foreach (var request in asked.Where(request => request.Kind == OutgoingKind.Renewal && (isNew || request.Hash == answer.Request)))
            {
                database.SetDelivery(request, DeliveryState.Accepted);
            }
        });
        return isNew;
    }

    /// <summary>In the last third of the certificate's life. A request that central refused is followed by another a week later.</summary>
    internal static void RenewIfDue(this Site site, Signer signer)
    {
        var (database, now) = (site.Database, site.Clock.Now());
        if (!RenewalRequest.IsDue(signer.Certificate, now) || (database.Fact<string>(AskedFact) is { } hash && database.FindOutgoing(hash) is { } asked
            && (asked.State == DeliveryState.Waiting || now - asked.SignedAt < Duration.FromDays(asked.State == DeliveryState.Refused ? 7 : 1))))
        {
            return;
        }

        var request = new RenewalRequest(site.Unit, now).Sign(signer);
        database.Write(() =>
        {
            database.Enqueue(request.Envelope, OutgoingKind.Renewal, $"{site.Unit}-renewal-{request.Hash[..12]}.xml", now);
            database.SetFact(AskedFact, request.Hash);
        });
    }
}
