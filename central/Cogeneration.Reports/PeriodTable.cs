using ClosedXML.Excel;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Tables;
using Cogeneration.Reports.Workbooks;
using Cogeneration.Settlement;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Reports;

/// <summary>The detail behind a statement, to six decimals: by period where the scheme settles by period, and otherwise by hour.</summary>
public static class PeriodTable
{
    public static byte[] Csv(SettledMonth month, IEnumerable<SubstituteMark>? substitutes = null) => CsvOutput.Bytes(Tables(month, substitutes)[0].Rows);

    /// <summary>A sheet of periods, where there are any, and one of hours.</summary>
    public static byte[] Xlsx(SettledMonth month, IEnumerable<SubstituteMark>? substitutes = null)
    {
        using var workbook = new XLWorkbook();
        foreach (var (name, rows) in Tables(month, substitutes))
        {
            var sheet = workbook.AddTable(name, rows.First().Cast<string>());
            foreach (var (line, row) in rows.Index().Skip(1))
            {
                foreach (var (column, value) in row.Index())
                {
                    sheet.Cell(line + 1, column + 1).Put(value);
                }
            }
        }

        return workbook.Bytes();
    }

    internal static decimal? Shown(decimal? value) => value is { } known ? Rounded.To(known, 6) : null;

    static (string Name, IEnumerable<object?[]> Rows)[] Tables(SettledMonth month, IEnumerable<SubstituteMark>? substitutes)
    {
        var marks = (substitutes ?? []).ToLookup(mark => mark.Start, mark => mark.Quantity);
        string Substituted(Instant time) => string.Join(' ', marks[time.StartOfHour()]);
        return month.Periods.Count > 0
            ? [("Periods", Periods(month, Substituted)), ("Hours", Hours(month, Substituted))]
            : [("Hours", Hours(month, Substituted))];
    }

    static IEnumerable<object?[]> Periods(SettledMonth month, Func<Instant, string> substituted)
    {
        yield return
        [
            "start", "verdict", "mq_mwh", "at_boundary_mwh", "instructed_mwh", "within_instruction_mwh", "contract_mwh", "dam_position_mwh",
            "final_position_mwh",
            "dam_price_eur_mwh", "tariff_value_eur", "day_ahead_eur", "intraday_eur", "balancing_eur", "imbalance_eur", "supplement_eur", "fee_eur",
            "substituted",
        ];
        foreach (var p in month.Periods)
        {
            decimal?[] figures =
            [
                p.MqMwh, p.AtBoundaryMwh, p.InstructedMwh, p.WithinInstructionMwh, p.ContractMwh, p.DayAheadPositionMwh, p.FinalPositionMwh,
                p.DayAheadEurPerMwh, p.TariffValueEur, p.DayAheadEur, p.IntradayEur, p.BalancingEur, p.ImbalanceEur, p.SupplementEur, p.FeeEur,
            ];
            yield return [p.Start.ToAthensIso(), p.Verdict.ToWord(), .. figures.Select(Shown), substituted(p.Start)];
        }
    }

    /// <summary>Where the month's sums are settled an hour has no verdict of its own: it is counted, or left out.</summary>
    static IEnumerable<object?[]> Hours(SettledMonth month, Func<Instant, string> substituted)
    {
        var (unpaid, hourly) = (month.UnpaidHours.ToDictionary(hour => hour.Start), month.Sums is null);
        string[] routine = hourly ? ["e_chp_mwh", "f_chp_mwh", "pesr_chp", "contract_mwh"] : [];
        yield return ["start", "verdict", "fuel_mwh", "electricity_mwh", "heat_mwh", "emax_mwh", "overall_efficiency", "pesr", .. routine, "why_unpaid", "substituted"];
        foreach (var (index, hour) in month.Hours.Index())
        {
            var (result, lost) = (hour.Result, unpaid.GetValueOrDefault(hour.Start));
            var (fuel, electricity, heat, emax) = result.Energies;
            decimal?[] own = hourly ? [result.ChpMwh, result.ChpFuelMwh, result.ChpSaving, month.ContractMwhOfHour(index)] : [];
            decimal?[] figures = [fuel, electricity, heat, result.Constants.PowerLossCoefficient is null ? emax : null, result.OverallEfficiency, result.Saving, .. own];
            Verdict? verdict = hourly ? result.Verdict : lost?.Verdict;
            yield return [hour.Start.ToAthensIso(), verdict?.ToWord() ?? "counted", .. figures.Select(Shown), lost?.Why.English, substituted(hour.Start)];
        }
    }
}
