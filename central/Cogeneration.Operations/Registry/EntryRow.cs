using System.Text.Json;
using System.Text.Json.Serialization;
using Cogeneration.Core.Formats;

namespace Cogeneration.Operations.Registry;

/// <summary>An entry with who entered it and when. A null entry is a withdrawal.</summary>
public sealed record RecordedEntry(long Id, EntryKind Kind, string Subject, RegistryEntry? Entry, string EnteredBy, Instant EnteredAt)
{
    internal string Slot { get; init; } = "";
}

sealed record EntryRow(long Id, EntryKind Kind, string Subject, string Slot, string? Json, string EnteredBy, Instant EnteredAt)
{
    static readonly JsonSerializerOptions Stored = new(Core.Formats.Json.Compact) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    /// <summary>Each kind's record, and its list in a registry file.</summary>
    public static IReadOnlyDictionary<EntryKind, (Type Type, string List)> Kinds { get; } = new Dictionary<EntryKind, (Type, string)>
    {
        [EntryKind.Producer] = (typeof(Producer), "producers"),
        [EntryKind.Body] = (typeof(CertificationBody), "bodies"),
        [EntryKind.Unit] = (typeof(Unit), "units"),
        [EntryKind.Annex] = (typeof(Annex), "annexes"),
        [EntryKind.Routine] = (typeof(CertifiedRoutine), "routines"),
        [EntryKind.Tariff] = (typeof(Tariff), "tariffs"),
        [EntryKind.Fee] = (typeof(Fee), "fees"),
    };

    public static string JsonOf(RegistryEntry entry) => JsonSerializer.Serialize(entry, entry.GetType(), Stored);

    public RecordedEntry Read()
    {
        try
        {
            var entry = Json is null ? null : (RegistryEntry?)JsonSerializer.Deserialize(Json, Kinds[Kind].Type, Stored);
            return new(Id, Kind, Subject, entry, EnteredBy, EnteredAt) { Slot = Slot };
        }
        catch (JsonException error)
        {
            throw new Storage.StorageException(
                $"Registry entry {Id}, of {Kind.ToWord()} {Subject}, is damaged. {Storage.StorageException.Advice}", error);
        }
    }
}
