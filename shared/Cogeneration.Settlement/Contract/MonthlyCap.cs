using Cogeneration.Core.Calendar;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;

namespace Cogeneration.Settlement.Contract;

/// <summary>The limit on the month's mean contract quantity, and the sums that give it.</summary>
sealed record MonthlyCap(decimal MaxChpMwhPerHour, decimal InjectedMwh, decimal GeneratedMwh, decimal WithinInstructionMwh, int Periods)
{
    /// <summary>
    /// Annex I (5), for all periods together: maxChp/4·ΣMQ⁺/ΣE each. Our reading: the printed division by the number of periods
    /// would limit a month to one hour's output, so we follow the sentence before it, which asks for the monthly mean of MQ/E.
    /// </summary>
    public decimal MonthMwh { get; } = GeneratedMwh > 0 ? MaxChpMwhPerHour * InjectedMwh * Periods / (MarketMonth.PeriodsPerHour * GeneratedMwh) : 0;

    public decimal PeriodMwh => MonthMwh / Periods;

    public decimal MeanMwh => WithinInstructionMwh / Periods;

    /// <summary>Annex I (6): cap/mean where the mean of E_D exceeds the cap, else 1.</summary>
    public decimal Factor => WithinInstructionMwh > MonthMwh ? MonthMwh / WithinInstructionMwh : 1;

    /// <summary>ΣQ.</summary>
    public decimal ContractMwh => Math.Min(WithinInstructionMwh, MonthMwh);

    /// <summary>Our reading: the sums of (5) leave out hours whose E is unreliable or not above zero.</summary>
    public static MonthlyCap Of(decimal maxChpMwhPerHour, JudgedHour[] hours, BalancingRow[] periods, decimal[] withinInstruction)
    {
        decimal injected = 0, generated = 0;
        for (var hour = 0; hour < hours.Length; hour++)
        {
            if (hours[hour] is { ElectricityReliable: true, Result.Energies.ElectricityMwh: > 0 and var electricity })
            {
                generated += electricity;
                foreach (var period in periods.AsSpan(hour * MarketMonth.PeriodsPerHour, MarketMonth.PeriodsPerHour))
                {
                    injected += Math.Max(period.MqMwh, 0);
                }
            }
        }

        return new MonthlyCap(maxChpMwhPerHour, injected, generated, withinInstruction.Sum(), periods.Length);
    }
}
