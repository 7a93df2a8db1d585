using System.Data.Common;
using Cogeneration.Core.Files;
using Dapper;
using Microsoft.Data.Sqlite;

namespace Cogeneration.Operations.Storage;

sealed class SqliteEngine(string path) : Engine
{
    public const string MarkAsMoved = "PRAGMA user_version = 1";

    const int SmallestPageBytes = 512;

    readonly string connectionString =
        new SqliteConnectionStringBuilder { DataSource = path, Mode = SqliteOpenMode.ReadWrite, ForeignKeys = true, DefaultTimeout = 120 }.ToString();

    public override string Name => path;

    /// <summary>In the order of their making, in which every table follows those that it refers to.</summary>
    public override string TablesQuery => "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%' ORDER BY rowid";

    /// <summary>Lets readers and a writer work at once. The file remembers it.</summary>
    public static void UseWriteAheadLog(string path)
    {
        using var connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        connection.Open();
        connection.Execute("PRAGMA journal_mode = WAL");
    }

    public override void Prepare()
    {
        OwnerOnly.CreateFile(path).Dispose();
        UseWriteAheadLog(path);
    }

    public override DbConnection Connect()
    {
        // Checked each time: a pooled connection would go on writing to a deleted file, and SQLite takes an empty one for a new database.
        var file = new FileInfo(path);
        if (!file.Exists || file.Length < SmallestPageBytes)
        {
            throw new StorageException($"{path}: the database {(file.Exists ? "is truncated" : "has vanished")}. {StorageException.Advice}");
        }

        var connection = new SqliteConnection(connectionString);
        connection.Open();
        return connection;
    }

    public override DbTransaction BeginRead(DbConnection connection) => ((SqliteConnection)connection).BeginTransaction(deferred: true);

    public override DbTransaction BeginWrite(DbConnection connection)
    {
        connection.Execute("PRAGMA synchronous = FULL; PRAGMA busy_timeout = 1000");
        var transaction = ((SqliteConnection)connection).BeginTransaction(deferred: false);
        return connection.ExecuteScalar<long>("PRAGMA user_version", transaction: transaction) == 0
            ? transaction
            : throw new StorageException(
                $"{path}: this database was moved to PostgreSQL. Restart, with its connection string in {Installation.SettingsFile}.");
    }

    public override void Load(Sql sql, string table, string[] columns, Type[] types, IEnumerable<object[]> rows)
    {
        sql.Execute("PRAGMA defer_foreign_keys = ON");
        using var insert = (SqliteCommand)sql.Connection.CreateCommand();
        insert.CommandText = $"INSERT INTO {table} ({string.Join(", ", columns)}) VALUES ({string.Join(", ", columns.Select((_, index) => $"@p{index}"))})";
        insert.Parameters.AddRange(columns.Select((_, index) => new SqliteParameter($"@p{index}", null)));
        foreach (var row in rows)
        {
            foreach (var (index, value) in row.Index())
            {
                insert.Parameters[index].Value = value;
            }

            insert.ExecuteNonQuery();
        }
    }

    public override string? Explain(DbException error) => (error as SqliteException)?.SqliteErrorCode switch
    {
        SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB => $"the database is damaged or truncated. {StorageException.Advice}",
        SQLitePCL.raw.SQLITE_FULL => "the disk is full, and this change was not stored. Make room and try again.",
        SQLitePCL.raw.SQLITE_IOERR => "the disk could not be read or written, and this change was not stored. Check the disk and its free space.",
        SQLitePCL.raw.SQLITE_BUSY => "another process has held the database for two minutes. Try again when it has finished.",
        SQLitePCL.raw.SQLITE_CANTOPEN or SQLitePCL.raw.SQLITE_READONLY =>
            "the database cannot be opened for writing. Act as the user who owns its folder.",
        _ => null,
    };

    public override void Dispose()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
    }
}
