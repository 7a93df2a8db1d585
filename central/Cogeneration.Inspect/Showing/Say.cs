using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Keys;
using Cogeneration.Inspect.Verifying;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Inspect.Showing;

/// <summary>How recurring things are put into words.</summary>
static class Say
{
    public static string Count(long count, string one, string? many = null) => $"{Number(count, 0)} {(count == 1 ? one : many ?? one + "s")}";

    public static string Number(decimal value, int decimals) => Language.English.Number(value, decimals);

    public static string Euros(decimal eur) => $"{Number(eur, 2)} EUR";

    public static string Span(Interval interval) => $"{interval.Start.ToAthensText()} to {interval.End.ToAthensText()}";

    /// <summary>Enough of a hash to tell it from the others on a page.</summary>
    public static string Short(string hash) => hash[..Math.Min(16, hash.Length)];

    public static string Of(Outcome outcome) => outcome switch { Outcome.Passed => "passed", Outcome.Failed => "FAILED", _ => "not checked" };

    public static string Verdict(Examination exam) => exam.Verified ? "Verified" : $"NOT VERIFIED: {Count(exam.Findings.Count(), "finding")}";

    public static Facts Of(Certificate certificate) => new(
        ("Name", certificate.Name),
        ("Role", certificate.Role.ToWord()),
        ("Issuer", certificate.X509.Issuer),
        ("Valid", Span(certificate.Validity)),
        ("Fingerprint", certificate.Fingerprint),
        ("Key", certificate.KeyId));
}
