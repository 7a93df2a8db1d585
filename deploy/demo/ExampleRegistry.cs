using Cogeneration.Documents.Keys;
using Cogeneration.Operations.Registry;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Demo;

/// <summary>Four units with their papers. Every party, number and rate is invented.</summary>
static class ExampleRegistry
{
    public const string CombinedCycle = "CHP-01";
    public const string Engine = "CHP-02";
    public const string PremiumEngine = "CHP-03";

    /// <summary>Registered, but with no edge and not all of its papers.</summary>
    public const string Newcomer = "CHP-04";

    public const string Producer = "EXAMPLE-ENERGY";
    public const string Body = "EXAMPLE-BODY";
    public const string BodyName = "Example Certification Ltd";
    const string Growers = "EXAMPLE-GREENHOUSES";

    static readonly LocalDate Papers = new(2025, 9, 1);
    static readonly LocalDate February = new(2026, 2, 1);
    static readonly LocalDate March = new(2026, 3, 1);

    public static IReadOnlyList<RegistryEntry> Entries(Certificate body) =>
    [
        new CertificationBody { Code = Body, From = Papers, Name = BodyName, Certificates = [body.Pem] },
        Party(Producer, "Example Energy S.A.", "999999907", "GR4000000000000000000000001") with { Eic = "29XEXAMPLE-0001B", ExchangeRegistration = Permit("EX-1") },
        Party(Growers, "Example Greenhouses S.A.", "999999919", "GR1300000000000000000000002"),
        new Fee { From = Papers, EurPerMwh = 0.25m },
        .. WithTerms(Dispatchable(), 0.5104m, 0.87m, "emax", tariff: 165),
        .. WithTerms(SmallUnit(Engine, "Example greenhouse engine", Scheme.FixedTariff, February), 0.49555m, 0.92m, "0", tariff: 171.42m),
        .. WithTerms(SmallUnit(PremiumEngine, "Example dairy engine", Scheme.Premium, February), 0.49555m, 0.92m, "0", tariff: 168),
        SmallUnit(Newcomer, "Example hospital engine", Scheme.Premium, March) with { Attestations = Attestations()[..2] },
    ];

    static Producer Party(string code, string name, string taxNumber, string iban) =>
        new() { Code = code, From = Papers, Name = name, Kind = ProducerKind.Independent, TaxNumber = taxNumber, Iban = iban };

    static Unit Dispatchable() => SmallUnit(CombinedCycle, "Example combined cycle", Scheme.Dispatchable, March) with
    {
        Producer = Producer,
        Technology = Technology.CombinedCycle,
        InstalledMw = 52,
        Grid = Grid.Transmission,
        Eic = "29WEXAMPLE-CHP17",
        TechnicalMinimumMw = 24,
        ChpOutputMw = 42,
        InvestmentSubsidyEur = 0,
        ProductionLicence = Permit("PL-1"),
        OperatingLicence = Permit("OL-1"),
        TransmissionRegistration = Permit("TSO-1"),
        SpecialTerms = new SpecialTerms
        {
            Reference = "ST-1",
            PriorityMw = 44,
            OwnConsumptionMw = 1,
            EmaxMwhPerHour = 56,
            MaxChpMwhPerHour = 44,
            Profiles = [new DailyProfile { SeasonFrom = "01-01", SeasonUntil = "12-31", Mw = [.. Enumerable.Repeat(44m, 24)] }],
        },
    };

    static Unit SmallUnit(string code, string name, Scheme scheme, LocalDate from) => new()
    {
        Code = code,
        From = from,
        Name = name,
        Producer = Growers,
        Scheme = scheme,
        Technology = Technology.Engine,
        InstalledMw = 0.8m,
        Grid = Grid.Distribution,
        Contract = Permit($"CONTRACT-{code}"),
        Attestations = Attestations(),
    };

    static RegistryEntry[] WithTerms(Unit unit, decimal referenceElectrical, decimal referenceHeat, string powerLoss, decimal tariff) =>
    [
        unit,
        new Annex { Unit = unit.Code, Reference = $"ANNEX-{unit.Code}", From = Papers },
        new CertifiedRoutine { Unit = unit.Code, From = unit.From, ReferenceElectrical = referenceElectrical, ReferenceHeat = referenceHeat, PowerLoss = powerLoss },
        new Tariff { Unit = unit.Code, From = unit.From, EurPerMwh = tariff },
    ];

    static Attestation[] Attestations() =>
    [
        .. new[] { AttestationKind.Technology, AttestationKind.GasCustomer, AttestationKind.Meters, AttestationKind.SystemBoundary }
            .Select((kind, index) => new Attestation { Kind = kind, Body = Body, Reference = $"AT-{index + 1}", From = Papers }),
    ];

    static Permit Permit(string reference) => new() { Reference = reference, From = Papers };
}
