using System.Globalization;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Signing;
using Cogeneration.Evidence;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Enrolment;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Seals;
using Cogeneration.Operations.Statements;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Evidence;

/// <summary>Annex I.1.3: all that a statement rests on, for a certification body or the producer to check with no access to central.</summary>
public static class EvidenceBundles
{
    /// <summary>
    /// The zip, under a name of plain characters. It is made from what the run froze, and holds nothing of any other unit.
    /// A run that is not issued gives the bundle of its draft.
    /// </summary>
    public static InputFile Export(Installation central, Actor actor, long run)
    {
        var subject = RunLog.Seen(central, actor, run, "evidence bundle");
        var (runs, documents) = central.Database.Read(sql => Gather(central, sql, actor, subject));
        var name = $"{subject.Unit}-{subject.Month}-{(subject.StatementNumber is { } number ? $"statement-{number}" : $"run-{run}")}-evidence.zip";
        return new InputFile(name, BundleWriter.Write(runs, documents, CertificateAuthority.Of(central).Central, central.Now));
    }

    static (List<RunEvidence> Runs, List<Envelope> Documents) Gather(Installation central, Sql sql, Actor actor, Run subject)
    {
        var previous = StatementLog.OfRun(sql, subject.Id) is { } issued ? issued.PreviousRun : Draft.Of(central, sql, subject).Previous?.Run;
        var corrected = RunLog.Document(central, sql, subject).Corrections
            .Select(correction => StatementLog.OfRun(sql, long.Parse(correction.Run, CultureInfo.InvariantCulture))!);

        // A difference needs the run on each side of it, and nothing of what came before the earlier one.
        List<(long Run, long? Previous)> differences = [(subject.Id, previous), .. corrected.Select(statement => (statement.Run, statement.PreviousRun))];
        var earlier = differences.Where(link => link.Previous is not null).Select(link => (Run: link.Previous!.Value, Previous: (long?)null));

        var (runs, hashes) = (new List<RunEvidence>(), new List<string>());
        foreach (var link in differences.Concat(earlier).DistinctBy(link => link.Run))
        {
            var run = RunLog.IsSeen(sql, actor, link.Run) ? RunLog.Find(sql, link.Run)!
                : throw new ForbiddenException("this bundle holds a statement that was issued to another producer. Your certification body can check it.");
            var (inputs, plant, marks) = run.Frozen.Thaw(sql);
            var seals = SealRegister.Of(sql, run.Unit, plant.SealVersion);
            var revocations = Revocations.DocumentsOf(sql, run.Unit, plant.SealVersion);
            var links = new RunLinks(
                Id(run.Id), run.Month, run.RunAt, plant.File.Hash, [.. seals.Select(seal => seal.Hash)], revocations, link.Previous is { } before ? Id(before) : null);
            runs.Add(new RunEvidence(links, inputs, marks, RunLog.Document(central, sql, run)));
            hashes.AddRange([plant.File.Hash, plant.File.Receipt, .. seals.SelectMany(seal => new[] { seal.Hash, seal.Receipt }), .. revocations]);
        }

        // The file that stands today, so that a reader sees when the statement has been overtaken.
        if (PlantHours.MonthlyFile(sql, subject.Unit, subject.Month) is { } latest)
        {
            hashes.AddRange([latest.Hash, latest.Receipt]);
        }

        return (runs, [.. hashes.Distinct().Select(hash => Envelope.Open(SignedStore.FileOf(sql, hash)))]);
    }

    static string Id(long run) => run.ToString(CultureInfo.InvariantCulture);
}
