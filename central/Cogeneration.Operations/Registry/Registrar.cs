using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Operations.Registry;

public enum EntryChange
{
    Added,
    Replaced,
    Unchanged,
}

/// <summary>What entering did. For a replacement, <paramref name="Keys"/> are those whose values differ.</summary>
public sealed record EntryOutcome(EntryKind Kind, string Subject, LocalDate From, EntryChange Change, IReadOnlyList<string> Keys);

/// <summary>Changes to the registries. Files and forms pass the same checks, and all entries of one call are stored or none.</summary>
public static class Registrar
{
    /// <summary>A fault's place is the key within its entry, such as <c>iban</c>; among several entries, after the entry's kind and code.</summary>
    public static IReadOnlyList<EntryOutcome> Enter(Installation central, Actor actor, params IReadOnlyList<RegistryEntry> entries)
    {
        string Where(RegistryEntry entry, string key) =>
            entries.Count == 1 ? key : $"{entry.Identify().Kind.ToWord()} {entry.Identify().Subject}, {key}";
        return Enter(central, actor, [.. entries.Select(entry => new PlacedEntry(entry, key => Where(entry, key)))], new FaultList(), []);
    }

    /// <summary>For the units whose design or routine was just entered: where their reference efficiencies differ from the EU tables.</summary>
    public static IReadOnlyList<Phrase> Warnings(Installation central, Actor actor, IEnumerable<EntryOutcome> entered)
    {
        actor.RequireStaff();
        var (view, thisMonth) = (Registries.Current(central), MarketMonth.Of(central.Today));
        return
        [
            .. entered.Where(done => done.Kind is EntryKind.Unit or EntryKind.Routine)
                .SelectMany(done => new[] { MarketMonth.Of(done.From), thisMonth }.SelectMany(month => Eligibility.Warnings(view, done.Subject, month))
                    .Select(warning => new Phrase($"{done.Subject}: {warning.English}", $"{done.Subject}: {warning.Greek}")))
                .Distinct(),
        ];
    }

    /// <summary>Adds a step to an annex's review. The reference may be left out where the unit has one annex.</summary>
    public static Annex RecordAnnexEvent(Installation central, Actor actor, string unit, string? reference, AnnexEvent happening)
    {
        actor.Require(Role.Administrator, Role.Settlement);
        return central.Database.Write(sql =>
        {
            var annexes = Registries.Require(sql, unit).All<Annex>(unit).ToList();
            var annex = annexes.Where(annex => reference is null || annex.Reference == reference).ToList() is [var only]
                ? only with { Events = [.. only.Events, happening] }
                : throw new RefusedException(
                    unit, $"name one of its annexes by its reference. {Spelling.Hint(reference ?? "", annexes.Select(annex => annex.Reference))}");
            Enter(central, actor, annex);
            return annex;
        });
    }

    /// <summary>Takes back an entry that was made in error. Runs that used it keep what they froze.</summary>
    public static void Withdraw(Installation central, Actor actor, long id, string reason)
    {
        actor.Require(Role.Administrator, Role.Settlement);
        reason = TypedText.Note("reason", reason);
        central.Database.Write(sql =>
        {
            var view = Registries.Current(central);
            var wrong = view.Entries.FirstOrDefault(recorded => recorded.Id == id) ?? throw new NotFoundException($"no registry entry {id} stands.");
            if (wrong.Kind is EntryKind.Producer or EntryKind.Body or EntryKind.Unit
                && view.Entries.Count(recorded => (recorded.Kind, recorded.Subject) == (wrong.Kind, wrong.Subject)) == 1)
            {
                throw new RefusedException(
                    $"entry {id}",
                    $"it is the only entry of {wrong.Subject}, to which others may refer. Enter it again with an 'until' date instead.");
            }

            Store(sql, actor, wrong.Entry!, null);
            sql.Audit(actor, "registry.withdraw", UnitOf(wrong.Entry!), $"entry {id}, {Title(wrong.Entry!)}: {reason}");
        });
    }

