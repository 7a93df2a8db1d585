using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Messages;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Series;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Operations.Imports;

/// <summary>Sets the files of one import against what is stored and, unless it is a preview, stores them. One transaction.</summary>
sealed class ImportBatch(Installation central, Actor actor, Sql sql, ImportOptions options, bool store)
{
    const int LongestName = 300;

    readonly long id = sql.NextId("imports");
    readonly Dictionary<long, ImportedFile> known = [];
    readonly HashSet<long> restated = [];
    readonly Dictionary<long, FaultList> disagreements = [];
    readonly List<Phrase> notes = [];

    public ImportReport Run(IReadOnlyList<ReadFile> files)
    {
        var reports = files.Select(file => file.Report).ToArray();
        var fresh = Fresh(files, reports);
        if (store && fresh.Count > 0)
        {
            sql.Execute("INSERT INTO imports VALUES (@id, @Name, @Now)", new { id, actor.Name, sql.Now });
            fresh.ForEach(file => Keep(files[file.Index], file.Record));
        }

        var changes = fresh.SelectMany(file => files[file.Index].Parts, (file, part) => (file.Record, Part: part))
            .GroupBy(offer => (offer.Part.Month, offer.Part.Unit, offer.Record.Kind))
            .OrderBy(series => series.Key.Month).ThenBy(series => series.Key.Unit, StringComparer.Ordinal).ThenBy(series => series.Key.Kind)
            .Select(series => Merge(series.Key.Month, series.Key.Unit, series.Key.Kind, series.SelectMany(offer =>
                new PackedSeries(offer.Part.Packed, "file").ToRows().Select(row => row with { File = offer.Record.Id }))))
            .OfType<SeriesChange>()
            .ToList();
        foreach (var (index, record) in fresh)
        {
            reports[index] = disagreements.TryGetValue(record.Id, out var faults)
                ? reports[index] with { Outcome = FileOutcome.Refused, Faults = faults.ToList() }
                : reports[index] with { Outcome = store ? FileOutcome.Imported : FileOutcome.Ready };
        }

        return new ImportReport(store && fresh.Count > 0 ? id : null, reports, changes, notes);
    }

    /// <summary>The files that were not imported before. One that was changes nothing, even if a later one has superseded it.</summary>
    List<(int Index, ImportedFile Record)> Fresh(IReadOnlyList<ReadFile> files, FileReport[] reports)
    {
        var (fresh, seen) = (new List<(int, ImportedFile)>(), new HashSet<object>());
        var next = sql.NextId("import_files");
        foreach (var (index, file) in files.Index().Where(file => file.Item.Report is { Outcome: FileOutcome.Ready, IsSigned: false }))
        {
            var name = string.Concat(file.File.Name.Split('/', '\\').TakeLast(2)
                .Aggregate((folder, last) => $"{folder}/{last}").Where(c => !char.IsControl(c)).TakeLast(LongestName));
            var record = new ImportedFile(
                next, id, name, file.Sha256, file.Report.Kind!.Value, file.Report.Unit, file.Publisher, file.Edition, actor.Name, sql.Now);
            var earlier = options.Again || options.Replace ? [] : ImportLog.SameAs(sql, record, file.Reading);
            if (earlier.Count > 0 || !seen.Add((file.Sha256, record.Unit, file.Reading, file.Edition)))
            {
                restated.UnionWith(earlier.Select(same => same.Id));
                var (by, at) = earlier is [.., var last] ? (last.ImportedBy, last.ImportedAt.ToAthensText()) : (actor.Name, sql.Now.ToAthensText());
                reports[index] = file.Report with { Outcome = FileOutcome.AlreadyImported, Note = new($"By {by}, {at}.", $"Από {by}, {at}.") };
                continue;
            }

            fresh.Add((index, known[next++] = record));
        }

        return fresh;
    }

    void Keep(ReadFile file, ImportedFile record)
    {
        sql.Execute("INSERT INTO originals VALUES (@Sha256, @Bytes) ON CONFLICT DO NOTHING", new { file.Sha256, file.File.Bytes });
        sql.Execute(
            "INSERT INTO import_files VALUES (@Id, @ImportId, @Name, @Sha256, @Kind, @Unit, @Reading, @Publisher, @Edition, @first, @last)",
            new
            {
                record.Id,
                record.ImportId,
                record.Name,
                record.Sha256,
                record.Kind,
                record.Unit,
                file.Reading,
                record.Publisher,
                record.Edition,
                first = file.Parts.Min(part => (MarketMonth?)part.Month),
                last = file.Parts.Max(part => (MarketMonth?)part.Month),
            });
        sql.Audit(actor, "file.import", record.Unit, $"import {id}: {record.Kind.ToWord()}, {record.Name}, SHA-256 {record.Sha256}");
    }

    SeriesChange? Merge(MarketMonth month, string unit, SeriesKind kind, IEnumerable<SeriesRow> offered)
    {
        var rules = new Supersession(kind, options, file => known.GetValueOrDefault(file) ?? (known[file] = ImportLog.File(sql, file)!));
        var latest = SeriesStore.Latest(sql, month, unit).GetValueOrDefault((unit, kind));
        var stored = SeriesStore.Rows(sql, latest?.Id);
        var rows = rules.Apply(
            stored,
            rules.Combine(offered, (file, fault) => (disagreements.GetValueOrDefault(file) ?? (disagreements[file] = new())).Add(fault)),
            restated);
        Note(rules, month, unit);
        notes.AddRange(kind == SeriesKind.HeatingValues ? SealedSeries.Unknown(sql, unit, month, offered).Distinct() : []);
        var difference = SeriesDifference.Between(kind, stored, rows);
        if (!difference.Any)
        {
            return null;
        }

        var head = SeriesStore.Describe(month, unit, kind, (latest?.Version ?? 0) + 1, rows);
        if (store)
        {
            SeriesStore.Add(sql, id, head, rows);
            foreach (var series in kind == SeriesKind.HeatingValues
                ? rows.Where(row => known.GetValueOrDefault(row.File)?.ImportId == id).GroupBy(row => row.Name)
                : [])
            {
                PlantMessages.SendHeatingValues(
                    central, unit, series.Key, [.. series.Select(row => new HeatingValue(row.Start, row.Values[0]!.Value))]);
            }
        }

        return SeriesChange.Of(head, difference);
    }

    void Note(Supersession rules, MarketMonth month, string unit)
    {
        if (rules.Outdated > 0)
        {
            notes.Add(new(
                $"{month}: {rules.Outdated} prices were left out, since a later edition of them is stored.",
                $"{month}: {rules.Outdated} τιμές παραλείφθηκαν, επειδή υπάρχει ήδη νεότερη έκδοσή τους."));
        }

        if (rules.IntradayKept > 0)
        {
            notes.Add(new(
                $"{unit}, {month}: only day-ahead positions came, so {rules.IntradayKept} intraday rows were kept. To drop them, import again and replace the month.",
                $"{unit}, {month}: ήρθαν μόνο θέσεις επόμενης ημέρας, οπότε διατηρήθηκαν {rules.IntradayKept} ενδοημερήσιες γραμμές. Για να διαγραφούν, αντικαταστήστε τον μήνα."));
        }
    }
}
