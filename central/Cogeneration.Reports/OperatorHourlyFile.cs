using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Core.Tables;
using Cogeneration.Settlement;
using Cogeneration.Settlement.Routine;

namespace Cogeneration.Reports;

/// <summary>Annex I.2.1.4: the hourly values for the transmission operator. The Code names them; the layout is ours.</summary>
public static class OperatorHourlyFile
{
    /// <summary>What is unreliable or undefined is blank, and so is the contract quantity of a unit that is settled by the month.</summary>
    public static byte[] Csv(params IEnumerable<SettledMonth> months) => CsvOutput.Bytes(
        months.SelectMany(Rows)
            .Prepend(["unit", "start", "fuel_mwh", "heat_mwh", "heat_efficiency", "reference_heat_efficiency", "pesr", "contract_mwh", "verdict"]));

    static IEnumerable<object?[]> Rows(SettledMonth month) => month.Hours.Select(object?[] (hour, index) =>
    {
        decimal?[] figures =
        [
            IfReliable(hour, SecondaryQuantity.Fuel, hour.Result.Energies.FuelMwh),
            IfReliable(hour, SecondaryQuantity.UsefulHeat, hour.Result.Energies.HeatMwh),
            hour.Result.HeatEfficiency,
            hour.Result.Constants.ReferenceHeat,
            hour.Result.Saving,
            month.ContractMwhOfHour(index),
        ];
        return [month.Statement.Unit, hour.Start.ToAthensIso(), .. figures.Select(PeriodTable.Shown), hour.Result.Verdict.ToWord()];
    });

    static decimal? IfReliable(JudgedHour hour, string quantity, decimal mwh) => hour.Measured.Find(quantity) is { Reliable: true } ? mwh : null;
}