    /// <param name="unread">Codes that a file means to enter, in entries that could not be read: references to them are not a second fault.</param>
    internal static IReadOnlyList<EntryOutcome> Enter(
        Installation central, Actor actor, IReadOnlyList<PlacedEntry> given, FaultList faults, IReadOnlyList<(EntryKind Kind, string Subject)> unread)
    {
        actor.Require(Role.Administrator, Role.Settlement);
        var entries = given.Select(placed => placed with { Entry = placed.Entry.Tidied() }).ToList();
        Registries.Current(central);
        return central.Database.Write(sql =>
        {
            var view = Registries.Current(central);
            var subjects = view.Entries.Select(recorded => (recorded.Kind, recorded.Subject))
                .Concat(entries.Select(placed => placed.Entry.Identify())).Concat(unread);
            Check(entries, [.. subjects.Distinct()], sql.Now.AthensDate(), faults);
            faults.ThrowIfAny();
            var standing = view.Entries.ToDictionary(recorded => (recorded.Entry!.Identify(), recorded.Slot), recorded => recorded.Entry!);
            return entries.ConvertAll(
                placed => Put(sql, actor, placed.Entry, standing.GetValueOrDefault((placed.Entry.Identify(), placed.Entry.Slot))));
        });
    }

    static void Check(List<PlacedEntry> entries, List<(EntryKind Kind, string Subject)> subjects, LocalDate today, FaultList faults)
    {
        var codes = Enum.GetValues<EntryKind>()
            .ToDictionary(kind => kind, kind => subjects.Where(s => s.Kind == kind).Select(s => s.Subject).ToHashSet());
        var spellings = subjects.ToLookup(s => (s.Kind, s.Subject.ToUpperInvariant()), s => s.Subject);
        var seen = new HashSet<object>();
        foreach (var (entry, where) in entries)
        {
            var (kind, subject) = entry.Identify();
            var check = new EntryCheck(today, of => codes[of]);
            check.Dates("", entry.From, entry.Until);
            entry.Check(check);
            check.That(seen.Add((kind, subject, entry.Slot)), "from", $"{Title(entry)} is given twice. Keep one.");
            var first = spellings[(kind, subject.ToUpperInvariant())].First();
            check.That(
                kind > EntryKind.Unit || first == subject, "code", $"'{subject}' differs from '{first}' only in letter case. Write it the same way.");
            faults.AddRange(check.Faults.Distinct().Select(fault => fault with { Where = where(fault.Where) }));
        }
    }

    static EntryOutcome Put(Sql sql, Actor actor, RegistryEntry entry, RegistryEntry? before)
    {
        var (kind, subject) = entry.Identify();
        var json = EntryRow.JsonOf(entry);
        var keys = before is null ? [] : JsonDifference.Between(EntryRow.JsonOf(before), json).Select(difference => difference.Key).ToList();
        var change = before is null ? EntryChange.Added : keys.Count > 0 ? EntryChange.Replaced : EntryChange.Unchanged;
        if (change != EntryChange.Unchanged)
        {
            var id = Store(sql, actor, entry, json);
            sql.Audit(
                actor,
                "registry.enter",
                UnitOf(entry),
                $"entry {id}, {Title(entry)}{(before is null ? "" : $", changing {string.Join(", ", keys)}")}");
        }

        return new EntryOutcome(kind, subject, entry.From, change, keys);
    }

    static long Store(Sql sql, Actor actor, RegistryEntry entry, string? json)
    {
        var (kind, subject) = entry.Identify();
        var row = new EntryRow(sql.NextId("registry_entries"), kind, subject, entry.Slot, json, actor.Name, sql.Now);
        sql.Execute("INSERT INTO registry_entries VALUES (@Id, @Kind, @Subject, @Slot, @Json, @EnteredBy, @EnteredAt)", row);
        if (kind == EntryKind.Unit)
        {
            sql.Execute("INSERT INTO units VALUES (@subject) ON CONFLICT DO NOTHING", new { subject });
        }

        return row.Id;
    }

    static string Title(RegistryEntry entry) =>
        $"{entry.Identify().Kind.ToWord()} {entry.Identify().Subject} {(entry is Annex ? "" : "from ")}{entry.Slot}";

    static string? UnitOf(RegistryEntry entry) => entry is Producer or CertificationBody or Fee ? null : entry.Identify().Subject;
}

/// <summary>An entry, and where each of its keys was written.</summary>
sealed record PlacedEntry(RegistryEntry Entry, Func<string, string> Where);
