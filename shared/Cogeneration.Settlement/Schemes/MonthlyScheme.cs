using Cogeneration.Core.Faults;
using Cogeneration.Settlement.Contract;
using Cogeneration.Settlement.Explaining;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Statements;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Settlement.Schemes;

/// <summary>Art. 11: a scheme for units that are not dispatchable. It has only to price the CHP energy and the rest of the injection.</summary>
abstract class MonthlyScheme : SchemeRules
{
    public override bool SettlesByPeriod => false;

    internal override IReadOnlyList<string> TermKeys => ["annexApproved", "injectedMwh", "nonChpPriceEurPerMwh", "marketValueEurPerMwh"];

    public abstract Rate ChpRate(Terms terms);

    public abstract Rate NonChpRate(Terms terms);

    /// <summary>A price is needed only where there is energy to pay at it.</summary>
    public static StatementLine Line(string key, Rate rate, decimal mwh, FaultList faults)
    {
        if (rate.EurPerMwh is null && !Rounded.IsNothing(mwh))
        {
            faults.Add(Missing(rate.TermKey) with { Where = Sources.Terms });
        }

        return StatementLine.Priced(key, LineKind.Payment, rate.Label, rate.Reference, mwh, rate.EurPerMwh);
    }

    public IEnumerable<WorkedStep> Working(Terms terms, InjectedShare share, Statement statement)
    {
        static WorkedStep Step(Rate rate, string symbol, decimal mwh, decimal eur) =>
            WorkedStep.Equation(rate.Reference, rate.Label, "", $"{symbol} · {rate.Formula}", $"{mwh} · {rate.Numbers}", eur, "€");
        return
        [
            RoutineWorking.Tariff(terms),
            Step(ChpRate(terms), "Q", share.ContractMwh, statement.Lines[0].Eur),
            Step(NonChpRate(terms), "N", share.NonChpMwh, statement.Lines[1].Eur),
            .. MonthWorking.Total(statement, share),
        ];
    }

    internal override SettledMonth Settle(MonthInputs inputs, FaultList faults)
    {
        var hours = HourlyRoutine.JudgeMonth(inputs, faults);
        faults.ThrowIfAny();
        return new SummedMonth(this, inputs, hours, faults);
    }

    private protected override IEnumerable<string> Lacking(Terms terms)
    {
        if (terms.InjectedMwh is null)
        {
            yield return "injectedMwh";
        }

        if (terms.AnnexApproved is null && !PrimaryEnergySaving.IsSmall(terms.InstalledMw))
        {
            yield return "annexApproved";
        }
    }
}

/// <summary>A price, how it is arrived at, and the term without which it is not known.</summary>
sealed record Rate(Phrase Label, string Reference, decimal? EurPerMwh, string Formula, FormattableString Numbers, string TermKey = "");
