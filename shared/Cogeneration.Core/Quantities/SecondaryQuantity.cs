namespace Cogeneration.Core.Quantities;

/// <summary>
/// One quantity of one hour, in kWh, with its reliability flag. Where the flag is false the value covers only what is known.
/// The reasons say why a flag is false; <see cref="ReasonKind.StandIn"/> alone goes with a true one.
/// </summary>
public sealed record SecondaryQuantity(string Name, decimal Kwh, bool Reliable, IReadOnlyList<Reason> Reasons)
{
    /// <summary>Fuel, on the lower heating value.</summary>
    public const string Fuel = "fc";

    /// <summary>Electricity at the generator terminals.</summary>
    public const string Electricity = "ec";

    public const string UsefulHeat = "hchp";

    /// <summary>The output that the same fuel gives in full condensing.</summary>
    public const string FullCondensing = "emax";

    /// <summary>The same value, no longer reliable, for one more reason.</summary>
    public SecondaryQuantity Doubted(Reason reason) => this with { Reliable = false, Reasons = Reasons.Contains(reason) ? Reasons : [.. Reasons, reason] };

    public bool Equals(SecondaryQuantity? other) =>
        other is not null && Name == other.Name && Kwh == other.Kwh && Reliable == other.Reliable && Reasons.SequenceEqual(other.Reasons);

    public override int GetHashCode() => HashCode.Combine(Name, Kwh, Reliable);
}
