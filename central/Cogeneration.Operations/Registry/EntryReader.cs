using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Cogeneration.Core.Yaml;

namespace Cogeneration.Operations.Registry;

/// <summary>Reads one entry from YAML. The keys are the record's own properties, so a file and a form cannot drift apart.</summary>
sealed class EntryReader
{
    readonly Dictionary<string, YamlValue> nodes = [];
    bool failed;

    /// <summary>Null after adding faults to the file's list.</summary>
    public static PlacedEntry? Read(Type type, YamlValue node)
    {
        var reader = new EntryReader();
        return reader.Value(type, node, "") is RegistryEntry entry && !reader.failed
            ? new PlacedEntry(entry, key => reader.nodes.GetValueOrDefault(key)?.Where ?? $"{node.Where}.{key}")
            : null;
    }

    object? Value(Type type, YamlValue node, string path)
    {
        nodes[path] = node;
        type = Nullable.GetUnderlyingType(type) ?? type;
        var value = type == typeof(string) ? node.AsText()
            : type == typeof(decimal) ? node.AsNumber()
            : type == typeof(int) ? node.AsInteger()
            : type == typeof(bool) ? node.AsBoolean()
            : type == typeof(LocalDate) ? node.AsDate()
            : type.IsEnum ? typeof(YamlValue).GetMethod(nameof(YamlValue.AsWord))!.MakeGenericMethod(type).Invoke(node, null)
            : type.IsAssignableTo(typeof(IEnumerable)) ? List(type.GenericTypeArguments[0], node, path)
            : Record(type, node, path);
        failed |= value is null;
        return value;
    }

    Array? List(Type itemType, YamlValue node, string path)
    {
        if (node.AsList() is not { } items)
        {
            return null;
        }

        var list = Array.CreateInstance(itemType, items.Count);
        foreach (var (index, item) in items.Index())
        {
            list.SetValue(Value(itemType, item, $"{path}[{index + 1}]"), index);
        }

        return list;
    }

    object? Record(Type type, YamlValue node, string path)
    {
        if (node.AsMap() is not { } map)
        {
            return null;
        }

        var constructor = type.GetConstructors().Single();
        var positional = constructor.GetParameters();
        var record = constructor.Invoke([.. positional.Select(parameter => parameter.HasDefaultValue ? parameter.DefaultValue : null)]);
        foreach (var property in type.GetProperties().Where(property => property.CanWrite))
        {
            var key = JsonNamingPolicy.CamelCase.ConvertName(property.Name);
            var required = property.IsDefined(typeof(RequiredMemberAttribute))
                || positional.Any(given => given.Name == property.Name && !given.IsOptional);
            var given = required ? map.Required(key) : map.Optional(key);
            failed |= required && given is null;
            if (given is not null)
            {
                property.SetValue(record, Value(property.PropertyType, given, path.Length == 0 ? key : $"{path}.{key}"));
            }
        }

        map.RefuseOtherKeys();
        return record;
    }
}
