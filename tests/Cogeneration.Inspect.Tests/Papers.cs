using Cogeneration.Core.Calendar;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Inspect.Tests;

/// <summary>One genuine document of each kind.</summary>
static class Papers
{
    public static Instant At { get; } = Instant.FromUtc(2026, 4, 1, 6, 0);

    public static Instant Hour { get; } = Instant.FromUtc(2026, 3, 10, 8, 0);

    public static Signed<Seal> Seal { get; } = Plants.SealOf(Plants.Edge);

    public static Signed<HoursFile> File { get; } = Interim(NewEdge());

    public static TestEdge NewEdge(Signer? signer = null) => new(signer ?? Plants.Edge, new FakeTimeProvider(At.ToDateTimeOffset())) { Seals = [Seal.Hash] };

    public static Signed<HoursFile> Interim(TestEdge edge, int hour = 0) => edge.Interim(edge.Hour(Hour + (Instants.Hour * hour)));

    public static Signed<Receipt> ReceiptOf(Signed<HoursFile> file) =>
        new Receipt(file.Content.Unit, file.Hash, file.Content.Sequence, file.Content.SignedAt, [], []).Sign(TestParties.Central);

    public static Signed<Receipt> ReceiptOf(Signed<Seal> seal) =>
        new Receipt(seal.Content.Unit, seal.Hash, null, seal.Content.SignedAt, [], []).Sign(TestParties.Central);

    public static byte[] OfKind(string kind) => kind switch
    {
        "file" => File.Bytes,
        "seal" => Seal.Bytes,
        "receipt" => ReceiptOf(File).Bytes,
        "refusal" => new Receipt("CHP-01", File.Hash, 1, At, [new("hour 3", "it is missing.")], []).Sign(TestParties.Central).Bytes,
        "request" => Plants.Request(Plants.Edge).Bytes,
        "revocation" => new Revocation("CHP-01", RevocationKind.Seal, Seal.Hash, Hour, "wire cut", At).Sign(TestParties.Central).Bytes,
        "heating" => new HeatingValues("CHP-01", "lhv", 3, At, [new(Hour, 10.25m), new(Hour + Instants.Hour, 10.5m)]).Sign(TestParties.Central).Bytes,
        "enrolment" => new EnrolmentRequest("CHP-01", At, "1.0.0").Sign(EnrolmentRequest.Provisional(Plants.Edge.Key, "CHP-01", At)).Bytes,
        "renewal" => new RenewalRequest("CHP-01", At).Sign(Plants.Edge).Bytes,
        "answer" => new EnrolmentAnswer("CHP-01", File.Hash, At, Plants.Edge.Certificate, TestParties.Authority.Certificate).Sign(TestParties.Central).Bytes,
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    /// <summary>Copies with one digit changed, at places spread evenly from the first digit to the last.</summary>
    public static IEnumerable<byte[]> WithOneDigitChanged(byte[] bytes, int copies)
    {
        var digits = Enumerable.Range(0, bytes.Length).Where(index => char.IsAsciiDigit((char)bytes[index])).ToList();
        foreach (var place in Enumerable.Range(0, digits.Count == 0 ? 0 : copies).Select(step => digits[step * (digits.Count - 1) / (copies - 1)]).Distinct())
        {
            var copy = bytes.ToArray();
            copy[place] = (byte)('0' + ((copy[place] - '0' + 1) % 10));
            yield return copy;
        }
    }
}
