using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Statements;

public enum Ruling
{
    Upheld,
    Rejected,
}

/// <summary>A producer's objection to a statement, and its answer once there is one.</summary>
public sealed record Objection(
    long Id, string Statement, string Unit, MarketMonth Month, string Grounds,
    LocalDate ReceivedOn, LocalDate? ObjectionsUntil, string RaisedBy, Instant RaisedAt,
    Ruling? Ruling, string? Answer, string? AnsweredBy, Instant? AnsweredAt)
{
    public bool IsLate => !(ReceivedOn <= ObjectionsUntil);
}

/// <summary>
/// The Code has no rule for objections; ours follows the Cyprus market rules, Chapter Θ 7. Upholding one moves no money: a corrective
/// run does.
/// </summary>
public static class Objections
{
    const int MostPerStatement = 20;

    const string Query = """
        SELECT o.*, s.number AS statement, s.unit, s.month, s.objections_until, a.ruling, a.answer, a.answered_by, a.answered_at
        FROM objections o JOIN statements s ON s.id = o.statement_id LEFT JOIN objection_answers a ON a.objection_id = o.id
        """;

    /// <summary>
    /// A producer objects within the statement's period. Staff record one that came by post, with its day, and may record a late one.
    /// </summary>
    public static Objection Raise(Installation central, Actor actor, string statement, string grounds, LocalDate? receivedOn = null)
    {
        actor.Require(Role.Settlement, Role.Producer);
        return central.Database.Write(sql =>
        {
            var (issued, today, isClerk) = (StatementLog.Require(sql, actor, statement), sql.Now.AthensDate(), actor.Has(Role.Settlement));
            var (text, day) = (TypedText.Note("grounds", grounds), isClerk ? receivedOn ?? today : today);
            var earlier = sql.List<Objection>($"{Query} WHERE s.id = @Id", new { issued.Id });
            if (earlier.Find(objection => objection is { Ruling: null } && objection.Grounds == text) is { } same)
            {
                return same;
            }

            var fault = day > today || day < issued.IssuedAt.AthensDate() ? "the day of receipt must lie between the statement's day and today."
                : isClerk ? null
                : issued.ObjectionsUntil is not { } until ? "this statement is final, and takes no objection."
                : day > until ? $"the period for objections ended on {until.ToIsoText()}."
                : earlier.Count >= MostPerStatement ? $"a statement takes at most {MostPerStatement} objections."
                : null;
            var id = fault is null ? sql.NextId("objections") : throw new RefusedException($"statement {statement}", fault);
            sql.Execute(
                "INSERT INTO objections VALUES (@id, @statement, @text, @day, @Name, @Now)",
                new { id, statement = issued.Id, text, day, actor.Name, sql.Now });
            sql.Audit(actor, "objection.raise", issued.Unit, $"objection {id} to statement {statement}");
            return Find(sql, id)!;
        });
    }

    public static Objection Answer(Installation central, Actor actor, long id, Ruling ruling, string answer)
    {
        actor.Require(Role.Settlement);
        answer = TypedText.Note("answer", answer);
        return central.Database.Write(sql =>
        {
            var objection = Find(sql, id) ?? throw new NotFoundException($"there is no objection {id}.");
            if (objection.AnsweredAt is { } at)
            {
                throw new RefusedException($"objection {id}", $"{objection.AnsweredBy} answered it on {at.AthensDate().ToIsoText()}.");
            }

            sql.Execute("INSERT INTO objection_answers VALUES (@id, @ruling, @answer, @Name, @Now)", new { id, ruling, answer, actor.Name, sql.Now });
            sql.Audit(actor, "objection.answer", objection.Unit, $"objection {id} to statement {objection.Statement}: {ruling.ToWord()}");
            return Find(sql, id)!;
        });
    }

    /// <summary>Newest first.</summary>
    public static IReadOnlyList<Objection> List(
        Installation central, Actor actor, string? unit = null, MarketMonth? month = null, bool onlyUnanswered = false, Page? page = null)
    {
        central.AuditRead(actor, unit, "objections");
        var filter = new Filter(actor, "s", unit, month, page, statement: "s").And(onlyUnanswered, "a.ruling IS NULL");
        return central.Database.Read(sql => sql.List<Objection>($"{Query} {filter.Where} ORDER BY o.id DESC {Filter.Limit}", filter.Parameters));
    }

    /// <summary>How many each unit has.</summary>
    internal static Dictionary<string, long> Unanswered(Sql sql, MarketMonth month) => sql.List<UnitNumber>(
        """
        SELECT s.unit, COUNT(*) AS number FROM objections o JOIN statements s ON s.id = o.statement_id
        WHERE s.month = @month AND NOT EXISTS (SELECT 1 FROM objection_answers WHERE objection_id = o.id) GROUP BY s.unit
        """,
        new { month }).ToDictionary(row => row.Unit, row => row.Number);

    static Objection? Find(Sql sql, long id) => sql.First<Objection>($"{Query} WHERE o.id = @id", new { id });
}
