using System.Data.Common;

namespace Cogeneration.Operations.Storage;

/// <summary>All that differs between SQLite and PostgreSQL.</summary>
abstract class Engine : IDisposable
{
    /// <summary>Where the database is, without any password.</summary>
    public abstract string Name { get; }

    /// <summary>Lists the tables.</summary>
    public abstract string TablesQuery { get; }

    /// <summary>Makes an empty database where the engine needs that done.</summary>
    public virtual void Prepare()
    {
    }

    public abstract DbConnection Connect();

    /// <summary>A snapshot that no later commit changes.</summary>
    public abstract DbTransaction BeginRead(DbConnection connection);

    /// <summary>Waits until no other process is writing.</summary>
    public abstract DbTransaction BeginWrite(DbConnection connection);

    /// <summary>Adds rows from the other engine to a table whose columns have these types.</summary>
    public abstract void Load(Sql sql, string table, string[] columns, Type[] types, IEnumerable<object[]> rows);

    /// <summary>A migration in this engine's types.</summary>
    public virtual string Translate(string migration) => migration;

    /// <summary>What a failure of the database itself means to its keeper. Null for an error in a statement.</summary>
    public abstract string? Explain(DbException error);

    public abstract void Dispose();
}
