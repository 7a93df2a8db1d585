using System.Text;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Series;
using Cogeneration.Settlement.Inputs;
using static Cogeneration.Operations.Tests.TestCentral;

namespace Cogeneration.Operations.Tests.Imports;

public sealed class ImportTests : IDisposable
{
    const string Positions = "start,minutes,market,position_mwh\n";
    const string Steps = "start,direction,step,mwh,price_eur_mwh\n";

    static readonly MarketMonth March = new(2026, 3);

    TestCentral test = new TestCentral().WithExamples();

    public void Dispose() => test.Dispose();

    [Theory, MemberData(nameof(Stores), MemberType = typeof(TestCentral))]
    public void A_new_version_supersedes_and_shows_what_changed_and_a_repeat_changes_nothing(Store store)
    {
        test.Dispose();
        test = new TestCentral(store).WithExamples();
        var first = Table(Positions + "2026-03-10 10:00,60,DAM,100\n2026-03-10 11:00,60,DAM,90\n");
        Import(first);

        var change = Assert.Single(Import(Table(Positions + "2026-03-10 11:00,60,DAM,95.5\n")).Changes);
        var repeat = Import(first);

        Assert.Equal(
            (2, 0, 1, 0, March.PeriodCount - 8),
            (change.Version, change.Difference.Added, change.Difference.Changed, change.Difference.Removed, change.MissingPeriods));
        Assert.Equal(
            [new ValueChange(Instant.FromUtc(2026, 3, 10, 9, 0), "DAM position_mwh", 90, 95.5m)],
            ImportLog.Get(test.Central, Clerk, 2).Changes[0].Difference.Values);
        Assert.Equal((FileOutcome.AlreadyImported, 0), (repeat.Files[0].Outcome, repeat.Changes.Count));
        Assert.Equal([100, 95.5m], StoredPositions().Select(row => row.PositionMwh));
        var kept = ImportLog.List(test.Central, Clerk, "CHP-01")[^1];
        Assert.Equal(("clerk", test.Central.Now), (kept.ImportedBy, kept.ImportedAt));
        Assert.Equal(first.Bytes, ImportLog.Original(test.Central, ProducerOf("CHP-01"), kept.Id).Bytes);
        Assert.Throws<NotFoundException>(() => ImportLog.Original(test.Central, ProducerOf("CHP-02"), kept.Id));

        Importer.Import(test.Central, Clerk, [first], new ImportOptions { Again = true });
        Assert.Equal([100, 90], StoredPositions().Select(row => row.PositionMwh));
    }

    [Fact]
    public void One_faulty_file_in_a_zip_stores_nothing_and_neither_does_a_preview()
    {
        var (good, bad) = (Table(Positions + "2026-03-10 10:00,60,DAM,100\n"), Table(Steps + "2026-03-10 10:00,up,1,lots,80\n"));

        var preview = Importer.Preview(test.Central, Clerk, [good]);
        var report = Import(
            new InputFile("march.zip", Xlsx.Zip(("CHP-01/a.csv", good.Bytes), ("CHP-01/b.csv", bad.Bytes), ("notes.md", "Hello"u8.ToArray()))));

        Assert.Equal((FileOutcome.Ready, 1), (preview.Files[0].Outcome, preview.Changes[0].Difference.Added));
        Assert.Equal([FileOutcome.Ready, FileOutcome.Refused, FileOutcome.Skipped], report.Files.Select(file => file.Outcome));
        Assert.Equal("march.zip/CHP-01/b.csv, line 2, column mwh", Assert.Single(report.Files[1].Faults).Where);
        Assert.Empty(ImportLog.List(test.Central, Clerk));
    }

    [Theory]
    [InlineData("positions.csv", null, "whose table is this?")]
    [InlineData("CHP-02_positions.csv", "CHP-01", "both 'CHP-01' and 'CHP-02'")]
    [InlineData("CHP-02_positions.csv", null, "is a fixed-tariff unit")]
    [InlineData("positions.csv", "CHP-001", "Did you mean 'CHP-01'?")]
    public void A_table_is_never_given_to_a_doubtful_unit(string name, string? unit, string fault)
    {
        var report = Importer.Import(
            test.Central, Clerk, [Table(Positions + "2026-03-10 10:00,60,DAM,100\n", name)], new ImportOptions { Unit = unit });

        Assert.Contains(fault, Assert.Single(report.Files[0].Faults).Message);
    }

