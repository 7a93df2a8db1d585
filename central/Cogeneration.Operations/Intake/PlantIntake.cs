using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Enrolment;
using Cogeneration.Operations.Seals;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Intake;

/// <summary>
/// From the bytes of an hours file, a seal or a renewal request to a signed receipt, which is returned only after the commit.
/// Bad input gets a refusing receipt. A failure of central's own throws and gets none, so the edge sends again.
/// Verification runs on the caller's thread, outside the transaction.
/// </summary>
public static class PlantIntake
{
    /// <summary>A message that came on a unit's topic.</summary>
    public static IntakeResult Receive(Installation central, string unit, byte[] bytes) => Take(central, new Sender(Actor.Central, UnitCode.Require(unit)), bytes);

    /// <summary>A file that a person brought from a plant with no link. A producer may bring those of the units that it holds now.</summary>
    public static IntakeResult Upload(Installation central, Actor actor, InputFile file)
    {
        actor.Require(Role.Administrator, Role.Settlement, Role.Producer);
        return Take(central, new Sender(actor with { Units = [.. actor.Units.Where(unit => actor.Sees(unit, central.Now))] }), file.Bytes);
    }

    /// <summary>Whether a file looks like one of our signed documents, for sorting a heap of uploads. It proves nothing.</summary>
    public static bool Recognises(InputFile file) =>
        file.Bytes.AsSpan(0, Math.Min(file.Bytes.Length, 4096)).IndexOf(System.Text.Encoding.ASCII.GetBytes(DocumentSchema.Namespace.NamespaceName)) >= 0;

    static IntakeResult Take(Installation central, Sender sender, byte[] bytes)
    {
        var authority = CertificateAuthority.Of(central);
        var admit = Examine(central, authority.Trust, sender, bytes);
        return central.Database.Write(sql =>
        {
            if (sender.LinkUnit is { } unit)
            {
                DeliveryOverview.NoteContact(sql, unit);
            }

            return admit(new Answering(sql, authority.Central, sender));
        });
    }

    /// <summary>Does the slow checks, and returns what is left to do in the transaction.</summary>
    static Func<Answering, IntakeResult> Examine(Installation central, TrustStore trust, Sender sender, byte[] bytes)
    {
        // Until a document is known to be the unit's own, a refusal names its bytes: a forgery must not clear the true file from an outbox.
        var (unit, hash) = (sender.LinkUnit, (string?)null);
        try
        {
            var envelope = Envelope.Open(new InputFile("", bytes));
            if (envelope.Is<Seal>())
            {
                var seal = envelope.As<Seal>();
                RequireOwn(sender, seal.Content.Unit);
                return answering => SealRegister.Admit(answering, seal);
            }

            if (!envelope.Is<HoursFile>() && !envelope.Is<RenewalRequest>())
            {
                throw new RefusedException("", envelope.Is<EnrolmentRequest>()
                    ? "this is an enrolment request, which an administrator answers with 'cogen-central edge enrol'."
                    : $"central takes in hours files, seals and renewal requests, and this is of the kind '{envelope.Root.LocalName}'.");
            }

            var signer = envelope.Signer;
            if (trust.Doubt(signer, CertificateRole.Unit, signer.Validity.Start + Duration.FromDays(1)) is { } doubt)
            {
                throw new RefusedException("signer", doubt);
            }

            RequireOwn(sender, signer.Name);
            (unit, hash) = (signer.Name, envelope.Hash);
            return envelope.Is<HoursFile>() ? ExamineHours(trust.Require(envelope.As<HoursFile>())) : ExamineRenewal(central, envelope.As<RenewalRequest>());
        }
        catch (RefusedException refusal)
        {
            hash ??= Sha256.Of(bytes);
            return answering => answering.Refuse(unit, hash, refusal.Faults);
        }
    }

    static Func<Answering, IntakeResult> ExamineHours(Signed<HoursFile> signed)
    {
        RequireSignersUnit(signed.Signer, signed.Content.Unit);
        var file = new ExaminedFile(signed);
        return answering => FileAdmission.Repeat(answering, signed)
            ?? RefuseSigner(answering, signed.Envelope, signed.Content.SignedAt)
            ?? FileAdmission.Admit(answering, file);
    }

    static Func<Answering, IntakeResult> ExamineRenewal(Installation central, Signed<RenewalRequest> request)
    {
        var (unit, signer) = (request.Content.Unit, request.Signer);
        RequireSignersUnit(signer, unit);
        return answering =>
        {
            if (RefuseSigner(answering, request.Envelope, Instant.MaxValue) is { } refusal)
            {
                return refusal;
            }

            if (answering.Sql.Now > signer.Validity.End && !(answering.Sender.LinkUnit is null && answering.Sender.Actor.Has(Role.Administrator)))
            {
                return answering.Refuse(unit, request.Hash, [new Fault("signer", "the certificate has expired. An administrator at central must upload this request.")]);
            }

            Enrolments.Renew(central, answering.Sql, answering.Sender.Actor, request);
            return EarlierAcceptance(answering.Sql, unit, request.Hash) is { } earlier ? answering.Again(earlier) : answering.Answer(unit, request.Hash, null, [], []);
        };
    }

    /// <summary>A thief can put any date in a file, so one under a revoked key is taken only from staff, and only if it is dated before the revocation.</summary>
    static IntakeResult? RefuseSigner(Answering answering, Envelope document, Instant signedAt)
    {
        var sender = answering.Sender;
        var doubt = Enrolments.NewestFor(answering.Sql, document.Signer) switch
        {
            null => $"the key of {document.Signer} is not enrolled. Enrol the edge again.",
            { RevokedFrom: { } from } when signedAt >= from || sender.LinkUnit is not null || !sender.Actor.IsStaff =>
                $"the edge's key was revoked from {from.ToUtcText()}. Only central's staff can upload what it signed before then.",
            _ => null,
        };
        return doubt is null ? null : answering.Refuse(document.Signer.Name, document.Hash, [new Fault("signer", doubt)]);
    }

    static string? EarlierAcceptance(Sql sql, string unit, string document) =>
        sql.First<string>("SELECT hash FROM receipts WHERE unit = @unit AND document = @document AND cause IS NULL", new { unit, document });

    static void RequireOwn(Sender sender, string unit)
    {
        if (!sender.SpeaksFor(unit))
        {
            throw new RefusedException("unit", $"this is another unit's document: it is of {unit}, and came from {sender.LinkUnit ?? sender.Actor.Name}.");
        }
    }

    static void RequireSignersUnit(Certificate signer, string unit)
    {
        if (signer.Name != unit)
        {
            throw new RefusedException("unit", $"this is another unit's document: it is for {unit}, and was signed by {signer.Name}.");
        }
    }
}
