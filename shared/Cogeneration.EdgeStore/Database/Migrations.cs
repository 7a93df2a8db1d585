using Cogeneration.Core.Faults;

namespace Cogeneration.EdgeStore.Database;

/// <summary>The numbered scripts that make the schema. A released script never changes.</summary>
static class Migrations
{
    /// <summary>"CoEd", in the file's header.</summary>
    const int ApplicationId = 0x436F4564;

    static readonly string[] Scripts =
        [.. typeof(Migrations).Assembly.GetManifestResourceNames().Where(name => name.EndsWith(".sql", StringComparison.Ordinal)).Order()];

    public static int Latest => Scripts.Length;

    public static int VersionOf(EdgeDatabase database)
    {
        var version = database.First<int>("PRAGMA user_version");
        return database.First<int>("PRAGMA application_id") != ApplicationId || version < 1
            ? throw new DamagedStoreException(database.Path, "it is not an edge's database.")
            : version > Latest
                ? throw new RefusedException(
                    database.Path, $"a newer version wrote this database (format {version}; this program knows {Latest}). Install that version.")
                : version;
    }

    public static void Apply(EdgeDatabase database, int from)
    {
        foreach (var name in Scripts[from..])
        {
            using var script = new StreamReader(typeof(Migrations).Assembly.GetManifestResourceStream(name)!);
            database.Execute(script.ReadToEnd());
        }

        database.Execute($"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Latest}");
    }
}
