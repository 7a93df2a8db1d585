using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Cogeneration.Operations.Registry;

namespace Cogeneration.Web.Pages.Registry;

/// <summary>One key of a registry record. Forms are made from the records themselves, as files are read into them, so the two cannot drift apart.</summary>
/// <param name="Type">For a list, that of its items.</param>
sealed record EntryKey(PropertyInfo Property, string Name, Type Type, bool IsList, bool Required)
{
    public bool IsRecord => Type.IsClass && Type != typeof(string);

    public Phrase Label => EntryLabels.Of(Property.ReflectedType!, Name);

    /// <summary>The registry whose codes this key holds.</summary>
    public EntryKind? Refers => Name is "producer" or "body" or "unit" ? Words.Parse<EntryKind>(Name) : null;

    public FieldKind Kind =>
        IsList ? FieldKind.Numbers
        : Type == typeof(bool) ? FieldKind.Flag
        : Type == typeof(LocalDate) ? FieldKind.Date
        : Type == typeof(decimal) || Type == typeof(int) ? FieldKind.Number
        : Type.IsEnum ? FieldKind.Choice
        : FieldKind.Text;

    public static Type TypeOf(EntryKind kind) => kind switch
    {
        EntryKind.Producer => typeof(Producer),
        EntryKind.Body => typeof(CertificationBody),
        EntryKind.Unit => typeof(Unit),
        EntryKind.Annex => typeof(Annex),
        EntryKind.Routine => typeof(CertifiedRoutine),
        EntryKind.Tariff => typeof(Tariff),
        _ => typeof(Fee),
    };

    /// <summary>All but a body's certificates, which are files.</summary>
    public static IEnumerable<EntryKey> Of(Type record)
    {
        var positional = record.GetConstructors().Single().GetParameters();
        foreach (var property in record.GetProperties().Where(property => property.CanWrite && property.Name != nameof(CertificationBody.Certificates)))
        {
            var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
            var required = property.IsDefined(typeof(RequiredMemberAttribute)) || positional.Any(given => given.Name == property.Name && !given.IsOptional);
            yield return new(property, JsonNamingPolicy.CamelCase.ConvertName(property.Name), type.GenericTypeArguments.FirstOrDefault() ?? type, type.IsGenericType, required);
        }
    }

    public static string WordOf(object value) => JsonSerializer.SerializeToElement(value, Json.Compact).GetString()!;

    public IReadOnlyList<Choice> Choices() => Type.IsEnum ? [.. Enum.GetValues(Type).Cast<Enum>().Select(value => new Choice(WordOf(value), Labels.Of(value)))] : [];
}
