using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Hours;

namespace Cogeneration.Documents.Seals;

/// <summary>Why an hour is not sealed.</summary>
public enum SealGap
{
    NoSeal,

    /// <summary>The hour names a seal that the judge does not hold.</summary>
    UnknownSeal,
    AnotherEdge,
    NotYetValid,
    Expired,
    Revoked,

    /// <summary>A later seal had taken over.</summary>
    Superseded,
}

/// <summary>
/// Which seals cover an hour: the one rule of edge, central and inspector. An hour is sealed if every seal that it names is
/// known, is for this unit and this edge's key and is in force in that hour, and together they leave no moment of it out.
/// </summary>
public sealed class SealCover
{
    /// <summary>Our reading: a seal stays in force this long after its successor is signed and valid, which is the time to install that one.</summary>
    public static readonly Duration Handover = Duration.FromHours(24);

    readonly Dictionary<string, InForce> seals = [];

    /// <param name="known">All seals of the unit that the judge accepts, those of earlier edges too.</param>
    public SealCover(string unit, string edgeKeyId, IEnumerable<SealTerm> known)
    {
        var terms = known.ToList();
        foreach (var term in terms)
        {
            var ends = terms.Where(later => Replaces(later, term)).Select(later => (At: Begins(later) + Handover, Why: SealGap.Superseded))
                .Append((term.RevokedFrom ?? Instant.MaxValue, SealGap.Revoked))
                .Append((term.Validity.End, SealGap.Expired));
            var (until, why) = ends.MinBy(end => end.Item1);
            seals[term.Hash] = new InForce(term.Unit == unit && term.EdgeKeyId == edgeKeyId, term.Validity.Start, until, why);
        }
    }

    /// <summary>When a seal is in force for this edge; null if it never is.</summary>
    public Interval? InForceOf(string sealHash) =>
        seals.TryGetValue(sealHash, out var seal) && seal.IsOurs && seal.From < seal.Until ? new Interval(seal.From, seal.Until) : null;

    /// <summary>Null if the hour is sealed.</summary>
    public SealGap? GapIn(Instant hourStart, IReadOnlyList<string> namedSeals)
    {
        var end = hourStart + Instants.Hour;
        var named = new List<InForce>(namedSeals.Count);
        foreach (var hash in namedSeals)
        {
            SealGap? gap = !seals.TryGetValue(hash, out var seal) ? SealGap.UnknownSeal
                : !seal.IsOurs ? SealGap.AnotherEdge
                : seal.Until <= Instant.Max(hourStart, seal.From) ? seal.EndsBecause
                : seal.From >= end ? SealGap.NotYetValid
                : null;
            if (gap is not null)
            {
                return gap;
            }

            named.Add(seal!);
        }

        named.Sort((a, b) => a.From.CompareTo(b.From));
        var (reached, why) = (hourStart, named.Count == 0 ? SealGap.NoSeal : SealGap.NotYetValid);
        foreach (var seal in named)
        {
            if (seal.From <= reached && seal.Until > reached)
            {
                (reached, why) = (seal.Until, seal.EndsBecause);
            }
        }

        return reached >= end ? null : why;
    }

    /// <summary>The hour as reported if it is sealed, and otherwise with every quantity doubted as <c>unsealed</c>.</summary>
    public SecondaryHour Judge(ReportedHour reported) => GapIn(reported.Start, reported.Seals) is null ? reported.Hour : Unsealed(reported.Hour);

    public static SecondaryHour Unsealed(SecondaryHour hour) =>
        hour with { Quantities = [.. hour.Quantities.Select(quantity => quantity.Doubted(new Reason(ReasonKind.Unsealed)))] };

    static Instant Begins(SealTerm seal) => Instant.Max(seal.SignedAt, seal.Validity.Start);

    // A seal that was revoked from its very beginning was a mistake, and replaces nothing.
    static bool Replaces(SealTerm later, SealTerm earlier) =>
        later.Unit == earlier.Unit && (later.Previous == earlier.Hash || (later.SignedAt > earlier.SignedAt && Begins(later) > Begins(earlier)))
        && !(later.RevokedFrom <= Begins(later));

    sealed record InForce(bool IsOurs, Instant From, Instant Until, SealGap EndsBecause);
}
