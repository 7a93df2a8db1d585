namespace Cogeneration.Core.Quantities;

/// <summary>Annex I.2.2.1: the secondary quantities of one hour. Two are equal when their contents are.</summary>
public sealed record SecondaryHour(Instant Start, IReadOnlyList<SecondaryQuantity> Quantities)
{
    public SecondaryQuantity? Find(string name)
    {
        for (var i = 0; i < Quantities.Count; i++)
        {
            if (Quantities[i].Name == name)
            {
                return Quantities[i];
            }
        }

        return null;
    }

    public bool Equals(SecondaryHour? other) => other is not null && Start == other.Start && Quantities.SequenceEqual(other.Quantities);

    public override int GetHashCode() => HashCode.Combine(Start, Quantities.Count);
}
