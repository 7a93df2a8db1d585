using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Yaml;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations;

/// <summary>One central: its data folder, the settings in central.yaml, its database and its clock. Safe to share between threads.</summary>
public sealed class Installation : IDisposable
{
    public const string SettingsFile = "central.yaml";
    public const string DatabaseFile = "central.db";

    readonly CentralSettings settings;

    Installation(string folder, CentralSettings settings, Database database, TimeProvider clock) =>
        (Folder, this.settings, Database, Clock) = (folder, settings, database, clock);

    public string Folder { get; }

    public Database Database { get; }

    public TimeProvider Clock { get; }

    public Instant Now => Clock.Now();

    /// <summary>The date in Athens, by which deadlines are counted.</summary>
    public LocalDate Today => Now.AthensDate();

    /// <summary>Makes a new installation, on SQLite unless a connection string names an empty PostgreSQL database. Never replaces one.</summary>
    public static Installation Create(string folder, TimeProvider clock, string? postgres = null)
    {
        folder = Path.GetFullPath(folder);
        RequireVacant(folder);
        Database.Create(EngineOf(folder, postgres), clock).Dispose();
        WholeFile.Write(Path.Combine(folder, SettingsFile), CentralSettings.Initial(postgres), ownerOnly: true);
        return Open(folder, clock);
    }

    /// <summary>Opens an installation and brings its database up to this version. A database that is absent, damaged or newer is reported.</summary>
    public static Installation Open(string folder, TimeProvider clock)
    {
        folder = Path.GetFullPath(folder);
        if (!File.Exists(Path.Combine(folder, SettingsFile)))
        {
            throw new RefusedException(folder, File.Exists(Path.Combine(folder, DatabaseFile))
                ? $"{SettingsFile} is missing. Put it back from a backup."
                : "there is no installation here. Name its folder with --data, or make one with 'cogen-central init'.");
        }

        var settings = new CentralSettings(InputFile.Load(Path.Combine(folder, SettingsFile)));
        return new Installation(folder, settings, Database.Open(EngineOf(folder, settings.Postgres), clock), clock);
    }

    public string PathOf(params string[] parts) => Path.Combine([Folder, .. parts]);

    /// <summary>Reads one section of central.yaml, which is null where absent. Its faults, and keys that were not asked for, are refused.</summary>
    public T Settings<T>(string section, Func<YamlMap?, T> read) => settings.Section(section, read);

    public void Dispose() => Database.Dispose();

    /// <summary>Makes the folder, for its owner alone, and refuses one that holds an installation or what is left of one.</summary>
    internal static void RequireVacant(string folder)
    {
        if (new[] { SettingsFile, DatabaseFile, DatabaseFile + "-wal" }.FirstOrDefault(name => Path.Exists(Path.Combine(folder, name))) is { } found)
        {
            throw new RefusedException(folder, $"{found} is already here, and is never replaced. Choose another folder.");
        }

        OwnerOnly.CreateFolder(folder);
    }

    static Engine EngineOf(string folder, string? postgres) =>
        postgres is null ? new SqliteEngine(Path.Combine(folder, DatabaseFile)) : new PostgresEngine(postgres);
}
