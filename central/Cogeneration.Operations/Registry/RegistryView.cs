using System.Collections.Concurrent;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Operations.Registry;

/// <summary>The entries that stand, of the whole registry or of all that bears on one unit. Immutable.</summary>
public sealed class RegistryView
{
    const int MonthsRemembered = 6;

    readonly ConcurrentDictionary<MarketMonth, ConcurrentDictionary<string, Eligibility>> eligibility = new();
    readonly Dictionary<(Type, string), RegistryEntry[]> bySubject;

    internal RegistryView(IEnumerable<RecordedEntry> history)
    {
        var latest = new Dictionary<(EntryKind, string, string), RecordedEntry>();
        foreach (var recorded in history.OrderBy(recorded => recorded.Id))
        {
            latest[(recorded.Kind, recorded.Subject, recorded.Slot)] = recorded;
            LastId = recorded.Id;
        }

        Entries =
        [
            .. latest.Values.Where(recorded => recorded.Entry is not null)
                .OrderBy(recorded => recorded.Kind).ThenBy(recorded => recorded.Subject, StringComparer.Ordinal)
                    .ThenBy(recorded => recorded.Entry!.From),
        ];
        bySubject = Entries.GroupBy(recorded => (recorded.Entry!.GetType(), recorded.Subject), recorded => recorded.Entry!)
            .ToDictionary(group => group.Key, group => group.ToArray());
    }

    /// <summary>By kind, subject and first day.</summary>
    public IReadOnlyList<RecordedEntry> Entries { get; }

    internal long LastId { get; }

    public IEnumerable<string> Codes(EntryKind kind) =>
        Entries.Where(recorded => recorded.Kind == kind).Select(recorded => recorded.Subject).Distinct();

    /// <summary>A subject's entries, by first day.</summary>
    public IEnumerable<T> All<T>(string subject)
        where T : RegistryEntry => bySubject.GetValueOrDefault((typeof(T), subject), []).Cast<T>();

    /// <summary>The entry in force on a day. An earlier entry does not come back when a later one ends.</summary>
    public T? On<T>(string subject, LocalDate day)
        where T : RegistryEntry => Nearest<T>(subject, day) is { } entry && entry.From <= day && !(day > entry.Until) ? entry : null;

    /// <summary>The last entry that began by that day, even if it has ended, or else the first that begins later.</summary>
    public T? Nearest<T>(string subject, LocalDate day)
        where T : RegistryEntry
    {
        if (!bySubject.TryGetValue((typeof(T), subject), out var entries))
        {
            return null;
        }

        var index = entries.Length - 1;
        while (index > 0 && entries[index].From > day)
        {
            index--;
        }

        return (T)entries[index];
    }

    /// <summary>Whether the unit's entry holds on any day of the month.</summary>
    public bool IsRegistered(string unit, MarketMonth month) =>
        On<Unit>(unit, month.FirstDay) is not null || All<Unit>(unit).Any(entry => MarketMonth.Of(entry.From) == month);

    /// <summary>The units that any entry gives to the producer, by code.</summary>
    internal List<string> UnitsOf(string producer) => [.. Codes(EntryKind.Unit).Where(code => All<Unit>(code).Any(entry => entry.Producer == producer))];

    /// <summary>Remembered for the months last asked for, since every look at a month's status asks again for every unit.</summary>
    internal Eligibility EligibilityOf(string unit, MarketMonth month)
    {
        if (eligibility.Count > MonthsRemembered)
        {
            eligibility.Clear();
        }

        return eligibility.GetOrAdd(month, _ => new()).GetOrAdd(unit, _ => Eligibility.Of(this, unit, month));
    }

    public Fee? FeeOn(Scheme scheme, LocalDate day) => On<Fee>(scheme.ToWord(), day) ?? On<Fee>(Fee.EveryScheme, day);
}
