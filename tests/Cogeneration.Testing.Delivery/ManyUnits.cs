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
            unit, first = Code(1), Month, seal = seals[0], hash = Sha256.Of($"{unit} file"), empty = Array.Empty<byte>(),
            edge = sql.NextId("edges"), certificate = sql.NextId("unit_certificates"), file = sql.NextId("plant_files"), series = sql.NextId("series"),
            packed = PackedHours.Pack([.. hours.Select(hour => hour with { Seals = seals })]),
        };
        sql.Execute(
            """
            INSERT INTO edges SELECT @edge, @unit, key_id, opened_at, opened_by, reason, first_sequence, last_sequence, file_count FROM edges WHERE unit = @first;
            INSERT INTO unit_certificates SELECT @certificate, @hash, @unit, key_id, valid_from, valid_until, issued_at, request, answer FROM unit_certificates WHERE unit = @first;
            INSERT INTO seals SELECT @seal, @unit, version, edge_key_id, signed_at, valid_from, valid_until, previous, body, received_at, receipt FROM seals WHERE unit = @first;
            INSERT INTO plant_contacts SELECT @unit, at FROM plant_contacts WHERE unit = @first;
            INSERT INTO signed_documents VALUES (@hash, @unit, 'not-kept.xml', @empty);
            INSERT INTO plant_files SELECT @file, @hash, @unit, key_id, @edge, sequence, previous, month, state, hour_count, software, log_sequence, log_hash,
                signed_at, received_at, receipt FROM plant_files WHERE unit = @first;
            INSERT INTO plant_hours VALUES (@unit, @Month, @file, @packed);
            INSERT INTO series SELECT @series + ROW_NUMBER() OVER (ORDER BY id), month, @unit, kind, version, import_id, periods, unpriced, packed
                FROM series WHERE month = @Month AND unit = @first
            """,
            row);
    }
}
