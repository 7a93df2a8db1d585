using Cogeneration.Core.Faults;
using Cogeneration.Documents.Hours;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Enrolment;

namespace Cogeneration.Operations.Intake;

/// <summary>An edge restored from a backup numbers its files again from an earlier point. So does a copy made to cheat, and only a person can tell which it is.</summary>
public static class RestoredEdge
{
    /// <summary>
    /// Begins a new sequence with the unit's held files, which then count. Nothing is removed. Returns their new receipts,
    /// which also go to the edge. Where the held files contradict one another, the latest to arrive are taken and the others stay held.
    /// </summary>
    public static IReadOnlyList<IntakeResult> Accept(Installation central, Actor actor, string unit, string reason)
    {
        actor.Require(Role.Administrator);
        if (string.IsNullOrWhiteSpace(reason))
        {
            throw new RefusedException("", "give the reason why the edge's sequence was broken.");
        }

        var signer = CertificateAuthority.Of(central).Central;
        return central.Database.Write(sql =>
        {
            var current = EdgeSequence.Current(sql, unit) ?? throw new NotFoundException($"unit '{unit}' has no enrolled edge.");
            var held = sql.List<PlantFile>($"SELECT f.* FROM plant_files f JOIN edges e ON e.id = @Id WHERE {DeliveryOverview.HeldFiles} ORDER BY f.id DESC", new { current.Id });
            if (held.Count == 0 || Revocations.KeyRevokedFrom(sql, unit, current.KeyId) is not null)
            {
                throw new RefusedException("", held.Count == 0
                    ? $"central holds no file of unit {unit} back. Let the restored edge send one first."
                    : $"the key of unit {unit} is revoked. Enrol a new edge instead.");
            }

            var taken = Consistent(held);
            EdgeSequence.Open(sql, actor, unit, current.KeyId, taken[0].Sequence, reason);
            sql.Audit(actor, "edge.accept", unit, $"{taken.Count} held files from {taken[0].Sequence}, where central had reached {current.LastSequence}: {reason}");
            var answering = new Answering(sql, signer, new Sender(actor));
            return taken.ConvertAll(row =>
            {
                var file = new ExaminedFile(SignedStore.Read<HoursFile>(sql, row.Hash));
                var result = FileAdmission.Store(answering, file, EdgeSequence.Current(sql, unit)!.Fit(sql, file.Signed), row.Id);
                PlantMessages.Queue(sql, unit, MessageKind.Receipt, result.Receipt.Hash);
                return result;
            });
        });
    }

    static List<PlantFile> Consistent(List<PlantFile> newestFirst)
    {
        var taken = new SortedDictionary<long, PlantFile>();
        var left = new HashSet<string?>();
        foreach (var file in newestFirst)
        {
            if (taken.ContainsKey(file.Sequence)
                || (taken.TryGetValue(file.Sequence - 1, out var before) && before.Hash != file.Previous)
                || (taken.TryGetValue(file.Sequence + 1, out var after) && after.Previous != file.Hash))
            {
                left.Add(file.Hash);
            }
            else
            {
                taken[file.Sequence] = file;
            }
        }

        // Whatever descends from a file that was left is of the same abandoned branch.
        return [.. taken.Values.Where(file => !(left.Contains(file.Previous) && left.Add(file.Hash)))];
    }
}
