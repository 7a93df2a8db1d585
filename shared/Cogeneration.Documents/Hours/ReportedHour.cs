using Cogeneration.Core.Quantities;

namespace Cogeneration.Documents.Hours;

/// <summary>An hour as the edge reports it.</summary>
/// <param name="Seals">The hashes of the seals that it was computed under: none if unsealed, two if it was resealed within the hour.</param>
/// <param name="ReadingsDigest">SHA-256 of the stored readings behind it, by which an inspector can tell that none was edited since.</param>
public sealed record ReportedHour(SecondaryHour Hour, IReadOnlyList<string> Seals, string? ReadingsDigest = null)
{
    public Instant Start => Hour.Start;

    public bool Equals(ReportedHour? other) => other is not null && Hour == other.Hour && Seals.SequenceEqual(other.Seals) && ReadingsDigest == other.ReadingsDigest;

    public override int GetHashCode() => Hour.GetHashCode();
}
