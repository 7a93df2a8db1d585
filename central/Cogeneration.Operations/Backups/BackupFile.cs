using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using Cogeneration.Core;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Storage;
using Dapper;

namespace Cogeneration.Operations.Backups;

/// <summary>What a backup holds: the moment that it shows, and the SHA-256 of each of its files.</summary>
public sealed record BackupManifest(string Software, Instant At, string AuditHead, string? LastStatement, IReadOnlyDictionary<string, string> Files);

/// <summary>One zip with the data folder's files and a snapshot of the database, which is a SQLite file whatever the engine.</summary>
public static class BackupFile
{
    const string ManifestName = "backup.json";

    /// <summary>Waits for no writer and stops none. The snapshot is checked before the file appears.</summary>
    public static BackupManifest Write(
        Installation central, Actor actor, string path, IProgress<Progress>? progress = null, CancellationToken stop = default)
    {
        actor.Require(Role.Administrator);
        if (path.Length == 0 || Path.Exists(path) || Path.GetFullPath(path)
            .StartsWith(Path.TrimEndingDirectorySeparator(central.Folder) + Path.DirectorySeparatorChar, StringComparison.Ordinal))
        {
            throw new RefusedException(path, "name a file that does not exist yet, outside the installation's folder.");
        }

        using var staging = new Staging(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var (database, at) = (staging.PathOf(Installation.DatabaseFile), central.Now);
        Snapshot(central, database, progress, stop);
        var (head, last) = Examine(database, central.Clock, copy =>
            copy.Read(sql => (sql.First<string>("SELECT hash FROM audit_head")!, sql.First<string>("SELECT MAX(number) FROM statements"))));
        var files = Directory.EnumerateFiles(central.Folder, "*", SearchOption.AllDirectories)
            .Select(file => (Name: Path.GetRelativePath(central.Folder, file).Replace('\\', '/'), Path: file))
            .Where(file => !file.Name.StartsWith(Installation.DatabaseFile, StringComparison.Ordinal)
                && !file.Name.EndsWith(".tmp", StringComparison.Ordinal))
            .Append((Name: Installation.DatabaseFile, Path: database));
        var hashes = new SortedDictionary<string, string>(StringComparer.Ordinal);
        var manifest = new BackupManifest(SoftwareIdentity.Version, at, head, last, hashes);
        using (var stream = staging.Create("backup.zip"))
        {
            using (var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
            {
                foreach (var file in files)
                {
                    stop.ThrowIfCancellationRequested();
                    using var source = File.OpenRead(file.Path);
                    using var member = zip.CreateEntry(file.Name, CompressionLevel.Fastest).Open();
                    hashes[file.Name] = Copy(source, member);
                }

                using var listing = zip.CreateEntry(ManifestName).Open();
                JsonSerializer.Serialize(listing, manifest, Json.Indented);
            }

            stream.Flush(flushToDisk: true);
        }

        File.Move(staging.PathOf("backup.zip"), path);
        central.Database.Write(sql => sql.Audit(actor, "backup.write", null, $"{Path.GetFullPath(path)}, every unit's data, up to audit hash {head}"));
        return manifest;
    }

    /// <summary>Checks the whole backup first. The folder becomes an installation only with its last file, central.yaml.</summary>
    public static BackupManifest Restore(
        string path, string folder, Actor actor, TimeProvider clock, string? postgres = null, IProgress<Progress>? progress = null)
    {
        actor.Require(Role.Administrator);
        folder = File.Exists(path) ? Path.GetFullPath(folder) : throw new RefusedException(path, "there is no such file.");
        Installation.RequireVacant(folder);
        using var staging = new Staging(folder);
        var manifest = Unpack(path, staging);
        var names = manifest.Files.Keys.Where(name => name != Installation.SettingsFile && (postgres is null || name != Installation.DatabaseFile))
            .ToList();
        if (names.Find(name => Path.Exists(Path.Combine(folder, name))) is { } taken)
        {
            throw new RefusedException(folder, $"{taken} is already here, and is never replaced. Choose another folder.");
        }

        var settings = CentralSettings.WithDatabase(InputFile.Load(staging.PathOf(Installation.SettingsFile)), postgres);
        Examine(staging.PathOf(Installation.DatabaseFile), clock, copy => copy.Write(sql =>
        {
            sql.Audit(actor, "backup.restore", null, $"as of {manifest.At.ToUtcText()}");
            return postgres is null ? 0 : TableCopy.Into(new PostgresEngine(postgres), copy, sql, clock, progress, default);
        }));
        foreach (var name in names)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(folder, name))!);
            File.Move(staging.PathOf(name), Path.Combine(folder, name));
        }

        WholeFile.Write(Path.Combine(folder, Installation.SettingsFile), settings, ownerOnly: true);
        return manifest;
    }

    static void Snapshot(Installation central, string path, IProgress<Progress>? progress, CancellationToken stop)
    {
        var database = central.Database;
        if (database.IsPostgres)
        {
            database.Read(sql => TableCopy.Into(new SqliteEngine(path), database, sql, central.Clock, progress, stop));
            return;
        }

        database.Explained(() =>
        {
            using var connection = database.Engine.Connect();
            return connection.Execute("VACUUM INTO @path", new { path });
        });
        SqliteEngine.UseWriteAheadLog(path);
    }

    /// <summary>Opens a snapshot, refusing one that is damaged or newer, and leaves it closed as one file.</summary>
    static T Examine<T>(string path, TimeProvider clock, Func<Database, T> work)
    {
        using var copy = Database.Open(new SqliteEngine(path), clock);
        return copy.Read(Integrity.PageFaults) is [var first, ..]
            ? throw new StorageException($"The database is damaged ({first}). {StorageException.Advice}")
            : work(copy);
    }

    static BackupManifest Unpack(string path, Staging staging)
    {
        try
        {
            using var zip = ZipFile.OpenRead(path);
            Stream Open(string name) => zip.GetEntry(name)?.Open() ?? throw new InvalidDataException($"it lacks {name}");
            using var listing = Open(ManifestName);
            var manifest = Json.Read<BackupManifest>(SavedText.Decode(InputFile.Read(path, listing)));
            foreach (var name in (manifest.Files?.Keys ?? []).Union([Installation.SettingsFile, Installation.DatabaseFile]))
            {
                using var member = name.Split('/').Any(part => part is "" or "." or ".." || part.IndexOfAny([':', '\\', '\0']) >= 0)
                    ? throw new InvalidDataException($"it names a file outside its folder, {name}")
                    : Open(name);
                using var file = staging.Create(name);
                if (Copy(member, file) != manifest.Files?.GetValueOrDefault(name))
                {
                    throw new InvalidDataException($"{name} is not as it was written");
                }

                file.Flush(flushToDisk: true);
            }

            return manifest;
        }
        catch (Exception error) when (error is InvalidDataException or JsonException)
        {
            throw new RefusedException(path, $"this is not a whole backup of central ({error.Message.TrimEnd('.')}). Nothing was restored.");
        }
    }

    static string Copy(Stream from, Stream to)
    {
        using var hash = SHA256.Create();
        using var hashing = new CryptoStream(from, hash, CryptoStreamMode.Read, leaveOpen: true);
        hashing.CopyTo(to, 1 << 20);
        return Convert.ToHexStringLower(hash.Hash!);
    }
}
