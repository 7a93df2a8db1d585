using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Evidence;
using Cogeneration.Inspect.Showing;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Inspect.Verifying;

/// <summary>
/// Verifies a bundle without believing central: its manifest shows only that nobody else changed the bundle.
/// The hours come from the plant's signature, the plant's key from the body's, and the amounts from recomputing.
/// </summary>
static class BundleExamination
{
    public static void Examine(Examination exam, Bundle bundle, Trust trust)
    {
        var manifest = bundle.Manifest.Content;
        exam.Subject = $"evidence bundle of unit {manifest.Unit}, {manifest.Runs[0].Month}, run {manifest.Runs[0].Id}";
        exam.Record("Manifest", $"signed by {bundle.Manifest.Signer} on {manifest.SignedAt.ToAthensText()}", trust.Doubts(bundle.Manifest));
        bundle.PassedOver.ToList().ForEach(name => exam.Note(name, "a desktop added this. It was not read."));
        if (!exam.Record("Members", $"{manifest.Members.Count}, each as the manifest lists it, and no other", bundle.Departures()))
        {
            exam.Skip("Statement", "these are not the members that central signed");
            return;
        }

        var papers = new Papers(bundle.Documents());
        PaperChecks.Signatures(exam, papers, trust);
        PaperChecks.PlantFiles(exam, papers);
        PaperChecks.Configurations(exam, papers);
        exam.Record("Receipts", "central accepted every file and seal", ReceiptFaults(papers));

        var faults = new FaultList();
        var runs = manifest.Runs.Select(links => faults.Gather(() => RecomputedRun.Of(bundle.Read(links), manifest.Unit, papers))).OfType<RecomputedRun>().ToList();
        var complete = !faults.Any;
        faults.AddRange(complete ? bundle.Unread().Select(name => new Fault(name, "this member has no place in a bundle, so no check covers it.")) : []);
        faults.AddRange(runs.SelectMany(run => run.PassedOver(papers)));
        exam.Record("Inputs", $"complete for {Say.Count(runs.Count, "run")}, with the hours taken from the plant's signed file", faults.ToList());
        if (complete)
        {
            Recompute(exam, bundle, papers, runs);
        }
        else
        {
            exam.Skip("Statement", "its inputs are not complete");
        }
    }

    static void Recompute(Examination exam, Bundle bundle, Papers papers, List<RecomputedRun> runs)
    {
        var first = runs[0];
        exam.Record("Seals", $"{first.Hours.Sealed} of {first.Hours.Hours.Count} hours sealed, for the key that signed them", runs.SelectMany(run => run.Hours.Findings));
        exam.Note(runs.SelectMany(run => run.Hours.Notes).Distinct());
        if (runs.Sum(run => run.Evidence.Substitutes.Count) is > 0 and var substitutes)
        {
            exam.Record("Substitutes", $"{substitutes}, each with the signed original and a second person's name", runs.SelectMany(SubstituteCheck.Faults));
        }

        var check = new StatementCheck(bundle, runs.ToDictionary(run => run.Links.Id));
        var expected = check.Expected(first);
        var differences = check.Faults();
        var agrees = exam.Record("Statement", differences.Count == 0 ? Amounts(first, expected) : "", differences);
        Remark(exam, papers, runs);
        exam.Sections.AddRange(agrees ? BundleSections.Statement(expected) : BundleSections.Amounts($"Recomputed amounts for {first.Links.Month}", first.Month.Statement));
        exam.Sections.AddRange(BundleSections.Terms(first.Evidence));
        exam.Sections.AddRange(DocumentSections.Of(papers.WithHash(first.Links.File).First(), inFull: false));
        exam.Sections.AddRange(first.Links.Seals.SelectMany(hash => SealSections.Outline(papers.Find<Seal>(hash)!)));
        exam.Sections.Add(DocumentSections.List(papers));
    }

    static string Amounts(RecomputedRun run, StatementDocument document) =>
        $"recomputed to the cent: {Say.Euros(document.Statement.NetEur)} net for {run.Links.Month}"
        + (document.AlreadyIssuedEur is { } issued ? $", {Say.Euros(issued)} issued before" : "")
        + (document.Corrections.Count > 0 ? $", {Say.Count(document.Corrections.Count, "correction")}" : "")
        + (document.TotalEur != document.Statement.NetEur ? $", {Say.Euros(document.TotalEur)} on this statement" : "");

    static void Remark(Examination exam, Papers papers, List<RecomputedRun> runs)
    {
        var first = runs[0];
        if (first.Evidence.Statement.Number is null)
        {
            exam.Note(RunEvidence.StatementFile, "it has no number: it is a draft, and was not issued.");
        }

        foreach (var (revision, accepted) in first.Revisions(papers).Where(revision => revision.AcceptedAt >= first.Links.At))
        {
            exam.Note(revision.Envelope.Name, $"this revision of the plant's file came on {accepted.ToAthensText()}, after the run. It is for a later run to settle.");
        }

        exam.Note(runs.SelectMany(SubstituteCheck.Notes));

        exam.Note("", "the terms and the market inputs are central's word. Compare them with the contract and the published results.");
    }

    static IEnumerable<Fault> ReceiptFaults(Papers papers) =>
        papers.Of<HoursFile>().Select(file => file.Envelope).Concat(papers.Of<Seal>().Select(seal => seal.Envelope))
            .Where(document => papers.AcceptedAt(document.Hash) is null)
            .Select(document => new Fault(document.Name, "the bundle holds no receipt that accepts it."))
            .Concat(papers.Of<Receipt>().SelectMany(receipt => PaperChecks.ReceiptFaults(receipt, papers)));
}
