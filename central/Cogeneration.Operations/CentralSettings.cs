using System.Text.RegularExpressions;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Yaml;

namespace Cogeneration.Operations;

/// <summary>central.yaml as it was when the installation was opened. Each feature reads its own section.</summary>
sealed partial class CentralSettings
{
    static readonly string[] Sections =
    [
        "alerts",
        "authority",
        "broker",
        "console",
        "database",
        "declarations",
        "operator",
        "serve",
    ];

    readonly InputFile file;

    public CentralSettings(InputFile file)
    {
        this.file = file;
        var faults = new FaultList();
        var root = YamlFile.Read(file, faults);
        foreach (var section in Sections)
        {
            root.Optional(section);
        }

        root.RefuseOtherKeys();
        faults.ThrowIfAny();
        Postgres = Section("database", database => database?.Optional("postgres")?.AsText());
    }

    public string? Postgres { get; }

    public static string Initial(string? postgres) => $"""
        # Settings of cogen-central. Restart 'serve' after a change.
        {DatabaseSection(postgres)}
        """;

    /// <summary>The file's text with another database, and everything else, comments too, as it was.</summary>
    public static string WithDatabase(InputFile file, string? postgres)
    {
        var text = $"{DatabaseLines().Replace(SavedText.Decode(file).ReplaceLineEndings("\n") + "\n", "").TrimEnd()}\n{DatabaseSection(postgres)}";
        return new CentralSettings(file with { Bytes = System.Text.Encoding.UTF8.GetBytes(text) }).Postgres == postgres?.Trim()
            ? text
            : throw new RefusedException(file.Name, "its 'database' section cannot be changed as it is written. Begin it on a line of its own.");
    }

    public T Section<T>(string name, Func<YamlMap?, T> read)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(Array.IndexOf(Sections, name), nameof(name));
        var faults = new FaultList();
        var section = YamlFile.Read(file, faults).Optional(name)?.AsMap();
        var result = read(section);
        section?.RefuseOtherKeys();
        faults.ThrowIfAny();
        return result;
    }

    static string DatabaseSection(string? postgres) => postgres is null
        ? $"database:\n  # With no 'postgres' connection string, the database is {Installation.DatabaseFile} in this folder.\n  postgres:\n"
        : $"database:\n  postgres: '{postgres.Replace("'", "''", StringComparison.Ordinal)}'\n";

    [GeneratedRegex(@"^database:.*\n(?:(?:#.*\n|\n)*[ \t].*\n)*", RegexOptions.Multiline)]
    private static partial Regex DatabaseLines();
}
