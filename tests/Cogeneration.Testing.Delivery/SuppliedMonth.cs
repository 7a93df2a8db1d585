using System.Collections.Concurrent;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Core.Quantities;
using Cogeneration.Core.Tables;
using Cogeneration.Documents.Hours;
using Cogeneration.Operations;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Settlement.Files;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Testing;

/// <summary>Puts a scenario folder's month into an installation that has its authority, by the steps that people take.</summary>
public static class SuppliedMonth
{
    static readonly LocalDate Since = new(2020, 1, 1);
    static readonly ConcurrentDictionary<string, MonthInputs> Loaded = new();

    /// <summary>A folder of tests/cases, such as <c>settlement/worked-example</c>, or any other by its full path.</summary>
    public static MonthInputs Case(string folder) =>
        Loaded.GetOrAdd(Repository.Case(folder), path => CalcFolder.Read(Directory.GetFiles(path).Select(file => InputFile.Load(file))));

    /// <summary>Registers the unit, has its hours signed and delivered, and imports its tables.</summary>
    public static TestEdge Supply(this Installation central, MonthInputs inputs, int key = 4)
    {
        var edge = central.AddPlant(inputs.Terms, key);
        central.Deliver(edge, inputs.Hours);
        Importer.Import(central, Actor.Central, Tables(inputs), new ImportOptions { Unit = edge.Unit }).ThrowIfRefused();
        return edge;
    }

    /// <summary>A unit that is eligible on these terms in every month, with an edge that is always sealed.</summary>
    public static TestEdge AddPlant(this Installation central, Terms terms, int key = 4)
    {
        Registrar.Enter(central, Actor.Central, [.. Shared(terms), .. Entries(terms)]);
        return central.EnrolAndSeal(terms.Unit, key);
    }

    public static TestEdge EnrolAndSeal(this Installation central, string unit, int key = 4)
    {
        var edge = central.Enrol(unit, TestKeys.Rsa(key));
        central.Accept(edge, edge.Seal(TestParties.Always.Start, TestParties.Always.End).Bytes);
        return edge;
    }

    public static void Deliver(this Installation central, TestEdge edge, IReadOnlyList<SecondaryHour> hours) =>
        central.Accept(edge, edge.Next(MarketMonth.Containing(hours[0].Start), Reported(edge, hours)).Bytes);

    public static IReadOnlyList<InputFile> Tables(MonthInputs inputs) => inputs.Terms is { InjectedMwh: { } injected } terms
        ? [Injection(terms.Unit, terms.Month, injected), MonthlyPrices(
            terms.Month, terms.MarketValueEurPerMwh ?? terms.NonChpPriceEurPerMwh ?? 0, terms)]
        : [.. CalcFolder.Write(inputs).Skip(2)];

    public static InputFile Injection(string unit, MarketMonth month, decimal mwh) =>
        new("injection.csv", CsvOutput.Bytes([["unit", "month", "injected_mwh"], [unit, month, mwh]]));

    /// <summary>The one price that a unit on these terms is paid at.</summary>
    public static InputFile MonthlyPrices(MarketMonth month, decimal price, Terms terms) => new("monthly-prices.csv", CsvOutput.Bytes(
    [
        ["month", terms.Scheme == Scheme.Premium
            ? "market_value_eur_mwh"
            : terms is { AnnexApproved: false, InstalledMw: >= 1 } ? "thermal_price_eur_mwh" : "mean_price_eur_mwh"],
        [month, price],
    ]));

    internal static ReportedHour[] Reported(TestEdge edge, IEnumerable<SecondaryHour> hours) =>
    [
        .. hours.OrderBy(hour => hour.Start).Select(hour => new ReportedHour(
            hour with { Quantities = [.. hour.Quantities.Select(value => value is { Reliable: false, Reasons: [] } ? value.Doubted(new Reason(ReasonKind.Gap, "meter")) : value)] },
            edge.Seals,
            null)),
    ];

    static IEnumerable<RegistryEntry> Shared(Terms terms) =>
    [
        new Producer
        {
            From = Since, Code = "PRODUCER", Name = "Example Energy S.A.",
            Kind = ProducerKind.Independent, TaxNumber = "090000045", Iban = "GR1601101250000000012300695",
            ExchangeRegistration = new Permit { Reference = "EX-1" },
        },
        new Fee { From = Since, Scheme = terms.Scheme, EurPerMwh = terms.FeeEurPerMwh },
    ];

    internal static IEnumerable<RegistryEntry> Entries(Terms terms)
    {
        var (code, paper, routine) = (terms.Unit, new Permit { Reference = "P-1" }, terms.Routine);
        yield return new Unit
        {
            From = Since,
            Code = code,
            Name = $"Example unit {code}",
            Producer = "PRODUCER",
            Scheme = terms.Scheme,
            InstalledMw = terms.InstalledMw,
            Technology = terms.Scheme == Scheme.Dispatchable ? Technology.CombinedCycle : Technology.Engine,
            Grid = Grid.Transmission,
            TechnicalMinimumMw = terms.InstalledMw / 4,
            ChpOutputMw = terms.InstalledMw / 2,
            InvestmentSubsidyEur = 0,
            ProductionLicence = paper,
            OperatingLicence = paper,
            Contract = paper,
            TransmissionRegistration = paper,
            SpecialTerms = terms.MaxChpMwhPerHour is not { } most ? null : new SpecialTerms
            {
                Reference = "ST-1",
                PriorityMw = most,
                OwnConsumptionMw = 4,
                EmaxMwhPerHour = terms.InstalledMw,
                MaxChpMwhPerHour = most,
                Profiles = [new DailyProfile { SeasonFrom = "01-01", SeasonUntil = "12-31", Mw = [.. Enumerable.Repeat(most, 24)] }],
            },
            Attestations = [.. Enum.GetValues<AttestationKind>().Take(4)
                .Select(kind => new Attestation { Kind = kind, Body = "BODY", Reference = "AT-1" })],
        };
        yield return new CertifiedRoutine
        {
            From = Since,
            Unit = code,
            ThresholdEfficiency = routine.ThresholdEfficiency,
            ChpEfficiency = routine.ChpEfficiency,
            MaxOverallEfficiency = routine.MaxOverallEfficiency,
            ReferenceElectrical = routine.ReferenceElectrical,
            ReferenceHeat = routine.ReferenceHeat,
            PowerLoss = routine.PowerLossCoefficient?.Plain() ?? "emax",
        };
        yield return new Tariff { From = Since, Unit = code, EurPerMwh = terms.TariffEurPerMwh };
        if (terms.AnnexApproved != false)
        {
            yield return new Annex { From = Since, Unit = code, Reference = "TA-1" };
        }
    }

    static void Accept(this Installation central, TestEdge edge, byte[] document)
    {
        if (PlantIntake.Receive(central, edge.Unit, document) is { Accepted: false } refusal)
        {
            throw new InvalidOperationException(string.Join('\n', refusal.Receipt.Content.Faults));
        }
    }
}
