using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Series;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Imports;

/// <summary>A file whose bytes are kept. The unit is null where it is the market's or several units'; the edition is the publisher's version.</summary>
public sealed record ImportedFile(
    long Id, long ImportId, string Name, string Sha256, SeriesKind Kind, string? Unit,
    string? Publisher, int Edition, string ImportedBy, Instant ImportedAt);

/// <summary>What was imported, by whom and when.</summary>
public static class ImportLog
{
    const string Files = "SELECT f.*, i.imported_by, i.imported_at FROM import_files f JOIN imports i ON i.id = f.import_id";

    /// <summary>Newest first. Anyone but staff must name a unit of theirs.</summary>
    public static IReadOnlyList<ImportedFile> List(Installation central, Actor actor, string? unit = null, Page? page = null)
    {
        RequireAccess(actor, unit);
        page ??= new Page();
        return central.Database.Read(sql =>
            sql.List<ImportedFile>(
                $"{Files} WHERE (@unit IS NULL OR f.unit = @unit) {Held(actor, unit)} ORDER BY f.id DESC LIMIT @Take OFFSET @Skip",
                new { unit, page.Take, page.Skip }));
    }

    /// <summary>An import's files, and what it changed.</summary>
    public static ImportReport Get(Installation central, Actor actor, long import)
    {
        actor.RequireStaff();
        var report = central.Database.Read(sql => new ImportReport(
            import,
            [.. sql.List<ImportedFile>($"{Files} WHERE i.id = @import ORDER BY f.id", new { import }).Select(file => new FileReport(file.Name, file.Kind, file.Unit, FileOutcome.Imported, []))],
            [
                .. SeriesStore.MadeBy(sql, import).Select(head => SeriesChange.Of(
                    head,
                    SeriesDifference.Between(head.Kind, SeriesStore.Rows(sql, SeriesStore.Before(sql, head)?.Id), SeriesStore.Rows(sql, head.Id)))),
            ],
            []));
        central.AuditRead(actor, report.Changes.Select(change => change.Unit).Distinct().ToList() is [var only] ? only : null, $"import {import}");
        return report.Files.Count > 0 ? report : throw new NotFoundException($"there is no import {import}.");
    }

    /// <summary>A file exactly as it was imported.</summary>
    public static InputFile Original(Installation central, Actor actor, long file)
    {
        var found = central.Database.Read(sql => File(sql, file));
        if (found is null || !(found.Unit is null ? actor.IsStaff : actor.Sees(found.Unit))
            || !central.Database.Read(sql => sql.Any($"SELECT 1 FROM import_files f WHERE f.id = @file {Held(actor, found.Unit)}", new { file })))
        {
            throw new NotFoundException($"there is no imported file {file}.");
        }

        central.AuditRead(actor, found.Unit, $"imported file {file}, {found.Name}");
        return new InputFile(Path.GetFileName(found.Name), central.Database.Read(sql => Bytes(sql, found.Sha256)));
    }

    internal static ImportedFile? File(Sql sql, long id) => sql.First<ImportedFile>($"{Files} WHERE f.id = @id", new { id });

    internal static byte[] Bytes(Sql sql, string sha256) =>
        sql.First<byte[]>("SELECT bytes FROM originals WHERE sha256 = @sha256", new { sha256 }) is { } bytes && Sha256.Of(bytes) == sha256
            ? bytes
            : throw new StorageException($"The stored file with SHA-256 {sha256} is damaged. {StorageException.Advice}");

    internal static List<ImportedFile> SameAs(Sql sql, ImportedFile file, string reading) => sql.List<ImportedFile>(
        $"{Files} WHERE f.sha256 = @Sha256 AND COALESCE(f.unit, '') = @unit AND f.reading = @reading AND f.edition = @Edition ORDER BY f.id",
        new { file.Sha256, unit = file.Unit ?? "", reading, file.Edition });

    static string Held(Actor actor, string? unit) =>
        unit is not null && actor.TenureOf(unit) is { } tenure ? $"AND {tenure.MonthsIn("f.first_month", "f.last_month")}" : "";

    static void RequireAccess(Actor actor, string? unit)
    {
        if (unit is null)
        {
            actor.RequireStaff();
        }
        else
        {
            actor.RequireSees(unit);
        }
    }
}
