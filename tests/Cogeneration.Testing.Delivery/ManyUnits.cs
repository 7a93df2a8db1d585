using System.Globalization;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Hours;
using Cogeneration.Operations;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Inputs;
using Dapper;

namespace Cogeneration.Testing;

/// <summary>An installation with thousands of dispatchable units whose month is ready to run, for benchmarks.</summary>
public static class ManyUnits
{
    /// <summary>The largest kind of month: 745 hours, with a quarter-hourly market, intraday auctions and steps.</summary>
    public static MonthInputs Inputs => SuppliedMonth.Case("settlement/quarter-hourly-autumn-clock-change");

    public static MarketMonth Month => Inputs.Terms.Month;

    public static string Code(int number) => string.Create(CultureInfo.InvariantCulture, $"U{number:00000}");

    /// <summary>
    /// Unit 1 is supplied as a real one is. The others get their own registry entries, edge, seal, hours and series, so that settling reads
    /// as much as it would; but their rows are copied inside the database, and their signed files are left empty, which saves hours of signing.
    /// </summary>
    public static void Seed(Installation central, int count, TextWriter? log = null)
    {
        Terms TermsOf(int number) => Inputs.Terms with { Unit = Code(number), TariffEurPerMwh = Inputs.Terms.TariffEurPerMwh + ((number - 1) * 0.01m) };
        var edge = central.Supply(Inputs with { Terms = TermsOf(1) });
        var hours = SuppliedMonth.Reported(edge, Inputs.Hours);
        Registrar.Enter(central, Actor.Central, [.. Enumerable.Range(2, count - 1).Select(TermsOf).SelectMany(SuppliedMonth.Entries)]);
        foreach (var some in Enumerable.Range(2, count - 1).Chunk(500))
        {
            central.Database.Write(sql => Array.ForEach(some, number => Copy(sql, Code(number), hours)));
            log?.WriteLine($"Seeded {some[^1]} of {count} units");
        }
    }

    static void Copy(Sql sql, string unit, ReportedHour[] hours)
    {
        string[] seals = [Sha256.Of($"{unit} seal")];
        var row = new
        {
            unit,
            first = Code(1),
            Month,
            seal = seals[0],
            hash = Sha256.Of($"{unit} file"),
            empty = Array.Empty<byte>(),
            edge = sql.NextId("edges"),
            certificate = sql.NextId("unit_certificates"),
            file = sql.NextId("plant_files"),
            series = sql.NextId("series"),
            packed = PackedHours.Pack([.. hours.Select(hour => hour with { Seals = seals })]),
        };
        void Clone(string table, params (string Column, string Value)[] changes)
        {
            using var columns = sql.Connection.ExecuteReader($"SELECT * FROM {table} LIMIT 0", transaction: sql.Transaction);
            var values = changes.Append(("unit", "@unit")).ToDictionary();
            var list = string.Join(
                ", ", Enumerable.Range(0, columns.FieldCount).Select(columns.GetName).Select(column => values.GetValueOrDefault(column, column)));
            columns.Close();
            sql.Execute($"INSERT INTO {table} SELECT {list} FROM {table} WHERE unit = @first {(table == "series" ? "AND month = @Month" : "")}", row);
        }

        Clone("edges", ("id", "@edge"));
        Clone("unit_certificates", ("id", "@certificate"), ("fingerprint", "@hash"));
        Clone("seals", ("hash", "@seal"));
        Clone("plant_contacts");
        Clone("plant_files", ("id", "@file"), ("hash", "@hash"), ("edge_id", "@edge"));
        Clone("plant_hours", ("file_id", "@file"), ("packed", "@packed"));
        Clone("series", ("id", "@series + ROW_NUMBER() OVER (ORDER BY id)"));
        sql.Execute("INSERT INTO signed_documents (hash, unit, name, bytes) VALUES (@hash, @unit, 'not-kept.xml', @empty)", row);
    }
}
