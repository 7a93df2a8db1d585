using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Settlement.Detail;
using Cogeneration.Settlement.Explaining;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Settlement;

/// <summary>A month's statement and all that lies behind it. Detail is worked out when it is first asked for.</summary>
public abstract class SettledMonth
{
    private protected SettledMonth(MonthInputs inputs, JudgedHour[] hours) => (Inputs, Hours) = (inputs, hours);

    public MonthInputs Inputs { get; }

    public abstract Statement Statement { get; }

    /// <summary>Every hour in order. Where <see cref="Sums"/> is given, an hour's own verdict is for information only.</summary>
    public IReadOnlyList<JudgedHour> Hours { get; }

    /// <summary>The routine on the month's sums, where the scheme settles those.</summary>
    public virtual RoutineResult? Sums => null;

    /// <summary>Every period in order, where the scheme settles by period.</summary>
    public virtual IReadOnlyList<PeriodDetail> Periods => [];

    /// <summary>The hours without CHP electricity or, where the month's sums are settled, those left out of them.</summary>
    public abstract IReadOnlyList<UnpaidHour> UnpaidHours { get; }

    /// <summary>The contract quantity of the hour at that index of <see cref="Hours"/>, where the scheme settles by period.</summary>
    public decimal? ContractMwhOfHour(int hour) => Periods.Count == 0
        ? null
        : Enumerable.Range(hour * MarketMonth.PeriodsPerHour, MarketMonth.PeriodsPerHour).Sum(period => Periods[period].ContractMwh);

    /// <summary>Walks the period that holds this instant through every equation.</summary>
    public Explanation Explain(Instant time)
    {
        var month = Inputs.Terms.Month;
        return month.Contains(time)
            ? ExplainPeriod((int)((time - month.Start).BclCompatibleTicks / Instants.Period.BclCompatibleTicks))
            : throw new RefusedException("", Sources.Outside(time, month));
    }

    private protected abstract Explanation ExplainPeriod(int period);
}
