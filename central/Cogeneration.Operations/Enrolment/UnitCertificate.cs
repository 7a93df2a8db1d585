namespace Cogeneration.Operations.Enrolment;

/// <summary>A certificate that central issued to a unit's edge.</summary>
/// <param name="Answer">The hash of the document that carries it.</param>
/// <param name="RevokedFrom">When its key stopped being believed, if it has.</param>
public sealed record UnitCertificate(string Unit, string Fingerprint, string KeyId, Instant ValidFrom, Instant ValidUntil, Instant IssuedAt, string Answer, Instant? RevokedFrom);