    [Fact]
    public void Two_files_of_one_import_that_disagree_are_refused()
    {
        var report = Import(Table(Positions + "2026-03-10 10:00,60,DAM,100\n"), Table(Positions + "2026-03-10 10:15,15,DAM,20\n", "CHP-01 new.csv"));

        Assert.Contains("disagrees with CHP-01.csv about DAM 2026-03-10 10:15", Assert.Single(report.Files[1].Faults).Message);
        Assert.Null(report.Id);
    }

    [Fact]
    public void A_table_with_all_auctions_drops_the_intraday_rows_that_it_lacks_and_one_with_the_day_ahead_alone_keeps_them()
    {
        Import(Table(Positions + "2026-03-10 10:00,60,DAM,100\n2026-03-10 10:00,60,IDM1,110\n2026-03-10 10:00,60,IDM2,120\n"));

        Assert.Single(Import(Table(Positions + "2026-03-10 10:00,60,DAM,101\n")).Notes);
        Assert.Equal([101, 110, 120], StoredPositions().Select(row => row.PositionMwh).Order());

        Import(Table(Positions + "2026-03-10 10:00,60,DAM,101\n2026-03-10 10:00,60,IDM1,111\n"));
        Assert.Equal([101, 111], StoredPositions().Select(row => row.PositionMwh).Order());
    }

    [Fact]
    public void A_corrected_quarter_hour_leaves_the_rest_of_its_hour_a_quarter_each()
    {
        Import(Table(Positions + "2026-03-10 10:00,60,DAM,100\n"));
        Import(Table(Positions + "2026-03-10 10:15,15,DAM,20\n"));

        Assert.Equal([25, 20, 25, 25], StoredPositions().Select(row => row.PositionMwh));
    }

    [Fact]
    public void A_list_of_steps_replaces_the_months_but_keeps_what_came_again_with_it()
    {
        var (monday, tuesday) = (Table(Steps + "2026-03-09 10:00,up,1,5,80\n"), Table(Steps + "2026-03-10 10:00,up,1,6,80\n"));
        Import(monday);

        Assert.Equal(0, Import(monday, tuesday).Changes[0].Difference.Removed);
        Assert.Equal(2, Import(Table(Steps + "2026-03-11 10:00,up,1,7,80\n")).Changes[0].Difference.Removed);
        Assert.Equal(1, Importer.Import(test.Central, Clerk, [Table(Steps)], new ImportOptions { Month = March }).Changes[0].Difference.Removed);
    }

    [Fact]
    public void An_hourly_position_takes_each_quarters_published_price_of_the_latest_edition()
    {
        Import(Table(Positions + "2026-03-10 10:00,60,DAM,100\n"), Entsoe(2, 10, 20, 30, 40));

        var late = Import(Entsoe(1, 11, 21, 31, 41));

        Assert.Contains("4 prices were left out", Assert.Single(late.Notes).English);
        Assert.Equal([(25m, 10m), (25m, 20m), (25m, 30m), (25m, 40m)], StoredPositions().Select(row => (row.PositionMwh, row.PriceEurPerMwh!.Value)));
        Assert.Equal(1, Import(Entsoe(3, 10, 20, 30, 44)).Changes[0].Difference.Changed);
    }

    [Fact]
    public void Another_countrys_prices_are_refused() =>
        Assert.Contains("not of Greece", Import(InputFile.Load(Repository.RealData("entsoe", "BE_60M_15M_mix.xml"))).Files[0].Faults[0].Message);

