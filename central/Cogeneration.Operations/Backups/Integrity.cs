using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Series;
using Cogeneration.Operations.Statements;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Backups;

/// <summary>Looks for damage that everyday work would meet only when it needed the damaged record.</summary>
public static class Integrity
{
    const int MostFaults = 100;

    public static IReadOnlyList<string> Faults(Installation central, Actor actor)
    {
        var faults = AuditLog.Verify(central, actor).Faults.Select(fault => $"Audit log: {fault}").ToList();
        return central.Database.Read(sql =>
        {
            void Each<T>(string query, Func<T, object> read)
            {
                foreach (var key in sql.List<T>(query).TakeWhile(_ => faults.Count < MostFaults))
                {
                    try
                    {
                        read(key);
                    }
                    catch (StorageException damage)
                    {
                        faults.Add(damage.Message.Replace($" {StorageException.Advice}", "", StringComparison.Ordinal));
                    }
                }
            }

            faults.AddRange(central.Database.IsPostgres ? [] : PageFaults(sql));
            Each<long>("SELECT id FROM series", id => SeriesStore.Open(sql, id));
            Each<string>("SELECT sha256 FROM originals", hash => ImportLog.Bytes(sql, hash));
            Each<long>("SELECT id FROM runs", id => RunLog.Find(sql, id)!.Statement);
            Each<IssuedStatement>("SELECT * FROM statements", issued => StatementLog.Document(sql, issued).TotalEur == issued.TotalEur
                ? issued
                : throw new StorageException($"Statement {issued.Number} is listed with another amount than its document has."));
            return faults;
        });
    }

    /// <summary>SQLite's own check of its pages, indexes and references.</summary>
    internal static List<string> PageFaults(Sql sql) =>
    [
        .. sql.List<string>($"PRAGMA integrity_check({MostFaults})").Where(line => line != "ok"),
        .. sql.List<string>("SELECT DISTINCT \"table\" FROM pragma_foreign_key_check").Select(table => $"Rows of {table} refer to rows that are gone."),
    ];
}
