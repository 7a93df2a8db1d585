using System.Data;
using System.Data.Common;
using System.Globalization;
using System.Text.RegularExpressions;
using Cogeneration.Core.Faults;
using Dapper;
using Npgsql;

namespace Cogeneration.Operations.Storage;

sealed partial class PostgresEngine : Engine
{
    /// <summary>"COGEN" in ASCII. The lock ends with its transaction, and so with a process that is killed.</summary>
    const long WritersLock = 0x434F47454E;

    readonly NpgsqlDataSource source;

    public PostgresEngine(string connectionString)
    {
        try
        {
            // Defaults that the given string overrides. With GSS on, Npgsql complains on standard error where Kerberos is not installed.
            var settings = new NpgsqlConnectionStringBuilder($"Command Timeout=120;GSS Encryption Mode=Disable;{connectionString}");
            Name = $"PostgreSQL database '{settings.Database}' at {settings.Host}:{settings.Port}";
            source = NpgsqlDataSource.Create(settings);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw new RefusedException(
                "", "this is not a PostgreSQL connection string. Write it as 'Host=db.example;Database=cogen;Username=cogen;Password=...'.");
        }
    }

    public override string Name { get; }

    public override string TablesQuery => "SELECT tablename FROM pg_tables WHERE schemaname = current_schema()";

    public override DbConnection Connect() => source.OpenConnection();

    public override DbTransaction BeginRead(DbConnection connection) => connection.BeginTransaction(IsolationLevel.RepeatableRead);

    public override DbTransaction BeginWrite(DbConnection connection)
    {
        // Read committed, so that what follows the lock sees all that its last holder wrote.
        var transaction = connection.BeginTransaction(IsolationLevel.ReadCommitted);
        connection.Execute("SELECT pg_advisory_xact_lock(@WritersLock)", new { WritersLock }, transaction);
        return transaction;
    }

    public override void Load(Sql sql, string table, string[] columns, Type[] types, IEnumerable<object[]> rows)
    {
        using var copy = ((NpgsqlConnection)sql.Connection)
            .BeginBinaryImport($"COPY {table} ({string.Join(", ", columns)}) FROM STDIN (FORMAT BINARY)");
        foreach (var row in rows)
        {
            copy.WriteRow(
                [.. row.Select((value, index) => value is DBNull ? null : Convert.ChangeType(value, types[index], CultureInfo.InvariantCulture))]);
        }

        copy.Complete();
    }

    /// <summary>Text sorts by its bytes, as in SQLite, whatever the server's locale.</summary>
    public override string Translate(string migration) => Types().Replace(migration, type => type.Value == "BLOB" ? "BYTEA" : "TEXT COLLATE \"C\"");

    public override string? Explain(DbException error) => error switch
    {
        PostgresException { SqlState: PostgresErrorCodes.DiskFull } =>
            "the server's disk is full, and this change was not stored. Make room and try again.",
        PostgresException { SqlState: PostgresErrorCodes.DataCorrupted or PostgresErrorCodes.IndexCorrupted } =>
            $"it is damaged. {StorageException.Advice}",
        PostgresException { SqlState: PostgresErrorCodes.UndefinedTable } lost => $"{lost.MessageText}. {StorageException.Advice}",
        PostgresException { SqlState: ['0', '8', ..] or ['2', '8', ..] or ['3', 'D', ..] or ['5', '7', ..] or "42501" } refusal =>
            $"{refusal.MessageText}. Check the server and the connection string.",
        NpgsqlException and not PostgresException => $"the server cannot be reached ({error.Message}). Check the server and the connection string.",
        _ => null,
    };

    public override void Dispose() => source.Dispose();

    [GeneratedRegex(@"\b(BLOB|TEXT)\b")]
    private static partial Regex Types();
}
