using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Settlement.Schemes;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Operations.Registry;

/// <summary>Goes through a unit's papers for the days of a month, and notes each that is lacking with the days it is lacking for.</summary>
sealed class MonthPapers
{
    readonly RegistryView registry;
    readonly Unit last;
    readonly Day[] days;

    public MonthPapers(RegistryView registry, Unit last, MarketMonth month)
    {
        (this.registry, this.last) = (registry, last);
        days = new Day[month.LastDay.Day];
        for (var index = 0; index < days.Length; index++)
        {
            var date = new LocalDate(month.Year, month.Month, index + 1);
            var unit = registry.Nearest<Unit>(last.Code, date)!;
            days[index] = new Day(date, unit, registry.Nearest<Producer>(unit.Producer, date)!);
        }
    }

    public List<Lack> Lacks { get; } = [];

    public bool HasApprovedAnnex => Array.TrueForAll(days, AnnexIsApproved);

    /// <summary>Art. 10.2 and 10.4.</summary>
    public void RequireCommon()
    {
        Require("units", day => Holds(day.Unit, day.Date), "The unit is not registered", "Η μονάδα δεν είναι εγγεγραμμένη");
        Require("producers", day => Holds(day.Producer, day.Date), "The producer is not registered", "Ο παραγωγός δεν είναι εγγεγραμμένος");
        Require("contract", day => Holds(day.Unit.Contract, day.Date), "No contract", "Δεν υπάρχει σύμβαση");
        Require(
            "units",
            day => Figures(day.Unit) == Figures(last),
            "The unit's producer, scheme, capacity or limits change within the month, which is settled as a whole; they differ",
            "Ο παραγωγός, το καθεστώς, η ισχύς ή τα όρια της μονάδας αλλάζουν μέσα στον μήνα, που εκκαθαρίζεται ενιαία· διαφέρουν");
        if (SchemeRules.Of(last.Scheme).SettlesByPeriod)
        {
            Require(
                "kind", IsIndependent, "The producer is an autoproducer, not an independent one", "Ο παραγωγός είναι αυτοπαραγωγός, όχι ανεξάρτητος");
        }
        else if (!Array.TrueForAll(days, IsIndependent))
        {
            Lacks.Add(new Lack("kind", new(
                $"The producer is an autoproducer: {SchemeRules.AutoproducerLimit.TrimEnd('.')}",
                "Ο παραγωγός είναι αυτοπαραγωγός. Ο Κώδικας τους δέχεται, αλλά το πρόγραμμα δεν διαθέτει τον κανόνα τους: ο περιορισμός είναι δικός μας")));
        }

        RequireAttestation(AttestationKind.Technology, "τεχνολογίας", _ => true);
        RequireAttestation(AttestationKind.GasCustomer, "πελάτη φυσικού αερίου", _ => true);
        RequireAttestation(AttestationKind.Meters, "μετρητικών διατάξεων", _ => true);
        RequireAttestation(AttestationKind.SystemBoundary, "ορίων συστήματος", _ => true);
        RequireAttestation(AttestationKind.HeatUse, "χρήσης θερμότητας", unit => unit.HeatForAgricultureOrDistrict);
        RequireAttestation(AttestationKind.FlueGasUse, "χρήσης καυσαερίων", unit => unit.FlueGasForAgriculture);
    }

