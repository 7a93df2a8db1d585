using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Seals;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Readings;
using Cogeneration.Metering.Hours;
using Cogeneration.Metering.Tracks;

namespace Cogeneration.EdgeStore.Hours;

/// <summary>Computes one hour from a checkpoint and the readings around it. Closing, revising and auditing all go through here.</summary>
/// <param name="lastBatch">How far the findings reach. Later batches are not looked at.</param>
sealed class HourComputer(EdgeDatabase database, Eras eras, SealCover cover, long lastBatch)
{
    /// <param name="bridges">The gaps that span the hour's end.</param>
    public ReportedHour Compute(
        Instant start, Cursor checkpoint, IEnumerable<Bridge> bridges, IReadOnlyList<TrackDoubt> doubts, IReadOnlyDictionary<string, decimal> series)
    {
        // The reading that ends the hour's last step comes within maxGap, or else has a bridge, and is decided on within maxGap more.
        var endMs = start.Ms() + Milliseconds.Hour;
        var untilMs = endMs + (2 * (long)eras.All().Max(era => era.MaxGap).TotalMilliseconds) + 1;
        var follower = new Follower(eras, checkpoint, keepSamples: true);
        var digest = checkpoint.At.Hash;
        foreach (var stored in database.BatchesAfter(checkpoint.At, lastBatch))
        {
            follower.Take(stored, untilMs);
            digest = stored.Batch.FirstMs < endMs ? stored.Hash : digest;
            if (follower.At.HorizonMs >= untilMs || (follower.At.HorizonMs >= endMs && follower.Tracks.AllReach(endMs)))
            {
                break;
            }
        }

        foreach (var bridge in bridges)
        {
            follower.Tracks.Extend(bridge);
        }

        return Judge(start, follower.Tracks, doubts, series) with { ReadingsDigest = Convert.ToHexStringLower(digest) };
    }

    /// <summary>An hour whose readings are pruned keeps its values. It can still lose its flags, and never regains them.</summary>
    public ReportedHour Reconsider(ReportedHour before, IReadOnlyList<TrackDoubt> doubts)
    {
        var blank = Judge(before.Start, new TrackSet(eras.RulesOf(1), saved: null, keepSamples: true), doubts, new Dictionary<string, decimal>()).Hour;
        IEnumerable<Reason> Later(SecondaryQuantity quantity)
        {
            var stoodIn = quantity.Reasons.Where(reason => reason.Kind == ReasonKind.StandIn).Select(reason => reason.Point).ToList();
            var ofChecks = stoodIn.Count == 0 ? [] : doubts.Select(doubt => new Reason(doubt.Kind, doubt.PointName()));
            return (blank.Find(quantity.Name)?.Reasons ?? []).Concat(ofChecks)
                .Where(reason => reason.Kind != ReasonKind.Missing && !stoodIn.Contains(reason.Point));
        }

        List<SecondaryQuantity> quantities =
            [.. before.Hour.Quantities.Select(quantity => Later(quantity).Aggregate(quantity, (q, reason) => q.Doubted(reason)))];
        return before with { Hour = before.Hour with { Quantities = quantities } };
    }

    ReportedHour Judge(Instant start, TrackSet tracks, IReadOnlyList<TrackDoubt> doubts, IReadOnlyDictionary<string, decimal> series)
    {
        var parts = eras.Within(start, start + Instants.Hour);
        var hour = new HourEvidence(start, [.. parts.Select(part => part.Part)], tracks, doubts, series).Compute();
        if (database.ClockDoubtedIn(start.Ms(), start.Ms() + Milliseconds.Hour))
        {
            hour = hour with { Quantities = [.. hour.Quantities.Select(quantity => quantity.Doubted(new Reason(ReasonKind.Clock)))] };
        }

        List<string> seals = parts.Any(part => part.Era.Seal is null) ? [] : [.. parts.Select(part => part.Era.Seal!).Distinct()];
        bool covered;
        if (parts.Skip(1).All(part => part.Part.Rules.Plant == parts[0].Part.Rules.Plant))
        {
            // A seal that only prolongs another is taken up some seconds after it begins, and those seconds must not cost the hour.
            seals = seals.FindAll(seal => cover.InForceOf(seal) is { } force && force.Start < start + Instants.Hour && force.End > start) is [_, ..] live
                ? live
                : seals;
            covered = cover.GapIn(start, seals) is null;
        }
        else
        {
            // It is not enough that the seals together span the hour: each must have been in force while its configuration ran.
            covered = cover.GapIn(start, seals) is null
                && parts.All(part => cover.InForceOf(part.Era.Seal!) is { } force && force.Start <= part.Part.Start && force.End >= part.Part.End);
        }

        return new ReportedHour(covered ? hour : SealCover.Unsealed(hour), seals);
    }
}
