using Cogeneration.Core.Calendar;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Statements;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Operations.Runs;

/// <summary>Reading runs. Staff see all of them; a producer or a body sees those of its units that were issued.</summary>
public static class RunLog
{
    const string Brief = "r.id, r.unit, r.month, r.kind, r.rules_version, r.net_eur, r.fingerprint, r.prices_id, r.outcome, r.run_by, r.run_at";
    const string Joined = "s.number AS statement_number FROM runs r LEFT JOIN statements s ON s.run = r.id";

    /// <summary>Newest first.</summary>
    public static IReadOnlyList<Run> List(Installation central, Actor actor, string? unit = null, MarketMonth? month = null, Page? page = null)
    {
        central.AuditRead(actor, unit, $"runs{(month is null ? "" : $" of {month}")}");
        var filter = new Filter(actor, "r", unit, month, page, statement: "s").And(!actor.IsStaff, "s.id IS NOT NULL");
        return central.Database.Read(
            sql => sql.List<Run>($"SELECT {Brief}, {Joined} {filter.Where} ORDER BY r.id DESC {Filter.Limit}", filter.Parameters));
    }

    public static Run Get(Installation central, Actor actor, long id) => Seen(central, actor, id, "summary");

    /// <summary>The unit's newest run of the month that the actor may see, of any kind.</summary>
    public static Run Newest(Installation central, Actor actor, string unit, MarketMonth month)
    {
        actor.RequireSees(unit);
        return central.Database.Read(sql =>
        {
            Registry.Registries.Require(sql, unit);
            return OfMonth(sql, month, unit).FindLast(run => IsSeen(sql, actor, run.Id));
        }) ?? throw new NotFoundException($"{unit} has no run for {month}.");
    }

    /// <summary>The run of each unit's last statement of the month. A unit that is named and has none gives its newest run.</summary>
    public static IReadOnlyList<long> Standing(Installation central, Actor actor, MarketMonth month, IReadOnlyList<string>? units = null)
    {
        var issued = central.Database.Read(sql => StatementLog.OfMonth(sql, month, null))
            .Where(actor.Sees).ToLookup(statement => statement.Unit);
        return units is not null ? [.. units.Distinct().Select(unit => issued[unit].LastOrDefault()?.Run ?? Newest(central, actor, unit, month).Id)]
            : issued.Count > 0 ? [.. issued.Select(unit => unit.Last().Run)]
            : throw new NotFoundException($"no statement has been issued for {month}. For a draft, name a unit or a run.");
    }

    /// <summary>What the run was computed from, whatever has changed since.</summary>
    public static ThawedInputs Inputs(Installation central, Actor actor, long id)
    {
        var run = Seen(central, actor, id, "inputs");
        return central.Database.Read(sql => run.Frozen.Thaw(sql));
    }

    /// <summary>The run with every hour, period and equation behind it.</summary>
    public static SettledMonth Settled(Installation central, Actor actor, long id)
    {
        var run = Seen(central, actor, id, "detail");
        return run.Resettle(central.Database.Read(sql => run.Frozen.Thaw(sql)));
    }

    /// <summary>The statement as it was issued, or else the draft that issuing it now would give.</summary>
    public static StatementDocument Document(Installation central, Actor actor, long id)
    {
        var run = Seen(central, actor, id, "statement");
        return central.Database.Read(sql => Document(central, sql, run));
    }

    internal static StatementDocument Document(Installation central, Sql sql, Run run) =>
        StatementLog.OfRun(sql, run.Id) is { } issued
            ? StatementLog.Document(sql, issued)
            : Draft.Of(central, sql, run).Completed(sql, payNow: false).Document;

    internal static Run? Find(Sql sql, long id) => sql.First<Run>($"SELECT r.*, {Joined} WHERE r.id = @id", new { id });

    internal static Run? Latest(Sql sql, string unit, MarketMonth month, bool trial) => sql.First<Run>(
        $"SELECT {Brief}, {Joined} WHERE r.month = @month AND r.unit = @unit AND r.kind {(trial ? "=" : "<>")} 'trial' ORDER BY r.id DESC LIMIT 1",
        new { month, unit });

    /// <summary>A month's runs without their inputs, oldest first.</summary>
    internal static List<Run> OfMonth(Sql sql, MarketMonth month, string? unit) =>
        sql.List<Run>(
            $"SELECT {Brief}, {Joined} WHERE r.month = @month {(unit is null ? "" : "AND r.unit = @unit")} ORDER BY r.unit, r.id",
            new { month, unit });

    internal static bool IsSeen(Sql sql, Actor actor, long run) => actor.IsStaff || (StatementLog.OfRun(sql, run) is { } issued && actor.Sees(issued));

    /// <summary>Checks access and records the reading.</summary>
    internal static Run Seen(Installation central, Actor actor, long id, string what)
    {
        var run = central.Database.Read(sql => IsSeen(sql, actor, id) ? Find(sql, id) : null) ?? throw new NotFoundException($"there is no run {id}.");
        central.AuditRead(actor, run.Unit, $"run {id} of {run.Month}, {what}");
        return run;
    }
}
