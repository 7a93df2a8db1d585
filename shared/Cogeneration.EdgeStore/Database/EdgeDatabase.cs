using System.Data;
using System.Security.Cryptography;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.EdgeStore.Events;
using Dapper;
using Microsoft.Data.Sqlite;

namespace Cogeneration.EdgeStore.Database;

/// <summary>
/// One connection to an edge's SQLite database, for one thread at a time. Several processes may each have one:
/// everything that they share is in the database, and writes take turns.
/// </summary>
public sealed class EdgeDatabase : IDisposable
{
    /// <summary>Up to this size every page is checked on opening. Beyond it that would make starting slower with every year.</summary>
    const long CheckedWholeBytes = 16 << 20;

    readonly SqliteConnection connection;

    EdgeDatabase(string path, string source, SqliteOpenMode mode, RSA? key)
    {
        (Path, Key) = (path, key);
        connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false, DefaultTimeout = 30 }.ToString());
    }

    public string Path { get; }

    public Action<CommitPoint>? CommitHook { get; set; }

    public EdgeIdentity Identity => field ??= Fact<EdgeIdentity>(EdgeIdentity.FactName) ?? throw new DamagedStoreException(Path, "it names no unit.");

    /// <summary>Signs the head of the event log. Null where the database is only read.</summary>
    internal RSA? Key { get; }

    internal bool LogGrew { get; set; }

    /// <summary>The file appears whole or not at all.</summary>
    public static void Create(string path, string unit, RSA key, Instant now)
    {
        var draft = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            using (var database = new EdgeDatabase(draft, draft, SqliteOpenMode.ReadWriteCreate, key))
            {
                database.connection.Open();
                database.Write(() =>
                {
                    Migrations.Apply(database, from: 0);
                    database.SetFact(EdgeIdentity.FactName, new EdgeIdentity(unit, key.ExportSubjectPublicKeyInfo()));
                    database.Log(now, EventKinds.Created, $"Unit {unit}, key {database.Identity.KeyId()}.");
                });
            }

            File.Move(draft, path);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>For reading and writing. An older database is brought up to date.</summary>
    public static EdgeDatabase Open(string path, RSA key) => Opened(new EdgeDatabase(path, path, SqliteOpenMode.ReadWrite, key));

    /// <summary>Needs no key, and changes nothing in the folder.</summary>
    public static EdgeDatabase OpenToRead(string path)
    {
        // Without a write-ahead log nobody is writing, and SQLite need not make its side files, which a read-only medium would refuse.
        var escaped = string.Join('/', System.IO.Path.GetFullPath(path).Replace('\\', '/').TrimStart('/').Split('/').Select(Uri.EscapeDataString));
        return Opened(new EdgeDatabase(path, File.Exists(path + "-wal") ? path : $"file:/{escaped}?immutable=1", SqliteOpenMode.ReadOnly, key: null));
    }

    /// <summary>All or nothing, and on the disk when it returns.</summary>
    public void Write(Action work)
    {
        if (!File.Exists(Path))
        {
            throw new DamagedStoreException(Path, "its file was removed while it was in use.");
        }

        try
        {
            Transact("BEGIN IMMEDIATE", () =>
            {
                LogGrew = false;
                work();
                if (LogGrew)
                {
                    this.SignLogHead();
                }

                CommitHook?.Invoke(CommitPoint.Before);
                return true;
            });
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException
            or SqliteException
        {
            SqliteErrorCode: SQLitePCL.raw.SQLITE_FULL or SQLitePCL.raw.SQLITE_IOERR
            or SQLitePCL.raw.SQLITE_BUSY or SQLitePCL.raw.SQLITE_READONLY or SQLitePCL.raw.SQLITE_CANTOPEN
        })
        {
            throw new StoreUnwritableException($"{Path} cannot be written; is the disk full? {error.Message}", error);
        }

        try
        {
            CommitHook?.Invoke(CommitPoint.After);
        }
        catch (IOException)
        {
            // A full disk cannot undo a commit that is on it.
        }
    }

    /// <summary>Several reads that see one state.</summary>
    public T Snapshot<T>(Func<T> read) => Transact("BEGIN", read);

    public T? Fact<T>(string name)
        where T : class => First<string>("SELECT value FROM facts WHERE name = @name", new { name }) is { } json ? Decode(() => Json.Read<T>(json)) : null;

    public void SetFact<T>(string name, T value) => Execute("INSERT OR REPLACE INTO facts VALUES (@name, @json)", new { name, json = Json.Write(value) });

    /// <summary>Changes whenever another connection has written.</summary>
    public long OthersVersion() => First<long>("PRAGMA data_version");

    /// <summary>Reads every page, so it takes as long as the database is large.</summary>
    public void CheckEveryPage()
    {
        if (First<string>("PRAGMA integrity_check(1)") is not "ok" and var finding)
        {
            throw new DamagedStoreException(Path, $"{finding?.ReplaceLineEndings(" ")}.");
        }
    }

    /// <summary>A consistent copy, while others go on writing.</summary>
    public void CopyTo(string path) => Execute("VACUUM INTO @path", new { path });

    public void Dispose() => connection.Dispose();

    internal int Execute(string sql, object? values = null) => Decode(() => connection.Execute(sql, values, commandType: CommandType.Text));

    internal List<T> Query<T>(string sql, object? values = null) => Decode(() => connection.Query<T>(sql, values).AsList());

    internal T? First<T>(string sql, object? values = null) => Decode(() => connection.QueryFirstOrDefault<T>(sql, values));

    /// <summary>Whatever was stored and cannot be read back is damage.</summary>
    internal T Decode<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is System.Text.Json.JsonException or InvalidDataException or DataException or FormatException
            or SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB or SQLitePCL.raw.SQLITE_ERROR })
        {
            throw new DamagedStoreException(Path, error.Message);
        }
    }

    static EdgeDatabase Opened(EdgeDatabase database)
    {
        try
        {
            database.Connect();
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    void Connect()
    {
        var length = File.Exists(Path) ? new FileInfo(Path).Length : throw new DamagedStoreException(Path, "its file is missing.");
        if (length == 0)
        {
            throw new DamagedStoreException(Path, "its file is empty.");
        }

        // A crash may leave a page half written, which the write-ahead log then mends.
        var hasLog = new FileInfo(Path + "-wal") is { Exists: true, Length: > 0 };
        connection.Open();
        var version = Migrations.VersionOf(this);
        if (length % First<long>("PRAGMA page_size") != 0 && !hasLog)
        {
            throw new DamagedStoreException(Path, "its file was cut short.");
        }

        if (length <= CheckedWholeBytes)
        {
            CheckEveryPage();
        }

        if (Key is not null)
        {
            Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 8388608; PRAGMA cell_size_check = ON");
        }

        if (version < Migrations.Latest)
        {
            _ = Key ?? throw new RefusedException(Path, "the database is of an older version. Run this version's cogen-edge on it once.");
            Write(() => Migrations.Apply(this, Migrations.VersionOf(this)));
        }
    }

    T Transact<T>(string begin, Func<T> work)
    {
        Execute(begin);
        try
        {
            var result = work();
            Execute("COMMIT");
            return result;
        }
        finally
        {
            if (SQLitePCL.raw.sqlite3_get_autocommit(connection.Handle) == 0)
            {
                Execute("ROLLBACK");
            }
        }
    }
}
