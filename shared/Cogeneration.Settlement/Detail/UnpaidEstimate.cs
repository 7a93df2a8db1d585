using Cogeneration.Core.Calendar;
using Cogeneration.Settlement.Contract;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Settlement.Detail;

/// <summary>What unpaid hours would have earned with the CHP share of the paid ones. Our own estimate: it enters no amount.</summary>
static class UnpaidEstimate
{
    /// <summary>The metered injection, within the instruction and what the cap leaves, at the tariff less the day-ahead price and the fee.</summary>
    public static IReadOnlyList<UnpaidHour> ByPeriod(IReadOnlyList<JudgedHour> hours, MarketMonthData market, MonthlyCap cap, Terms terms)
    {
        var paid = hours.Select(hour => hour.Result).Where(result => result.IsPaid).ToList();
        var share = Energies.Ratio(paid.Sum(result => result.ChpMwh), paid.Sum(result => result.Energies.ElectricityMwh));
        var unpaid = hours.Index().Where(hour => !hour.Item.Result.IsPaid).Select(hour => (Hour: hour.Item, Lost: Lost(hour.Index))).ToList();
        var (lostMwh, roomMwh) = (unpaid.Sum(hour => hour.Lost.Mwh ?? 0), cap.MonthMwh - cap.ContractMwh);
        var scale = lostMwh > roomMwh ? roomMwh / lostMwh : 1;
        return [.. unpaid.Select(hour => Listed(hour.Hour, hour.Hour.Result.Verdict, Causes.Of(hour.Hour), hour.Lost.Mwh * scale, hour.Lost.Eur * scale))];

        (decimal? Mwh, decimal? Eur) Lost(int hour)
        {
            decimal? mwh = 0, eur = 0;
            foreach (var period in Enumerable.Range(hour * MarketMonth.PeriodsPerHour, MarketMonth.PeriodsPerHour))
            {
                if (market.Balancing[period] is { MqMwh: > 0 } row)
                {
                    decimal? energy = share is { } part ? GridBoundary.WithinInstruction(part * row.MqMwh, GridBoundary.Instructed(row)) : null;
                    mwh += energy;
                    eur += energy * (terms.TariffEurPerMwh - market.DayAhead(period).PriceEurPerMwh - terms.FeeEurPerMwh);
                }
            }

            return (mwh, eur);
        }
    }

    /// <summary>The hour's electricity, or the mean of the counted hours where it is unreliable, at what CHP energy earns above the rest.</summary>
    public static IReadOnlyList<UnpaidHour> OfSums(
        IReadOnlyList<JudgedHour> hours, RoutineResult sums, InjectedShare injected, decimal? marginEurPerMwh, decimal installedMw)
    {
        var share = sums.IsPaid ? Energies.Ratio(sums.ChpMwh, sums.Energies.ElectricityMwh) : null;
        var meanMwh = sums.Energies.ElectricityMwh / Math.Max(hours.Count(MonthlyRoutine.Counts), 1);
        return [.. hours.Where(hour => !MonthlyRoutine.Counts(hour)).Select(hour =>
        {
            var generated = Math.Clamp(hour.ElectricityReliable ? hour.Result.Energies.ElectricityMwh : meanMwh, 0, installedMw);
            var mwh = share * injected.AtBoundary(generated);
            return hour.Result.Verdict == Verdict.Unreliable
                ? Listed(hour, Verdict.Unreliable, Causes.Of(hour), mwh, mwh * marginEurPerMwh)
                : Listed(hour, Verdict.Implausible, Causes.AboveLimit(sums.Constants.MaxOverallEfficiency), mwh, mwh * marginEurPerMwh);
        })];
    }

    static UnpaidHour Listed(JudgedHour hour, Verdict verdict, Wording.Phrase why, decimal? mwh, decimal? eur) =>
        new(hour.Start, verdict, why, mwh is { } energy ? Rounded.Mwh(energy) : null, eur is { } money ? Rounded.Cents(money) : null);
}
