using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Settlement.Contract;
using Cogeneration.Settlement.Detail;
using Cogeneration.Settlement.Explaining;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Settlement.Schemes;

/// <summary>A month settled once, on its sums.</summary>
sealed class SummedMonth : SettledMonth
{
    readonly MonthlyScheme scheme;
    readonly InjectedShare share;

    public SummedMonth(MonthlyScheme scheme, MonthInputs inputs, JudgedHour[] hours, FaultList faults)
        : base(inputs, hours)
    {
        var terms = inputs.Terms;
        this.scheme = scheme;
        Sums = MonthlyRoutine.UnderAnnex(MonthlyRoutine.Run(hours, terms.Routine, terms.InstalledMw), terms);
        share = InjectedShare.Of(Sums.ChpMwh, terms.InjectedMwh!.Value, hours, terms.InstalledMw);
        StatementLine[] lines =
        [
            MonthlyScheme.Line("chpEur", scheme.ChpRate(terms), share.ContractMwh, faults),
            MonthlyScheme.Line("nonChpEur", scheme.NonChpRate(terms), share.NonChpMwh, faults),
            StatementLine.Fee(share.InjectedMwh, terms.FeeEurPerMwh),
        ];
        faults.ThrowIfAny();

        List<Figure> figures =
        [
            Figure.Chp(Sums.ChpMwh),
            Figure.Energy("injectedMwh", new("Metered injection", "Μετρημένη έγχυση"), share.InjectedMwh),
            Figure.Contract(share.ContractMwh),
            Figure.Energy("nonChpMwh", new("Other energy", "Λοιπή ενέργεια"), share.NonChpMwh),
        ];
        if (Sums is { OverallEfficiency: { } efficiency, Saving: { } saving })
        {
            figures.Add(Figure.Ratio("overallEfficiency", new("Overall efficiency", "Ολικός βαθμός απόδοσης"), efficiency));
            figures.Add(Figure.Ratio("pesr", new("Primary energy saving", "Εξοικονόμηση πρωτογενούς ενέργειας"), saving));
        }

        Statement = new Statement(terms.Unit, terms.Month, terms.Scheme, Calculation.RulesVersion, figures, lines) { Verdict = Sums.Verdict };
    }

    public override Statement Statement { get; }

    public override RoutineResult Sums { get; }

    public override IReadOnlyList<UnpaidHour> UnpaidHours => field ??= UnpaidEstimate.OfSums(
        Hours, Sums, share, scheme.ChpRate(Inputs.Terms).EurPerMwh - scheme.NonChpRate(Inputs.Terms).EurPerMwh, Inputs.Terms.InstalledMw);

    private protected override Explanation ExplainPeriod(int period)
    {
        var (terms, hour) = (Inputs.Terms, Hours[period / MarketMonth.PeriodsPerHour]);
        var (counted, all) = (Hours.Count(MonthlyRoutine.Counts), Hours.Count);
        return new Explanation(terms.Unit, hour.Start, hour.Start + Instants.Hour,
        [
            new(new("The hour", "Η ώρα"), [.. MonthWorking.Hour(hour, UnpaidHours.FirstOrDefault(unpaid => unpaid.Start == hour.Start)?.Why)]),
            new(
                new($"CHP electricity of the month, from {counted} of {all} hours", $"Ηλεκτρική ενέργεια ΣΗΘΥΑ του μήνα, από {counted} εκ των {all} ωρών"),
                [.. RoutineWorking.Steps(Sums, Causes.Of(Sums), terms.InstalledMw, SavingTest.WholeUnit)]),
            new(new("Contract quantity of the month", "Συμβατική ποσότητα του μήνα"), [.. MonthWorking.Share(share)]),
            new(new("Settlement", "Εκκαθάριση"), [.. scheme.Working(terms, share, Statement)]),
        ]);
    }
}
