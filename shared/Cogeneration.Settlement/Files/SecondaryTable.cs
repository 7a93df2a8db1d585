using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Quantities;
using Cogeneration.Core.Tables;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Settlement.Files;

/// <summary>Hourly quantities: <c>start</c>, then <c>NAME_kwh</c> and <c>NAME_ok</c> for each, and optionally <c>reasons</c>.</summary>
public static class SecondaryTable
{
    const string ReasonsColumn = "reasons";

    static readonly string[] Needed = [SecondaryQuantity.Fuel, SecondaryQuantity.Electricity, SecondaryQuantity.UsefulHeat];
    static readonly string[] Required = [RowReading.StartColumn, .. Needed.SelectMany(ColumnsOf)];

    public static bool Recognises(IReadOnlyList<Sheet> sheets) => Table.HasColumns(sheets, RowReading.StartColumn, "fc_kwh");

    /// <summary>A value may be blank only where its flag is false. With a month, rows outside it are faults.</summary>
    public static IReadOnlyList<SecondaryHour> Read(InputFile file, TableOptions? options = null, MarketMonth? month = null)
    {
        var faults = new FaultList();
        var table = Table.Read(file, Required, [.. ColumnsOf(SecondaryQuantity.FullCondensing), ReasonsColumn], faults, options);
        var (hours, lines) = (new List<SecondaryHour>(), new Dictionary<Instant, int>());
        foreach (var row in table.Rows)
        {
            var start = row.Start(60, month);
            List<SecondaryQuantity> quantities = [.. Needed.Select(name => Quantity(row, name)).Append(Emax(row)).OfType<SecondaryQuantity>()];
            if (start is { } time && row.IsFirst(lines, time, () => $"the hour {time.ToAthensText()}"))
            {
                hours.Add(new SecondaryHour(time, quantities));
            }
        }

        faults.ThrowIfAny();
        return hours;
    }

    /// <summary>The quantities that the routine can read; any others are left out.</summary>
    public static byte[] Write(IEnumerable<SecondaryHour> hours)
    {
        string[] names = [.. Needed, SecondaryQuantity.FullCondensing];
        object?[] Row(SecondaryHour hour)
        {
            var quantities = Array.ConvertAll(names, hour.Find);
            var reasons = quantities.Where(quantity => quantity is { Reliable: false }).SelectMany(quantity => quantity!.Reasons).Distinct();
            return [hour.Start.ToAthensIso(), .. quantities.SelectMany(quantity => new object?[] { quantity?.Kwh, quantity?.Reliable }), string.Join(
                ' ', reasons)];
        }

        return CsvOutput.Bytes(
            hours.OrderBy(hour => hour.Start).Select(Row).Prepend([RowReading.StartColumn, .. names.SelectMany(ColumnsOf), ReasonsColumn]));
    }

    static string[] ColumnsOf(string name) => [$"{name}_kwh", $"{name}_ok"];

    /// <summary>Most units do not use Emax, so half of it is the same as none. A unit that does is refused when it is settled.</summary>
    static SecondaryQuantity? Emax(TableRow row) =>
        row.IsBlank("emax_ok") || (row.IsBlank("emax_kwh") && row.Flag("emax_ok") != false) ? null : Quantity(row, SecondaryQuantity.FullCondensing);

    static SecondaryQuantity? Quantity(TableRow row, string name)
    {
        var (column, reliable) = ($"{name}_kwh", row.Flag($"{name}_ok"));
        if (reliable == false)
        {
            var reasons = Reasons(row);
            return new SecondaryQuantity(
                name, row.OptionalNumber(column) ?? 0, false, reasons.Count == 0 && row.IsBlank(column) ? [new Reason(ReasonKind.Missing)] : reasons);
        }

        var kwh = row.Number(column);
        if (Limits.Within(column, kwh, -Limits.Kwh, Limits.Kwh, " Check its unit.") is { } fault)
        {
            row.Refuse(column, fault.Message);
        }

        return kwh is { } value ? new SecondaryQuantity(name, value, true, []) : null;
    }

    /// <summary>The column moves no money, so words in it that are no reason are a person's note.</summary>
    static List<Reason> Reasons(TableRow row)
    {
        var reasons = new List<Reason>();
        foreach (var word in (row.OptionalText(ReasonsColumn) ?? "").Split([' ', ';', ',', '|', '='], StringSplitOptions.RemoveEmptyEntries))
        {
            if (Reason.TryParse(word, out var reason))
            {
                reasons.Add(reason);
            }
        }

        return reasons;
    }
}
