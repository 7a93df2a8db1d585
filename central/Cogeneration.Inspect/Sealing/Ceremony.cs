using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;

namespace Cogeneration.Inspect.Sealing;

/// <summary>What the inspector adds to a request.</summary>
/// <param name="Despite">Why the review's objections need not stand. It is written into the seal, with them.</param>
sealed record Ceremony(Instant From, Instant Until, IReadOnlyList<string> PhysicalSeals, string? Inspector, string? Remarks, string? Despite)
{
    const int LongestLabel = 200;
    const int LongestRemark = 4000;

    public Signed<Seal> Grant(Review review, Signer body, Instant now)
    {
        var faults = new FaultList();
        faults.AddRange(Faults(now));
        faults.AddRange(FaultsOf(body.Certificate, now));
        if (review.Objections.Count > 0 && string.IsNullOrWhiteSpace(Despite))
        {
            faults.AddRange(review.Objections);
            faults.Add("", "nothing was sealed. To seal in spite of the review, give your reason with --despite: it is written into the seal.");
        }

        faults.ThrowIfAny();
        string[] overruled = review.Objections.Count == 0 ? [] : [.. review.Objections.Select(objection => $"Objection: {objection}"), $"Sealed in spite of this: {Despite}"];
        var remarks = string.Join('\n', overruled.Prepend(Remarks)).Trim();
        var seal = Seal.For(review.Request, now, new Interval(From, Until), PhysicalSeals) with
        {
            Previous = review.Previous?.Hash,
            Inspector = Inspector,
            Remarks = remarks.Length == 0 ? null : remarks,
        };
        return seal.Sign(body);
    }

    static IEnumerable<Fault> FaultsOf(Certificate certificate, Instant now)
    {
        var alone = new TrustStore([certificate]);
        return alone.Doubt(certificate, CertificateRole.Body, now) is { } doubt ? [new Fault("--cert", doubt)] : [];
    }

    IEnumerable<Fault> Faults(Instant now)
    {
        if (Until <= Instant.Max(From, now))
        {
            yield return new Fault("--until", $"the seal must end after {Instant.Max(From, now).ToAthensText()}, or it covers no hour.");
        }

        var labels = PhysicalSeals.Select(number => (Option: "--physical-seal", Text: (string?)number)).Append((Option: "--inspector", Text: Inspector));
        foreach (var label in labels.Where(label => label.Text is { } text && (text.Length is 0 or > LongestLabel || text.Any(char.IsControl))))
        {
            yield return new Fault(label.Option, $"give 1 to {LongestLabel} characters on one line.");
        }

        foreach (var twice in PhysicalSeals.CountBy(number => number).Where(count => count.Value > 1))
        {
            yield return new Fault("--physical-seal", $"'{twice.Key}' is given more than once.");
        }

        if (Remarks?.Length > LongestRemark || Despite?.Length > LongestRemark)
        {
            yield return new Fault("", $"--remarks and --despite each take up to {LongestRemark:N0} characters.");
        }
    }
}
