using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Repairs;
using Cogeneration.Operations.Series;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Repairs;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Operations.Runs;

/// <summary>A month's inputs, with the signed file and the substitutes that its hours come from.</summary>
public sealed record ThawedInputs(MonthInputs Inputs, JudgedMonth Plant, IReadOnlyList<SubstituteMark> Marks);

/// <summary>All that a run is computed from: the registry's terms, and the numbers of records that never change.</summary>
/// <param name="SubstituteVersion">The last decision that counts; 0 before the first.</param>
sealed record FrozenInputs(Terms Terms, long PlantFile, long SealVersion, long SubstituteVersion)
{
    public long? Positions { get; init; }

    public long? Balancing { get; init; }

    public long? Steps { get; init; }

    /// <summary>
    /// Null also where the unit's tables have every price of their own, so that published prices can change without touching the run.
    /// </summary>
    public long? Prices { get; init; }

    public long? Injection { get; init; }

    public long? MonthlyPrices { get; init; }

    /// <summary>Of everything but <see cref="Prices"/>, with the version of the rules.</summary>
    public string Fingerprint() => Sha256.Of(Settlement.Calculation.RulesVersion + Json.Write(this with { Prices = null }));

    public ThawedInputs Thaw(Sql sql, PriceBook? prices = null)
    {
        var plant = PlantHours.Frozen(sql, PlantFile, SealVersion);
        var marks = Substitutes.InForce(sql, Terms.Unit, Terms.Month, SubstituteVersion, plant.Hours);
        var inputs = new MonthInputs(WithMonthlyFigures(sql), Substitution.Apply(plant.Hours, marks));
        if (Positions is { } positions && Balancing is { } balancing)
        {
            prices ??= OpenPrices(sql);
            inputs = inputs with
            {
                Exchange = SeriesRows.Positions(SeriesStore.Open(sql, positions), prices),
                Balancing = SeriesRows.Balancing(SeriesStore.Open(sql, balancing), prices),
                Steps = Steps is { } steps ? SeriesRows.Steps(SeriesStore.Open(sql, steps)) : [],
            };
        }

        return new ThawedInputs(inputs, plant, marks);
    }

    public PriceBook OpenPrices(Sql sql) => new(Terms.Month, Prices is { } id ? SeriesStore.Open(sql, id) : null);

    /// <summary>Says where to supply what a refusal of the calculation finds missing, in place of the files of a <c>calc</c> folder.</summary>
    public static Fault InCentralsWords(Fault fault) => fault.Where switch
    {
        "exchange" => fault with { Where = "positions and prices" },
        "secondary" => fault with { Where = "plant file" },
        "terms" when fault.Message.Contains("marketValueEurPerMwh", StringComparison.Ordinal) =>
            new("monthly prices", $"import the month's {SeriesRows.MarketValue}."),
        "terms" when fault.Message.Contains("nonChpPriceEurPerMwh", StringComparison.Ordinal) =>
            new(
                "monthly prices",
                $"import the month's {SeriesRows.MeanPrice} or, for a unit of 1 MW or more with no approved annex, its {SeriesRows.ThermalPrice}."),
        _ => fault,
    };

    /// <summary>Every monthly price goes into the terms, and the scheme takes those that it pays at.</summary>
    Terms WithMonthlyFigures(Sql sql)
    {
        if (Injection is null)
        {
            return Terms;
        }

        var prices = SeriesStore.Rows(sql, MonthlyPrices).ToDictionary(row => row.Name, row => row.Values[0]);

        // Art. 11.4: without an annex, the injection is paid at the price weighted by the thermal stations' output.
        var lacksAnnex = Terms is { AnnexApproved: false, InstalledMw: >= 1 };
        return Terms with
        {
            InjectedMwh = SeriesStore.Rows(sql, Injection)[0].Values[0],
            MarketValueEurPerMwh = prices.GetValueOrDefault(SeriesRows.MarketValue),
            NonChpPriceEurPerMwh = prices.GetValueOrDefault(lacksAnnex ? SeriesRows.ThermalPrice : SeriesRows.MeanPrice),
        };
    }
}
