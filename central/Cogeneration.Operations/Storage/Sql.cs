using System.Data.Common;
using Dapper;

namespace Cogeneration.Operations.Storage;

/// <summary>
/// One transaction. Rows fill records by column name, <c>issued_at</c> for <c>IssuedAt</c>; <see cref="ColumnTypes"/> lists the types.
/// A statement must mean the same to both engines, so a list cannot be a parameter of <c>IN</c>.
/// </summary>
public sealed class Sql
{
    internal Sql(DbConnection connection, DbTransaction transaction, Instant now) => (Connection, Transaction, Now) = (connection, transaction, now);

    /// <summary>When the transaction began.</summary>
    public Instant Now { get; }

    internal DbConnection Connection { get; }

    internal DbTransaction Transaction { get; }

    public List<T> List<T>(string query, object? parameters = null) => Connection.Query<T>(query, parameters, Transaction).AsList();

    /// <summary>The first row, or the default where there is none.</summary>
    public T? First<T>(string query, object? parameters = null) => Connection.QueryFirstOrDefault<T>(query, parameters, Transaction);

    /// <summary>Rows one at a time. No other statement may run until the last has been read.</summary>
    public IEnumerable<T> Stream<T>(string query, object? parameters = null) => Connection.Query<T>(query, parameters, Transaction, buffered: false);

    public bool Any(string query, object? parameters = null) => First<bool>($"SELECT EXISTS ({query})", parameters);

    /// <summary>Returns the number of rows changed. Given a list of parameter objects, it runs once for each.</summary>
    public int Execute(string statement, object? parameters = null) => Connection.Execute(statement, parameters, Transaction);

    /// <summary>The next value of a table's <c>id</c> column. Writers take turns, so no engine's own sequence is needed.</summary>
    public long NextId(string table) => First<long>($"SELECT COALESCE(MAX(id), 0) + 1 FROM {table}");

    /// <summary>Work that is undone if it fails, while the rest of the transaction stands.</summary>
    internal T Nested<T>(Func<Sql, T> work)
    {
        const string Savepoint = "nested";
        Transaction.Save(Savepoint);
        try
        {
            var result = work(this);
            Transaction.Release(Savepoint);
            return result;
        }
        catch (Exception error) when (error is not DbException)
        {
            Transaction.Rollback(Savepoint);
            Transaction.Release(Savepoint);
            throw;
        }
    }
}
