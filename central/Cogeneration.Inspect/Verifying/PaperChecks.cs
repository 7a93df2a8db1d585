using Cogeneration.Core.Faults;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Inspect.Sealing;
using Cogeneration.Inspect.Showing;

namespace Cogeneration.Inspect.Verifying;

/// <summary>The checks of signed documents that are the same inside a bundle and outside it.</summary>
static class PaperChecks
{
    public static void Signatures(Examination exam, Papers papers, Trust trust)
    {
        var signers = papers.All.Select(paper => paper.Envelope.Signer).Distinct().ToList();
        var by = signers.Count <= 4 ? string.Join(", ", signers.Select(signer => $"'{signer.Name}'").Distinct()) : Say.Count(signers.Count, "trusted signer");
        exam.Record(
            "Signatures",
            $"{Say.Count(papers.All.Count, "document")}, unaltered and signed by {by}",
            papers.Unreadable.Concat(papers.All.SelectMany(paper => paper.Doubts(trust))));
    }

    public static void PlantFiles(Examination exam, Papers papers)
    {
        var files = papers.Of<HoursFile>();
        if (files.Count > 0)
        {
            exam.Record(
                "Plant files",
                $"{Say.Count(files.Sum(file => file.Content.Hours.Count), "hour")}, none doubled or missing; "
                    + $"{Say.Count(files.Sum(file => file.Content.Events.Count), "event")}, chained to the signed head",
                files.SelectMany(file => Within(file.Envelope, file.Faults().Concat(file.Content.LogBreaks(null))).Concat(RevokedKey(file, papers))));
        }
    }

    public static void Configurations(Examination exam, Papers papers)
    {
        var held = papers.Of<Seal>().Select(seal => (seal.Content.Configuration, seal.Content.Unit, seal.Content.Serials, seal.Envelope.Name))
            .Concat(papers.Of<SealRequest>().Select(request => (request.Content.Configuration, request.Content.Unit, request.Content.Serials, request.Envelope.Name)))
            .ToList();
        var faults = new FaultList();
        foreach (var (configuration, unit, serials, name) in held)
        {
            var meters = faults.Gather(() => SerialMatch.Of(SealedPlant.Read(configuration, unit, name), serials)) ?? [];
            foreach (var meter in meters.Where(meter => meter.Objection is not null))
            {
                exam.Note($"{name}, meter {meter.Meter}", $"the serial number '{meter.Configured}' was not read when the seal was requested.");
            }
        }

        if (held.Count > 0)
        {
            exam.Record("Configuration", "complete, and for the unit that the document names", faults.ToList());
        }
    }

    /// <summary>A receipt must agree with the document that it answers, where that is at hand.</summary>
    public static IEnumerable<Fault> ReceiptFaults(Signed<Receipt> receipt, Papers papers)
    {
        var answer = receipt.Content;
        (string Unit, long? Sequence)? answered =
            papers.Find<HoursFile>(answer.Document)?.Content is { } file ? (file.Unit, file.Sequence)
            : papers.Find<Seal>(answer.Document)?.Content is { } seal ? (seal.Unit, null)
            : null;
        return answer.Accepted && answered is { } named && named != (answer.Unit, answer.Sequence)
            ? [new Fault(receipt.Envelope.Name, "it names another unit or sequence number than the document that it accepts.")]
            : [];
    }

    public static IEnumerable<Fault> Within(Envelope document, IEnumerable<Fault> faults) =>
        faults.Select(fault => fault with { Where = fault.Where.Length == 0 ? document.Name : $"{document.Name}, {fault.Where}" });

    // A revocation may reach back. A file that central had accepted before it revoked the key stands, with its later hours unsealed.
    static IEnumerable<Fault> RevokedKey(Signed<HoursFile> file, Papers papers) =>
        from notice in papers.Of<Revocation>().Select(signed => signed.Content)
        where notice.Kind == RevocationKind.Key && notice.Subject == file.Signer.KeyId
            && file.Content.SignedAt >= notice.From && !(papers.AcceptedAt(file.Hash) <= notice.SignedAt)
        select new Fault(file.Envelope.Name, $"it was signed with a revoked key: {DocumentSections.Revoked(notice)}");
}
