using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Tables;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Series;
using Cogeneration.Settlement.Schemes;

namespace Cogeneration.Operations.Imports;

/// <summary>
/// Whose table a file is: by what the importer says, by its <c>unit</c> column, or by its name. Where two of these speak, they must
/// agree.
/// </summary>
sealed class TableOwners(RegistryView registry, string? stated)
{
    public const string Column = "unit";

    readonly Dictionary<string, string> codes = registry.Codes(EntryKind.Unit).ToDictionary(code => code, StringComparer.OrdinalIgnoreCase);

    public string Of(InputFile file, IReadOnlyList<Sheet> sheets, SeriesKind kind)
    {
        var inColumn = Table.HasColumns(sheets, Column)
            ? Table.Read(file, sheets, [Column], [], new FaultList()).Rows.Select(row => row.OptionalText(Column)).OfType<string>()
            : [];
        return Checked(file.Name, kind, inColumn, InName(file.Name));
    }

    /// <summary>For a table in which each row may be another unit's.</summary>
    public string OfRow(InputFile file, TableRow row, SeriesKind kind) =>
        row.OptionalText(Column) is { } code ? Checked(row.Where(Column), kind, [code], null) : Checked(row.Where(Column), kind, [], InName(file.Name));

    string Checked(string where, SeriesKind kind, IEnumerable<string> inColumn, string? inName)
    {
        var given = inColumn.Append(stated).Append(inName).OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase).Take(2).ToList() switch
        {
            [var only] => only,
            [var first, var second] =>
                throw new RefusedException(where, $"both '{first}' and '{second}' are named as its unit. Import each unit's table on its own."),
            _ => throw new RefusedException(
                where, "whose table is this? Name the unit with --unit, in a 'unit' column, or in the name of the file or its folder."),
        };
        var unit = codes.GetValueOrDefault(given)
            ?? throw new RefusedException(where, $"there is no unit '{given}' in the registry. {Spelling.Hint(given, codes.Keys)}");
        var versions = registry.All<Unit>(unit).ToList();
        return kind == SeriesKind.HeatingValues
            || versions.Exists(version => SchemeRules.Of(version.Scheme).SettlesByPeriod == (kind != SeriesKind.Injection))
            ? unit
            : throw new RefusedException(
                where, $"{unit} is a {versions[^1].Scheme.ToWord()} unit, which is not settled from {kind.ToWord()}. Is it the right unit?");
    }

    /// <summary>The longest code that stands apart in the file's name, or else the code that is its folder's whole name.</summary>
    string? InName(string path)
    {
        var parts = path.Split('/', '\\');
        var name = parts[^1];
        var edges = Enumerable.Range(0, name.Length).Where(index => !char.IsLetterOrDigit(name[index]))
            .Prepend(-1).Append(name.Length).Take(40).ToList();
        return edges.SelectMany(before => edges.Where(after => after > before + 1).Select(after => name[(before + 1)..after]))
            .Where(word => word.Any(char.IsLetter))
            .OrderByDescending(word => word.Length)
            .Concat(parts.Length > 1 ? [parts[^2]] : [])
            .FirstOrDefault(codes.ContainsKey);
    }
}
