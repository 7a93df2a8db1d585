using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Backups;

public static class DatabaseMove
{
    /// <summary>
    /// Copies every table while holding the writers' lock, closes the SQLite file to writing, and points central.yaml at the new database.
    /// A process that still has the file open can store nothing more in it, so nothing is stored where it would be lost. Returns the number of rows.
    /// </summary>
    public static long ToPostgres(
        Installation central, Actor actor, string postgres, IProgress<Progress>? progress = null, CancellationToken stop = default)
    {
        actor.Require(Role.Administrator);
        if (central.Database.IsPostgres)
        {
            throw new RefusedException(
                central.Folder, "this installation is on PostgreSQL already. To change servers, make a backup and restore it with --postgres.");
        }

        var path = central.PathOf(Installation.SettingsFile);
        var settings = CentralSettings.WithDatabase(InputFile.Load(path), postgres);
        var rows = central.Database.Write(sql =>
        {
            var target = new PostgresEngine(postgres);
            sql.Audit(actor, "database.move", null, $"to {target.Name}");
            var copied = TableCopy.Into(target, central.Database, sql, central.Clock, progress, stop);
            sql.Execute(SqliteEngine.MarkAsMoved);
            return copied;
        });
        WholeFile.Write(path, settings, ownerOnly: true);
        return rows;
    }
}
