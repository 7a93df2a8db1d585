using Cogeneration.Operations.Storage;
using Dapper;

namespace Cogeneration.Operations.Backups;

/// <summary>Copies a database to the other engine. The tables are found in the database itself, so a new feature's are never left behind.</summary>
static class TableCopy
{
    /// <summary>Makes the target and fills it in one transaction. Returns the number of rows.</summary>
    public static long Into(Engine target, Database source, Sql from, TimeProvider clock, IProgress<Progress>? progress, CancellationToken stop)
    {
        var total = 0L;
        Database.Create(target, clock, to =>
        {
            // SQLite remembers the order in which the migrations made them, in which each follows those that it refers to.
            var tables = source.IsPostgres ? to.List<string>(target.TablesQuery) : from.List<string>(source.Engine.TablesQuery);
            Enumerable.Reverse(tables).ToList().ForEach(table => to.Execute($"DELETE FROM {table}"));
            foreach (var (index, table) in tables.Index())
            {
                string[] columns;
                Type[] types;
                using (var empty = to.Connection.ExecuteReader($"SELECT * FROM {table} LIMIT 0", transaction: to.Transaction))
                {
                    columns = [.. Enumerable.Range(0, empty.FieldCount).Select(column => $"\"{empty.GetName(column)}\"")];
                    types = [.. Enumerable.Range(0, empty.FieldCount).Select(empty.GetFieldType)];
                }

                target.Load(to, table, columns, types, Rows(from, table, columns, stop));
                var (had, has) = (from.First<long>($"SELECT COUNT(*) FROM {table}"), to.First<long>($"SELECT COUNT(*) FROM {table}"));
                total += had == has
                    ? has
                    : throw new StorageException($"{target.Name}: {has} of the {had} rows of {table} arrived. Nothing was changed.");
                progress?.Report(new Progress(index + 1, tables.Count, table));
            }
        }).Dispose();
        return total;
    }

    static IEnumerable<object[]> Rows(Sql from, string table, string[] columns, CancellationToken stop)
    {
        using var reader = from.Connection.ExecuteReader($"SELECT {string.Join(", ", columns)} FROM {table}", transaction: from.Transaction);
        var row = new object[columns.Length];
        while (reader.Read())
        {
            stop.ThrowIfCancellationRequested();
            reader.GetValues(row);
            yield return row;
        }
    }
}
