using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Tables;
using Cogeneration.Settlement.Files;

namespace Cogeneration.Settlement.Declarations;

/// <summary>One day's declaration as a table of <c>start</c> and <c>mwh</c>.</summary>
public static class DeclarationTable
{
    static readonly string[] Columns = [RowReading.StartColumn, "mwh"];

    /// <summary>The day of delivery is the one that most rows lie in.</summary>
    public static Declaration Read(InputFile file, TableOptions? options = null)
    {
        var faults = new FaultList();
        var (periods, lines) = (new List<DeclaredPeriod>(), new Dictionary<Instant, int>());
        foreach (var row in Table.Read(file, Columns, [], faults, options).Rows)
        {
            if ((row.Start(15, null), row.Energy("mwh")) is ({ } start, { } mwh) && row.IsFirst(lines, start, () => $"the period {start.ToAthensText()}"))
            {
                periods.Add(new DeclaredPeriod(start, mwh));
            }
        }

        faults.ThrowIfAny();
        return periods.Count == 0
            ? throw new RefusedException(file.Name, "the table has no rows. Give one for each market period of the day.")
            : new Declaration(periods.CountBy(period => period.Start.InZone(Zones.Market).Date).MaxBy(day => day.Value).Key, periods);
    }

    public static byte[] Write(IEnumerable<DeclaredPeriod> periods) =>
        CsvOutput.Bytes(periods.Select(period => new object?[] { period.Start.ToAthensIso(), period.Mwh }).Prepend([.. Columns]));
}
