using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Operations.Access;
using Cogeneration.Settlement.Efficiencies;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Schemes;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Operations.Registry;

/// <summary>One thing without which a month is not settled. The key is that of the registry file.</summary>
public sealed record Lack(string Key, Phrase What);

/// <summary>Art. 10 and 12: whether a unit can be settled for a month. Our reading: every paper must hold on every day of it.</summary>
/// <param name="Terms">The registry's part of the month's terms, where nothing is lacking.</param>
public sealed record Eligibility(Unit Unit, MarketMonth Month, IReadOnlyList<Lack> Lacks, Terms? Terms)
{
    public const decimal DispatchableAboveMw = 35;

    /// <summary>Our reading of "not significantly below the technical minimum" (Art. 10.8.Γ).</summary>
    public const decimal LeastShareOfTechnicalMinimum = 0.8m;

    public bool IsEligible => Lacks.Count == 0;

    /// <summary>Where the certified reference efficiencies differ from the EU tables. This stops nothing.</summary>
    public static IReadOnlyList<Phrase> Warnings(RegistryView registry, string code, MarketMonth month) =>
        registry.Nearest<Unit>(code, month.LastDay) is { Design: { } design } unit && registry.On<CertifiedRoutine>(code, month.FirstDay) is { } routine
            ? new FaultList().Gather(() => ReferenceEfficiencies.Warnings(routine.ConstantsFor(unit), design, month))
                ?? [new(
                    "The EU tables give no reference efficiencies for this design.",
                    "Οι πίνακες της ΕΕ δεν δίνουν τιμές αναφοράς για αυτή τη μονάδα.")]
            : [];

    public static Eligibility Of(Installation central, Actor actor, string unit, MarketMonth month)
    {
        actor.RequireSees(unit, month);
        return Of(Registries.OfUnit(central, actor, unit), unit, month);
    }

    public static Eligibility Of(RegistryView registry, string code, MarketMonth month)
    {
        var unit = registry.Nearest<Unit>(code, month.LastDay) ?? throw NotFoundException.Unit(code);
        var papers = new MonthPapers(registry, unit, month);
        papers.RequireCommon();
        if (unit.Scheme == Scheme.Dispatchable)
        {
            papers.RequireForDispatch();
        }

        var lacks = papers.Lacks;
        var routine = registry.On<CertifiedRoutine>(code, month.FirstDay)?.ConstantsFor(unit);
        var tariff = registry.On<Tariff>(code, month.FirstDay);
        var fee = registry.FeeOn(unit.Scheme, month.FirstDay);
        void Require(bool holds, string key, Func<Phrase> otherwise) => lacks.AddRange(holds ? [] : [new Lack(key, otherwise())]);
        Require(
            routine is not null, "routines", () => new($"No routine constants for {month}", $"Δεν υπάρχουν σταθερές ρουτίνας για τον μήνα {month}"));
        Require(routine is null || routine.ChpEfficiency >= routine.ThresholdEfficiency, "routines", () => new(
            $"chpEfficiency is below the threshold of {routine!.ThresholdEfficiency.Plain()}",
            $"Το chpEfficiency είναι κάτω από το κατώφλι {routine.ThresholdEfficiency.Plain()}"));
        Require(tariff is not null, "tariffs", () => new($"No tariff for {month}", $"Δεν υπάρχει τιμή αποζημίωσης για τον μήνα {month}"));
        Require(
            fee is not null,
            "fees",
            () => new($"No operator's fee for {unit.Scheme.ToWord()} units in {month}", $"Δεν υπάρχει τέλος Διαχειριστή για τον μήνα {month}"));

        var byPeriod = SchemeRules.Of(unit.Scheme).SettlesByPeriod;
        return new Eligibility(unit, month, lacks, lacks.Count > 0 ? null : new Terms(code, month, unit.Scheme, unit.InstalledMw, tariff!.Figure(), fee!.EurPerMwh, routine!)
        {
            GasTariff = tariff.Gas,
            MaxChpMwhPerHour = byPeriod ? unit.SpecialTerms?.MaxChpMwhPerHour : null,
            AnnexApproved = byPeriod ? null : papers.HasApprovedAnnex,
        });
    }
}
