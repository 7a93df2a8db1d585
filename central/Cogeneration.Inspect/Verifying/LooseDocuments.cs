using Cogeneration.Core.Faults;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Evidence;
using Cogeneration.Inspect.Showing;

namespace Cogeneration.Inspect.Verifying;

/// <summary>Documents outside a bundle. Each is checked alone, and against whichever of its neighbours were given with it.</summary>
static class LooseDocuments
{
    const int MostDescribed = 12;

    public static void Examine(Examination exam, Papers papers, Trust trust)
    {
        if (papers.All.Count > 0)
        {
            exam.Subject = string.Join(", ", papers.All.CountBy(paper => paper.Kind).Select(kind => papers.All.Count == 1 ? kind.Key : Say.Count(kind.Value, kind.Key)));
        }

        PaperChecks.Signatures(exam, papers, trust);
        PaperChecks.PlantFiles(exam, papers);
        Sequence(exam, papers);
        PaperChecks.Configurations(exam, papers);
        Seals(exam, papers);
        Receipts(exam, papers);
        if (papers.Of<Manifest>().Count > 0)
        {
            exam.Skip("Members", "name the zip or its unpacked folder, and not the manifest, to check them");
        }

        if (papers.All.Count <= MostDescribed)
        {
            exam.Sections.AddRange(papers.All.SelectMany(paper => DocumentSections.Of(paper, inFull: false)));
        }
        else
        {
            exam.Sections.AddRange([DocumentSections.List(papers), .. papers.Of<Seal>().SelectMany(SealSections.Outline)]);
        }
    }

    static void Sequence(Examination exam, Papers papers)
    {
        var (faults, links) = (new List<Fault>(), 0);
        foreach (var edge in papers.Of<HoursFile>().DistinctBy(file => file.Hash).GroupBy(file => (file.Content.Unit, file.Signer.KeyId)))
        {
            var files = edge.OrderBy(file => file.Content.Sequence).ToList();
            var absent = 0L;
            foreach (var (before, file) in files.Zip(files.Skip(1)))
            {
                var step = file.Content.Sequence - before.Content.Sequence;
                (links, absent) = (links + (step == 1 ? 1 : 0), absent + Math.Max(step - 1, 0));
                faults.AddRange(Breaks(before, file, step));
            }

            if (absent > 0)
            {
                var (first, last) = (files[0].Content.Sequence, files[^1].Content.Sequence);
                exam.Note($"unit {edge.Key.Unit}", $"between files {first} and {last}, {Say.Number(absent, 0)} of the sequence are not here.");
            }
        }

        if (links > 0 || faults.Count > 0)
        {
            exam.Record("Sequence", $"{Say.Count(links, "link")} from a file to the one before, and the event log unbroken across them", faults);
        }
    }

    static IEnumerable<Fault> Breaks(Signed<HoursFile> before, Signed<HoursFile> file, long step)
    {
        var (name, other) = (file.Envelope.Name, before.Envelope.Name);
        return step switch
        {
            0 => [new Fault(name, $"{other} is also file {file.Content.Sequence}, with other content: the sequence forked, as when an edge is restored from an old copy.")],
            1 when file.Content.Previous != before.Hash => [new Fault(name, $"it does not follow {other}: the file before it was another.")],
            1 => PaperChecks.Within(file.Envelope, file.Content.LogBreaks(before.Content.LogHead)),
            _ when file.Content.LogHead.Sequence < before.Content.LogHead.Sequence => [new Fault(name, $"its event log is shorter than that of {other}: it was rolled back.")],
            _ => [],
        };
    }

    static void Seals(Examination exam, Papers papers)
    {
        var (files, seals) = (papers.Of<HoursFile>(), papers.Of<Seal>());
        var revocations = papers.Of<Revocation>().Select(notice => notice.Content).ToList();
        foreach (var notice in revocations.Where(notice => papers.Find<Seal>(notice.Subject) is not null))
        {
            exam.Note(papers.Find<Seal>(notice.Subject)!.Envelope.Name, DocumentSections.Revoked(notice));
        }

        if (files.Count > 0 && seals.Count == 0)
        {
            exam.Skip("Seals", "name the plant's seals after the file, to judge its hours against them");
        }
        else if (files.Count > 0)
        {
            var judged = files.Select(file => SealedHours.Judge(file, seals, revocations)).ToList();
            exam.Note(judged.SelectMany(hours => hours.Notes));
            exam.Record(
                "Seals",
                $"{Say.Number(judged.Sum(hours => hours.Sealed), 0)} of {Say.Count(judged.Sum(hours => hours.Hours.Count), "hour")} sealed",
                judged.SelectMany(hours => hours.Findings));
        }
    }

    static void Receipts(Examination exam, Papers papers)
    {
        var receipts = papers.Of<Receipt>();
        foreach (var refusal in receipts.Where(receipt => !receipt.Content.Accepted))
        {
            exam.Note(refusal.Envelope.Name, $"this receipt is a refusal: {refusal.Content.Faults[0]}");
        }

        var answered = receipts.ToLookup(receipt => papers.WithHash(receipt.Content.Document).Any());
        if (answered[true].Any())
        {
            exam.Record("Receipts", $"{answered[true].Count()} matched to a document here", receipts.SelectMany(receipt => PaperChecks.ReceiptFaults(receipt, papers)));
        }

        if (answered[false].FirstOrDefault() is { } stray)
        {
            exam.Skip("Receipts", $"{answered[false].Count()} for a document that is not here, such as {Say.Short(stray.Content.Document)} in {stray.Envelope.Name}");
        }
    }
}
