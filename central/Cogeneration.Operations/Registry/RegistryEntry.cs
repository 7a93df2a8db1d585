using System.Text.Json.Serialization;
using Cogeneration.Core.Calendar;

namespace Cogeneration.Operations.Registry;

public enum EntryKind
{
    Producer,
    Body,
    Unit,
    Annex,
    Routine,
    Tariff,
    Fee,
}

/// <summary>
/// What is on record about one subject from a day onward. It holds through <see cref="Until"/>, or until an entry that begins later takes
/// over. An entry for the same subject and the same first day replaces the earlier one, which stays in the history.
/// </summary>
public abstract record RegistryEntry
{
    [JsonPropertyOrder(-1)]
    public required LocalDate From { get; init; }

    [JsonPropertyOrder(-1)]
    public LocalDate? Until { get; init; }

    /// <summary>What tells the entries of one subject apart.</summary>
    internal virtual string Slot => From.ToIsoText();

    /// <summary>The kind, and the code of the producer, body or unit that the entry is about.</summary>
    public abstract (EntryKind Kind, string Subject) Identify();

    internal abstract void Check(EntryCheck check);

    /// <summary>The entry with its identifiers in the one form in which they are stored.</summary>
    internal virtual RegistryEntry Tidied() => this;
}

/// <summary>A licence, a contract or an entry in another's registry, by its protocol number. An absent date sets no limit.</summary>
public record Permit
{
    [JsonPropertyOrder(-1)]
    public required string Reference { get; init; }

    [JsonPropertyOrder(-1)]
    public LocalDate? From { get; init; }

    [JsonPropertyOrder(-1)]
    public LocalDate? Until { get; init; }

    public bool Covers(LocalDate day) => !(day < From) && !(day > Until);
}
