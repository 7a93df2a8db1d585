using Cogeneration.Core;

namespace Cogeneration.Operations.Storage;

/// <summary>The numbered files that make the schema. Each is applied once, in order, and all that are pending in one transaction.</summary>
static class Migrations
{
    public const string Table = "migrations";

    const string Prefix = "Migrations/";

    static readonly string[] Known =
    [
        .. typeof(Migrations).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..])
            .Order(StringComparer.Ordinal),
    ];

    public static void Begin(Sql sql, Engine engine)
    {
        sql.Execute(engine.Translate($"CREATE TABLE {Table} (name TEXT PRIMARY KEY, software TEXT NOT NULL, applied_at BIGINT NOT NULL)"));
        Apply(sql, engine);
    }

    public static List<string> Pending(Sql sql, Engine engine)
    {
        if (!sql.List<string>(engine.TablesQuery).Contains(Table))
        {
            throw new StorageException($"{engine.Name}: it holds none of central's tables. {StorageException.Advice}");
        }

        var applied = sql.List<Applied>($"SELECT name, software FROM {Table}");
        return applied.Find(migration => !Known.Contains(migration.Name)) is { } unknown
            ? throw new StorageException(
                $"{engine.Name}: it was written by a newer version, {unknown.Software} (migration {unknown.Name}), and this is {SoftwareIdentity.Version}. " +
                "Install that version or a later one.")
            : [.. Known.Except(applied.Select(migration => migration.Name))];
    }

    public static void Apply(Sql sql, Engine engine)
    {
        foreach (var name in Pending(sql, engine))
        {
            using var script = new StreamReader(typeof(Migrations).Assembly.GetManifestResourceStream(Prefix + name)!);
            sql.Execute(engine.Translate(script.ReadToEnd()));
            sql.Execute($"INSERT INTO {Table} VALUES (@name, @Version, @Now)", new { name, SoftwareIdentity.Version, sql.Now });
        }
    }

    sealed record Applied(string Name, string Software);
}
