using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Inspect.Showing;

namespace Cogeneration.Inspect.Verifying;

/// <summary>A signed file's hours, judged against seals by the rule that edge and central apply.</summary>
/// <param name="Hours">In order. One that no seal covers is doubted as unsealed.</param>
/// <param name="Findings">Broken links between the file and the seals.</param>
/// <param name="Notes">Hours that are unsealed for a plain reason.</param>
sealed record SealedHours(IReadOnlyList<SecondaryHour> Hours, int Sealed, IReadOnlyList<Fault> Findings, IReadOnlyList<Fault> Notes)
{
    public static SealedHours Judge(Signed<HoursFile> signed, IReadOnlyList<Signed<Seal>> seals, IReadOnlyList<Revocation> revocations)
    {
        var (file, key, name) = (signed.Content, signed.Signer.KeyId, signed.Envelope.Name);
        var cover = new SealCover(file.Unit, key, seals.Select(seal => SealTerm.Of(seal).With(revocations)));
        var hours = file.Hours.OrderBy(hour => hour.Start).ToList();
        var gaps = hours.ToLookup(hour => cover.GapIn(hour.Start, hour.Seals));
        var (findings, notes) = (new List<Fault>(), new List<Fault>());

        // Central issues the units' certificates. Only a body's seal shows that the key is in a plant, and not in central's own hands.
        if (!seals.Any(seal => seal.Content.Unit == file.Unit && seal.Content.EdgeKeyId == key))
        {
            findings.Add(new Fault(name, $"no seal vouches for the key that signed it ({Say.Short(key)}): "
                + (seals.Count == 0 ? "there is no seal at all." : "every seal here is the seal of another edge.")));
        }

        foreach (var gap in gaps.Where(gap => gap.Key is not null))
        {
            var unknown = gap.SelectMany(hour => hour.Seals).Except(seals.Select(seal => seal.Hash)).Take(3).Select(Say.Short);
            var why = gap.Key switch
            {
                SealGap.UnknownSeal => $"the seal named ({string.Join(", ", unknown)}) is not here. It was left out, or central never accepted it",
                SealGap.AnotherEdge => "the seal named is the seal of another edge",
                SealGap.NotYetValid => "the seal was not yet valid",
                SealGap.Expired => "the seal had expired",
                SealGap.Revoked => "the seal, or its edge's key, was revoked",
                SealGap.Superseded => "a later seal had taken over",
                _ => "the edge had no seal",
            };
            var fault = new Fault(name, $"unsealed for {Say.Count(gap.Count(), "hour")}, first at {gap.First().Start.ToAthensText()}: {why}.");
            (gap.Key is SealGap.UnknownSeal or SealGap.AnotherEdge ? findings : notes).Add(fault);
        }

        return new SealedHours([.. hours.Select(cover.Judge)], gaps[null].Count(), findings, notes);
    }
}
