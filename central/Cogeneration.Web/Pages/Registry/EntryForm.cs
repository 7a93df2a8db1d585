using System.Collections;
using System.Text.Json;
using System.Text.Json.Nodes;
using Cogeneration.Operations.Registry;

namespace Cogeneration.Web.Pages.Registry;

/// <summary>The form of one kind of registry entry. A part that is left blank is left out of the entry.</summary>
sealed class EntryForm(EntryKind kind, RegistryView registry, Language language)
{
    const int MostRows = 60;
    const int MostSuggestions = 2000;

    readonly List<(string Entered, string Shown)> rowPaths = [];

    public static Phrase Missing { get; } = new("Fill this in.", "Συμπληρώστε το πεδίο.");

    /// <summary>A record's values by the names of their fields, such as <c>attestations[2].body</c>.</summary>
    public static IEnumerable<KeyValuePair<string, string>> ValuesOf(object record, Language language, string prefix = "") =>
        EntryKey.Of(record.GetType()).SelectMany(key => key.Property.GetValue(record) switch
        {
            null => [],
            IEnumerable rows when key.IsRecord => rows.Cast<object>().SelectMany((row, index) => ValuesOf(row, language, $"{prefix}{key.Name}[{index + 1}].")),
            var part when key.IsRecord => ValuesOf(part, language, $"{prefix}{key.Name}."),
            var value => [KeyValuePair.Create(prefix + key.Name, TextOf(value, language))],
        });

    /// <summary>Each list gets a row for every one among <paramref name="names"/>, and with <paramref name="spare"/> one more.</summary>
    public List<FieldGroup> Groups(IReadOnlyCollection<string> names, bool spare)
    {
        var groups = new List<FieldGroup>();
        void Add(Type type, string prefix, Phrase? title)
        {
            var keys = EntryKey.Of(type).ToList();
            groups.Add(new FieldGroup(title, [.. keys.Where(key => !key.IsRecord).OrderBy(key => key.Kind == FieldKind.Flag).Select(key => FieldOf(key, prefix))]));
            foreach (var key in keys.Where(key => key.IsRecord))
            {
                var path = prefix + key.Name;
                if (!key.IsList)
                {
                    Add(key.Type, $"{path}.", key.Label);
                    continue;
                }

                var used = Enumerable.Range(1, MostRows).LastOrDefault(row => names.Any(name => name.StartsWith($"{path}[{row}]", StringComparison.Ordinal)));
                foreach (var row in Enumerable.Range(1, Math.Clamp(used + (spare ? 1 : 0), key.Type == typeof(Attestation) ? 4 : 1, MostRows)))
                {
                    Add(key.Type, $"{path}[{row}].", Phrase.Of(each => $"{key.Label.In(each)} {row}"));
                }
            }
        }

        Add(EntryKey.TypeOf(kind), "", null);
        return groups;
    }

    /// <summary>Null after adding faults to the form.</summary>
    public RegistryEntry? Read(Form form)
    {
        var json = Record(form, EntryKey.TypeOf(kind), "", "");
        return form.HasFaults ? null : (RegistryEntry?)json.Deserialize(EntryKey.TypeOf(kind), Json.Compact);
    }

    /// <summary>The registry counts the rows that it was given, and the form also those left blank.</summary>
    public Fault Placed(Fault fault) =>
        rowPaths.FindLast(row => fault.Where.StartsWith(row.Entered, StringComparison.Ordinal)) is (not null, not null) path
            ? fault with { Where = path.Shown + fault.Where[path.Entered.Length..] }
            : fault;

    static string TextOf(object value, Language language) => value switch
    {
        bool flag => flag ? "true" : "",
        decimal number => Typed.Text(number, language),
        LocalDate date => language.Date(date),
        Enum word => EntryKey.WordOf(word),
        IEnumerable<decimal> numbers => string.Join("  ", numbers.Select(number => Typed.Text(number, language))),
        _ => $"{value}",
    };

    static bool IsBlank(Form form, string prefix) =>
        form.Fields.All(field => !field.Name.StartsWith(prefix, StringComparison.Ordinal) || field.Kind == FieldKind.Flag || form.Optional(field.Name) is null);

    Field FieldOf(EntryKey key, string prefix) => new(prefix + key.Name, key.Label, key.Kind)
    {
        Required = key.Required && prefix.Length == 0,
        Wide = key.Name is "name" or "address" or "iban" or "note",
        Hint = EntryLabels.HintOf(key.Property.ReflectedType!, key.Name),
        Choices = key.Refers is { } other ? [.. registry.Codes(other).Take(MostSuggestions).Select(code => Choice.Plain(code))] : key.Choices(),
    };

    JsonObject Record(Form form, Type type, string shown, string entered)
    {
        var record = new JsonObject();
        foreach (var key in EntryKey.Of(type))
        {
            var (name, path) = (shown + key.Name, entered + key.Name);
            var value = !key.IsRecord ? Value(form, key, name)
                : key.IsList ? Rows(form, key.Type, name, path)
                : IsBlank(form, $"{name}.") ? null : Record(form, key.Type, $"{name}.", $"{path}.");
            if (value is not null)
            {
                record[key.Name] = value;
            }
            else if (key.Required && !form.FaultsOf(name).Any())
            {
                form.Refuse(name, Missing);
            }
        }

        return record;
    }

    JsonArray Rows(Form form, Type type, string shown, string entered)
    {
        var rows = new JsonArray();
        foreach (var row in Enumerable.Range(1, MostRows).Select(row => $"{shown}[{row}].").Where(row => !IsBlank(form, row)))
        {
            rowPaths.Add(($"{entered}[{rows.Count + 1}].", row));
            rows.Add(Record(form, type, row, rowPaths[^1].Entered));
        }

        return rows;
    }

    JsonNode? Value(Form form, EntryKey key, string name) => key.Kind switch
    {
        FieldKind.Flag => form.Flag(name),
        _ when form.Optional(name) is null => null,
        FieldKind.Date => form.Date(name)?.ToIsoText(),
        FieldKind.Number => key.Type == typeof(int) ? form.Whole(name) : form.Number(name),
        FieldKind.Numbers => new JsonArray([.. form.Numbers(name).Select(number => (JsonNode?)number)]),
        _ when key.Name == "powerLoss" && Typed.Number(form.Text(name), language) is { } beta => Typed.Text(beta, Language.English),
        _ => form.Text(name),
    };
}