    /// <summary>Art. 10.8, 10.9 and 12.1.</summary>
    public void RequireForDispatch()
    {
        Require(
            "installedMw",
            day => day.Unit.InstalledMw > Eligibility.DispatchableAboveMw, "The capacity is not above 35 MW", "Η ισχύς δεν υπερβαίνει τα 35 MW");
        Require(
            "grid",
            day => day.Unit.Grid == Grid.Transmission,
            "No connection to the transmission system",
            "Δεν υπάρχει σύνδεση στο Σύστημα Μεταφοράς");
        Require(
            "technicalMinimumMw",
            day => day.Unit.TechnicalMinimumMw is not null,
            "No technical minimum on record",
            "Δεν έχει καταχωριστεί τεχνικό ελάχιστο");
        Require("chpOutputMw", day => day.Unit.ChpOutputMw is not null, "No CHP output on record", "Δεν έχει καταχωριστεί συμπαραγωγική ισχύς");
        Require(
            "chpOutputMw",
            day => !(day.Unit.ChpOutputMw < day.Unit.TechnicalMinimumMw * Eligibility.LeastShareOfTechnicalMinimum),
            "The CHP output is below 80 % of the technical minimum",
            "Η συμπαραγωγική ισχύς είναι κάτω από το 80 % του τεχνικού ελαχίστου");
        Require(
            "investmentSubsidyEur",
            day => day.Unit.InvestmentSubsidyEur is not null,
            "No investment subsidy on record (0 if there was none)",
            "Δεν έχει καταχωριστεί επιδότηση επένδυσης (0 αν δεν υπήρξε)");
        Require("productionLicence", day => Holds(day.Unit.ProductionLicence, day.Date), "No production licence", "Δεν υπάρχει άδεια παραγωγής");
        Require("operatingLicence", day => Holds(day.Unit.OperatingLicence, day.Date), "No operating licence", "Δεν υπάρχει άδεια λειτουργίας");
        Require("specialTerms", day => Holds(day.Unit.SpecialTerms, day.Date), "No special operating terms", "Δεν υπάρχουν ειδικοί λειτουργικοί όροι");
        Require(
            "exchangeRegistration",
            day => Holds(day.Producer.ExchangeRegistration, day.Date),
            "The producer is not in the exchange's registry",
            "Ο παραγωγός δεν είναι στο Μητρώο Συμμετεχόντων του Χρηματιστηρίου Ενέργειας");
        Require(
            "transmissionRegistration",
            day => Holds(day.Unit.TransmissionRegistration, day.Date),
            "The unit is not in the transmission operator's registry",
            "Η μονάδα δεν είναι στο Μητρώο Μονάδων Αγοράς Εξισορρόπησης");
        Require("annexes", AnnexIsApproved, "No approved technical annex", "Δεν υπάρχει εγκεκριμένο τεχνικό προσάρτημα");
        if (last.SpecialTerms?.ThresholdEfficiency is { } set
            && registry.On<CertifiedRoutine>(last.Code, days[0].Date)?.ThresholdEfficiency is { } used && used != set)
        {
            Lacks.Add(new Lack("thresholdEfficiency", new(
                $"The routine's threshold, {used.Plain()}, is not the {set.Plain()} of the special operating terms",
                $"Το κατώφλι της ρουτίνας, {used.Plain()}, δεν είναι το {set.Plain()} των ειδικών λειτουργικών όρων")));
        }
    }

    static bool Holds(RegistryEntry entry, LocalDate date) => entry.From <= date && !(date > entry.Until);

    static bool Holds(Permit? permit, LocalDate date) => permit?.Covers(date) ?? false;

    static bool IsIndependent(Day day) => day.Producer.Kind == ProducerKind.Independent;

    static (string, Settlement.Inputs.Scheme, decimal, decimal?, decimal) Figures(Unit unit) =>
        (unit.Producer, unit.Scheme, unit.InstalledMw, unit.SpecialTerms?.MaxChpMwhPerHour, CertifiedRoutine.UsualThreshold(unit));

    bool AnnexIsApproved(Day day) => registry.All<Annex>(last.Code).Any(annex => annex.StandingOn(day.Date).IsApproved);

    /// <summary>The body must have been registered when it attested or, where that day is not on record, on the day in question.</summary>
    void RequireAttestation(AttestationKind kind, string greek, Func<Unit, bool> applies)
    {
        bool IsAttested(Day day)
        {
            for (var index = 0; index < day.Unit.Attestations.Count; index++)
            {
                var given = day.Unit.Attestations[index];
                if (given.Kind == kind && given.Covers(day.Date) && registry.On<CertificationBody>(given.Body, given.From ?? day.Date) is not null)
                {
                    return true;
                }
            }

            return !applies(day.Unit);
        }

        Require(
            $"attestations.{kind.ToWord()}",
            IsAttested,
            $"No {kind.ToWord()} attestation by a registered body",
            $"Δεν υπάρχει βεβαίωση {greek} από εγγεγραμμένο φορέα");
    }

    void Require(string key, Predicate<Day> holds, string english, string greek)
    {
        if (Array.TrueForAll(days, holds))
        {
            return;
        }

        var lacking = Array.FindAll(days, day => !holds(day));
        var (from, until) = (lacking[0].Date.ToIsoText(), lacking[^1].Date.ToIsoText());
        Lacks.Add(new Lack(key, lacking.Length == days.Length
            ? new Phrase(english, greek)
            : new($"{english} from {from} to {until}", $"{greek} από {from} έως {until}")));
    }

    readonly record struct Day(LocalDate Date, Unit Unit, Producer Producer);
}
