using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Evidence;
using Cogeneration.Settlement;
using Cogeneration.Settlement.Repairs;

namespace Cogeneration.Inspect.Verifying;

/// <summary>A run settled again: the signed file's hours, judged against the seals, with the substitutes, under the bundle's terms and market inputs.</summary>
sealed record RecomputedRun(RunEvidence Evidence, Signed<HoursFile> File, SealedHours Hours, SettledMonth Month)
{
    public RunLinks Links => Evidence.Links;

    /// <summary>Refuses a run that lacks a document or an input, or whose parts are of different units or months.</summary>
    public static RecomputedRun Of(RunEvidence run, string unit, Papers papers)
    {
        var (links, where, faults) = (run.Links, $"run {run.Links.Id}", new FaultList());
        List<Signed<T>> Linked<T>(string kind, params IEnumerable<string> hashes)
            where T : IDocument<T> =>
        [
            .. hashes.Select(hash => faults.Gather(() => papers.Find<T>(hash)
                ?? throw new RefusedException(where, $"it rests on the {kind} {hash}, and the bundle holds no such document intact."))).OfType<Signed<T>>(),
        ];

        var files = Linked<HoursFile>("plant file", links.File);
        var seals = Linked<Seal>("seal", links.Seals);
        var revocations = Linked<Revocation>("revocation", links.Revocations);
        if (files is [var found] && (found.Content.Unit, found.Content.Month) != (unit, links.Month))
        {
            faults.Add(found.Envelope.Name, $"run {links.Id} is for {unit}, {links.Month}, and this is the file of {found.Content.Unit}, "
                + $"{found.Content.Month?.ToString() ?? "interim"}: another file was replayed in its place.");
        }

        if ((run.Inputs.Terms.Unit, run.Inputs.Terms.Month) != (unit, links.Month))
        {
            faults.Add(where, $"it is for {unit}, {links.Month}, and its terms are those of {run.Inputs.Terms.Unit}, {run.Inputs.Terms.Month}.");
        }

        if (run.Statement.Statement.RulesVersion != Calculation.RulesVersion)
        {
            faults.Add(where, $"it was settled under the rules '{run.Statement.Statement.RulesVersion}', and this release has '{Calculation.RulesVersion}'. "
                + "Verify it with a release that has those rules.");
        }

        faults.ThrowIfAny();
        var hours = SealedHours.Judge(files[0], seals, [.. revocations.Select(notice => notice.Content)]);
        try
        {
            return new RecomputedRun(run, files[0], hours, Calculation.Settle(run.Inputs with { Hours = Substitution.Apply(hours.Hours, run.Substitutes) }));
        }
        catch (RefusedException refusal)
        {
            throw new RefusedException([.. refusal.Faults.Select(fault => fault with { Where = $"{where}, {fault.Where}".TrimEnd(',', ' ') })]);
        }
    }

    /// <summary>A revision replaces the monthly file, so a run must use the last one that central had accepted.</summary>
    public IEnumerable<(Signed<HoursFile> File, Instant AcceptedAt)> Revisions(Papers papers) =>
        from other in papers.Of<HoursFile>()
        where other.Content.Month == Links.Month && other.Signer.KeyId == File.Signer.KeyId
            && other.Content.Sequence > File.Content.Sequence && other.Content.SignedAt >= File.Content.SignedAt
        let accepted = papers.AcceptedAt(other.Hash)
        where accepted is not null
        select (other, accepted.Value);

    /// <summary>What bears on the month, was known to central before the run by the bundle's own showing, and was not used.</summary>
    public IEnumerable<Fault> PassedOver(Papers papers)
    {
        var replays = Revisions(papers).Where(revision => revision.AcceptedAt < Links.At).Select(revision => new Fault(
            File.Envelope.Name,
            $"an old file was replayed: central had accepted its revision, {revision.File.Envelope.Name}, on {revision.AcceptedAt.ToAthensText()}, before run {Links.Id}."));
        var end = Links.Month.End;
        var seals = papers.Of<Seal>().Where(seal => seal.Content.Validity.Start < end && papers.AcceptedAt(seal.Hash) < Links.At).Select(seal => seal.Envelope);
        var revocations = papers.Of<Revocation>().Where(notice => notice.Content.From < end && notice.Content.SignedAt < Links.At).Select(notice => notice.Envelope);
        return replays.Concat(seals.Concat(revocations).ExceptBy(Links.Seals.Concat(Links.Revocations), document => document.Hash)
            .Select(document => new Fault($"run {Links.Id}", $"it leaves out the {document.Root.LocalName} {document.Name}, which central already had.")));
    }
}
