using Cogeneration.Settlement.Efficiencies;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Operations.Registry;

/// <summary>Directive 2012/27/EU, Annex I, Part II.</summary>
public enum Technology
{
    CombinedCycle,
    BackPressureTurbine,
    ExtractionCondensingTurbine,
    GasTurbine,
    Engine,
    Microturbine,
    StirlingEngine,
    FuelCell,
    SteamEngine,
    OrganicRankineCycle,
    Other,
}

public enum Grid
{
    Transmission,
    Distribution,
}

/// <summary>Art. 10.4.Γ. The last two are needed only by a unit that claims them.</summary>
public enum AttestationKind
{
    Technology,
    GasCustomer,
    Meters,
    SystemBoundary,
    HeatUse,
    FlueGasUse,
}

public sealed record Attestation : Permit
{
    public required AttestationKind Kind { get; init; }

    /// <summary>The code of the certification body that gave it.</summary>
    public required string Body { get; init; }
}

/// <summary>Art. 10.4 and 10.9. A unit may be entered before its papers are complete; <see cref="Eligibility"/> lists what it then lacks.</summary>
public sealed record Unit : RegistryEntry
{
    public required string Code { get; init; }

    public required string Name { get; init; }

    /// <summary>The producer's code.</summary>
    public required string Producer { get; init; }

    public required Scheme Scheme { get; init; }

    public required Technology Technology { get; init; }

    public required decimal InstalledMw { get; init; }

    public Grid? Grid { get; init; }

    public string? Eic { get; init; }

    public decimal? TechnicalMinimumMw { get; init; }

    /// <summary>The CHP part of the unit's usual output, which Art. 10.8.Γ compares with the technical minimum.</summary>
    public decimal? ChpOutputMw { get; init; }

    /// <summary>Art. 10.9.ΣΤ. Zero records that there was none.</summary>
    public decimal? InvestmentSubsidyEur { get; init; }

    /// <summary>The heat serves agriculture or district heating (Art. 10.4.Γ.5).</summary>
    public bool HeatForAgricultureOrDistrict { get; init; }

    /// <summary>The flue gas serves agriculture (Art. 10.4.Γ.6).</summary>
    public bool FlueGasForAgriculture { get; init; }

    public Permit? ProductionLicence { get; init; }

    public Permit? OperatingLicence { get; init; }

    /// <summary>The supplementary, fixed-tariff or premium contract.</summary>
    public Permit? Contract { get; init; }

    /// <summary>Art. 10.8.Ε: the entry in the transmission operator's registry of balancing units.</summary>
    public Permit? TransmissionRegistration { get; init; }

    public SpecialTerms? SpecialTerms { get; init; }

    public IReadOnlyList<Attestation> Attestations { get; init; } = [];

    /// <summary>What the EU tables need in order to propose reference efficiencies.</summary>
    public UnitDesign? Design { get; init; }

    public override (EntryKind Kind, string Subject) Identify() => (EntryKind.Unit, Code);

    internal override RegistryEntry Tidied() => this with { Eic = Eic is null ? null : CheckDigits.Compact(Eic) };

    internal override void Check(EntryCheck check)
    {
        check.Code(Code);
        check.Text("name", Name);
        check.Refers("producer", EntryKind.Producer, Producer);
        check.Within("installedMw", InstalledMw, 0.0001m, 10_000);
        check.Within("technicalMinimumMw", TechnicalMinimumMw, 0, InstalledMw);
        check.Within("chpOutputMw", ChpOutputMw, 0, InstalledMw);
        check.Within("investmentSubsidyEur", InvestmentSubsidyEur, 0, 1e12m);
        check.Eic(Eic);
        check.Permit("productionLicence", ProductionLicence);
        check.Permit("operatingLicence", OperatingLicence);
        check.Permit("contract", Contract);
        check.Permit("transmissionRegistration", TransmissionRegistration);
        SpecialTerms?.Check(check, InstalledMw);
        check.Add(Design?.Faults().Select(fault => fault with { Where = $"design.{fault.Where}" }) ?? []);
        foreach (var (index, attestation) in Attestations.Index())
        {
            check.Permit($"attestations[{index + 1}]", attestation);
            check.Refers($"attestations[{index + 1}].body", EntryKind.Body, attestation.Body);
        }
    }
}
