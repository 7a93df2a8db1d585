using Cogeneration.Operations.Access;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Audit;

/// <summary>The hash-chained record of who did what, and of who read which unit's commercial data (Art. 6.5).</summary>
public static class AuditLog
{
    public const string ReadAction = "read";

    const int LongestText = 2000;
    const int MostFaults = 20;

    /// <summary>Records an act in the transaction that performs it. The action is a noun and a verb: <c>statement.issue</c>.</summary>
    public static void Audit(this Sql sql, Actor actor, string action, string? unit, string detail)
    {
        var head = sql.First<Head>("SELECT id, hash FROM audit_head")
            ?? throw new StorageException($"The audit log has lost its head. {StorageException.Advice}");
        var entry = new AuditEntry(head.Id + 1, sql.Now, OneLine(actor.Name), action, unit is null ? null : OneLine(unit), OneLine(detail), "");
        sql.Execute(
            "INSERT INTO audit_log VALUES (@Id, @At, @Actor, @Action, @Unit, @Detail, @Hash); UPDATE audit_head SET id = @Id, hash = @Hash",
            entry with { Hash = entry.HashAfter(head.Hash) });
    }

    /// <summary>
    /// Call before handing out commercial data: refuses a unit that the actor may not see, and records the reading. Null stands for
    /// all that the actor sees.
    /// </summary>
    public static void AuditRead(this Installation central, Actor actor, string? unit, string what)
    {
        if (unit is not null)
        {
            actor.RequireSees(unit);
        }

        var scope = unit is not null ? "" : actor.IsStaff ? ", every unit" : $", units {string.Join(' ', actor.Units)}";
        central.Database.Write(sql => sql.Audit(actor, ReadAction, unit, what + scope));
    }

    /// <summary>Newest first.</summary>
    public static IReadOnlyList<AuditEntry> List(Installation central, Actor actor, string? unit = null, string? by = null, Page? page = null)
    {
        actor.Require(Role.Administrator);
        page ??= new Page();
        return central.Database.Read(sql => sql.List<AuditEntry>(
            "SELECT * FROM audit_log WHERE (@unit IS NULL OR unit = @unit) AND (@by IS NULL OR actor = @by) ORDER BY id DESC LIMIT @Take OFFSET @Skip",
            new { unit, by, page.Take, page.Skip }));
    }

    /// <summary>
    /// Checks every link. Someone who can write to the database can also rewrite the whole chain: that shows only against
    /// <paramref name="earlierHead"/>, a head that was noted outside it.
    /// </summary>
    public static AuditCheck Verify(Installation central, Actor actor, string? earlierHead = null)
    {
        actor.Require(Role.Administrator);
        return central.Database.Read(sql =>
        {
            var faults = new List<string>();
            var last = new Head(0, "");
            var headSeen = earlierHead is null;
            foreach (var entry in sql.Stream<AuditEntry>("SELECT * FROM audit_log ORDER BY id"))
            {
                if (faults.Count < MostFaults && entry.Hash != entry.HashAfter(last.Hash))
                {
                    faults.Add(entry.Id == last.Id + 1 ? $"Entry {entry.Id} was altered." : $"Entries {last.Id + 1} to {entry.Id - 1} were removed.");
                }

                last = new Head(entry.Id, entry.Hash);
                headSeen |= string.Equals(entry.Hash, earlierHead, StringComparison.OrdinalIgnoreCase);
            }

            if (sql.First<Head>("SELECT id, hash FROM audit_head") is var head && head != last)
            {
                faults.Add($"The log ends at entry {last.Id}, which is not its recorded head (entry {head?.Id}): its end was removed or altered.");
            }

            if (!headSeen)
            {
                faults.Add($"No entry has the hash {earlierHead}: the log was rewritten, or restored from before that head was noted.");
            }

            return new AuditCheck(last.Id, last.Hash, faults);
        });
    }

    // Runes replace a lone surrogate, which would be stored as something other than what was hashed.
    static string OneLine(string text) =>
        string.Concat(text.EnumerateRunes().Take(LongestText).Select(rune => System.Text.Rune.IsControl(rune) ? " " : rune.ToString()));

    sealed record Head(long Id, string Hash);
}