    [Fact]
    public void Heating_values_are_sent_to_the_plant_and_a_signed_file_gets_its_receipt()
    {
        var edge = test.Central.WithAuthority().EnrolAndSeal("CHP-01");
        var signed = edge.Interim(edge.Hour(March.Start)).Bytes;

        var report = Import(Table("start;heating_value\n10/03/2026 10:00;10,45\n13/03/2026 11:00;10,5\n"), new InputFile("hours.xml", signed));

        Assert.True(SignedDocument.Read<Receipt>(report.Files[1].Receipt!.Bytes, "receipt").Content.Accepted);
        var sent = PlantMessages.Waiting(test.Central, Clerk, "CHP-01").Select(Envelope.Open)
            .Single(message => message.Is<HeatingValues>()).As<HeatingValues>().Content;
        Assert.Equal(("lhv", new HeatingValue(Instant.FromUtc(2026, 3, 10, 8, 0), 10.45m), 2), (sent.Series, sent.Values[0], sent.Values.Count));
        var altered = new InputFile("hours.xml", Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(signed).Replace("41250", "41251")));
        Assert.Contains("altered", Import(altered).Files[0].Faults[0].Message);
    }

    [Theory]
    [InlineData("series:\n  lhv:\n    min: 8\n", null)]
    [InlineData("series:\n  gas_lhv:\n    min: 8\n  LHV: {}\n", "give one that it has: gas_lhv, LHV.")]
    [InlineData("", "It takes no hourly values.")]
    public void Heating_values_under_a_name_that_the_seal_lacks_are_pointed_out_in_the_preview_and_the_import(string series, string? advice)
    {
        var edge = test.Central.WithAuthority().EnrolAndSeal("CHP-01");
        Assert.True(PlantIntake.Receive(test.Central, "CHP-01", edge.Seal(March.Start, March.End, settings: series).Bytes).Accepted);
        var table = Table("start;heating_value\n10/03/2026 10:00;10,45\n13/03/2026 11:00;10,5\n");

        foreach (var report in new[] { Importer.Preview(test.Central, Clerk, [table], new ImportOptions { Unit = "CHP-01" }), Import(table) })
        {
            Assert.Equal(advice is null ? 0 : 1, report.Notes.Count);
            Assert.All(report.Notes, note => Assert.Matches($"no series 'lhv'.*{advice}", note.English));
        }
    }

    [Theory]
    [InlineData(SeriesKind.Positions)]
    [InlineData(SeriesKind.Balancing)]
    [InlineData(SeriesKind.HeatingValues)]
    [InlineData(SeriesKind.Injection)]
    [InlineData(SeriesKind.MonthlyPrices)]
    public void A_template_is_recognised_and_refused_until_it_is_filled_in(SeriesKind kind)
    {
        var options = new ImportOptions { Unit = kind == SeriesKind.Injection ? "CHP-02" : "CHP-01", Month = March };
        test.Central.WithAuthority();
        var template = ImportTemplates.Csv(kind, March);
        var filled = string.Join('\n', Encoding.UTF8.GetString(template.Bytes).TrimEnd().Split('\n')
            .Select(line => string.Join(
                ',', line.Split(',').Select((cell, column) => cell.Length > 0 || (kind, column) == (SeriesKind.Injection, 1) ? cell : "7"))));

        var blank = Importer.Preview(test.Central, Clerk, [ImportTemplates.Xlsx(kind, March)], options).Files[0];
        var change = Assert.Single(Importer.Import(test.Central, Clerk, [Table(filled, template.Name)], options).ThrowIfRefused().Changes);

        Assert.Equal((kind, FileOutcome.Refused), (blank.Kind, blank.Outcome));
        Assert.Equal(0, change.MissingPeriods ?? 0);
    }

    [Fact]
    public void Packing_keeps_every_digit_of_any_value()
    {
        var random = new Random(1);
        decimal? Any() => random.Next(6) switch
        {
            0 => null,
            1 => 0,
            _ => new decimal(
                random.Next(int.MinValue, int.MaxValue),
                random.Next(-1, 2) * random.Next(),
                random.Next(-1, 2) * random.Next(),
                random.Next(2) == 0,
                (byte)random.Next(29)),
        };
        var rows = March.Periods()
            .Select(start => new SeriesRow(start, 15, $"Όνομα {random.Next(200)}", [Any(), Any(), decimal.MinValue], random.NextInt64())).ToList();

        var back = new PackedSeries(PackedSeries.Pack(rows), "series").ToRows();

        Assert.Equal(
            rows.Select(row => (row.Key, row.File, string.Join(' ', row.Values))),
            back.Select(row => (row.Key, row.File, string.Join(' ', row.Values))));
    }

    static InputFile Table(string text, string name = "CHP-01.csv") => new(name, Encoding.UTF8.GetBytes(text));

    static InputFile Entsoe(int edition, params decimal[] prices) => PublishedDayAhead.File(edition, Instant.FromUtc(2026, 3, 10, 8, 0), 15, prices);

    ImportReport Import(params InputFile[] files) => Importer.Import(test.Central, Clerk, files);

    List<ExchangeRow> StoredPositions() => test.Central.Database.Read(sql =>
    {
        var latest = SeriesStore.Latest(sql, March);
        var prices = new PriceBook(March, latest.GetValueOrDefault(("", SeriesKind.Prices)) is { } head ? SeriesStore.Open(sql, head.Id) : null);
        return SeriesRows.Positions(SeriesStore.Open(sql, latest[("CHP-01", SeriesKind.Positions)].Id), prices);
    });
}
