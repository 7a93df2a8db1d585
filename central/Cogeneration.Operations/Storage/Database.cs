using System.Data.Common;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;

namespace Cogeneration.Operations.Storage;

public enum CommitStage
{
    /// <summary>An exception here loses the transaction.</summary>
    Before,

    /// <summary>An exception here leaves it stored, with its caller unaware.</summary>
    After,
}

/// <summary>
/// Central's records, on SQLite or PostgreSQL. Writers take turns across all processes, so what a write has read stays true until it commits;
/// do slow work before it. A call made inside <see cref="Write{T}"/>, on its thread, joins that transaction.
/// </summary>
public sealed class Database : IDisposable
{
    readonly TimeProvider clock;
    readonly Lock turn = new();
    Sql? writing;

    Database(Engine engine, TimeProvider clock) => (Engine, this.clock) = (engine, clock);

    /// <summary>Where the database is, without any password.</summary>
    public string Name => Engine.Name;

    public bool IsPostgres => Engine is PostgresEngine;

    /// <summary>Called around every commit, for fault trials.</summary>
    public Action<CommitStage>? CommitHook { get; set; }

    internal Engine Engine { get; }

    /// <summary>Whether this thread is inside a write, and may see what is never committed.</summary>
    internal bool IsWriting => turn.IsHeldByCurrentThread && writing is not null;

    internal static Database Create(Engine engine, TimeProvider clock, Action<Sql>? fill = null) => Start(engine, clock, database =>
    {
        database.Explained(() =>
        {
            engine.Prepare();
            return true;
        });
        database.Write(sql =>
        {
            if (sql.List<string>(engine.TablesQuery).Count > 0)
            {
                throw new RefusedException(engine.Name, "it already holds tables, and is never replaced. Name an empty database.");
            }

            Migrations.Begin(sql, engine);
            fill?.Invoke(sql);
        });
    });

    internal static Database Open(Engine engine, TimeProvider clock) => Start(engine, clock, database =>
    {
        if (database.Read(sql => Migrations.Pending(sql, engine)).Count > 0)
        {
            database.Write(sql => Migrations.Apply(sql, engine));
        }
    });

    /// <summary>Reads one consistent snapshot, and waits for no writer.</summary>
    public T Read<T>(Func<Sql, T> work) => IsWriting ? work(writing!) : Explained(() =>
    {
        using var connection = Engine.Connect();
        using var transaction = Engine.BeginRead(connection);
        return work(new Sql(connection, transaction, clock.Now()));
    });

    /// <summary>Stores all of the work, durably, or none of it.</summary>
    public T Write<T>(Func<Sql, T> work)
    {
        lock (turn)
        {
            return Explained(() => writing is null ? Commit(work) : writing.Nested(work));
        }
    }

    public void Write(Action<Sql> work) => Write(sql =>
    {
        work(sql);
        return true;
    });

    public void Dispose() => Engine.Dispose();

    static Database Start(Engine engine, TimeProvider clock, Action<Database> start)
    {
        ColumnTypes.Register();
        var database = new Database(engine, clock);
        try
        {
            start(database);
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    T Commit<T>(Func<Sql, T> work)
    {
        using var connection = Engine.Connect();
        using var transaction = Engine.BeginWrite(connection);
        T result;
        try
        {
            writing = new Sql(connection, transaction, clock.Now());
            result = work(writing);
        }
        finally
        {
            writing = null;
        }

        CommitHook?.Invoke(CommitStage.Before);
        transaction.Commit();
        CommitHook?.Invoke(CommitStage.After);
        return result;
    }

    internal T Explained<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (DbException error) when (Engine.Explain(error) is { } meaning)
        {
            throw new StorageException($"{Name}: {meaning}", error);
        }
    }
}
