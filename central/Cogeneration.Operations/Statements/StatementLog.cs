using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Operations.Statements;

/// <summary>Reading issued statements. Their documents are had from their runs.</summary>
public static class StatementLog
{
    const string Query = """
        SELECT s.*, p.number AS paid_on FROM statements s
        LEFT JOIN carried_differences c ON c.statement_id = s.id LEFT JOIN statements p ON p.id = c.paid_on
        """;

    /// <summary>Newest first.</summary>
    public static IReadOnlyList<IssuedStatement> List(
        Installation central, Actor actor, string? unit = null, MarketMonth? month = null, Page? page = null)
    {
        central.AuditRead(actor, unit, $"statements{(month is null ? "" : $" of {month}")}");
        var filter = new Filter(actor, "s", unit, month, page, statement: "s");
        return central.Database.Read(sql => sql.List<IssuedStatement>($"{Query} {filter.Where} ORDER BY s.id DESC {Filter.Limit}", filter.Parameters));
    }

    public static IssuedStatement Get(Installation central, Actor actor, string number)
    {
        var statement = central.Database.Read(sql => Require(sql, actor, number));
        central.AuditRead(actor, statement.Unit, $"statement {number}");
        return statement;
    }

    internal static IssuedStatement Require(Sql sql, Actor actor, string number) =>
        !number.Any(char.IsControl) && sql.First<IssuedStatement>($"{Query} WHERE s.number = @number", new { number }) is { } found
            && actor.Sees(found)
            ? found
            : throw new NotFoundException($"there is no statement {number}.");

    internal static IssuedStatement? OfRun(Sql sql, long run) => sql.First<IssuedStatement>($"{Query} WHERE s.run = @run", new { run });

    /// <summary>By unit, oldest first.</summary>
    internal static List<IssuedStatement> OfMonth(Sql sql, MarketMonth month, string? unit) =>
        sql.List<IssuedStatement>(
            $"{Query} WHERE s.month = @month {(unit is null ? "" : "AND s.unit = @unit")} ORDER BY s.unit, s.id", new { month, unit });

    /// <summary>The statements whose differences this one pays, in the order of its corrections.</summary>
    internal static List<IssuedStatement> CarriedOnto(Sql sql, IssuedStatement statement) =>
        sql.List<IssuedStatement>($"{Query} WHERE c.paid_on = @Id ORDER BY s.id", new { statement.Id });

    /// <summary>Differences that no statement has paid yet. One stays with the producer who held the unit in its month.</summary>
    internal static List<IssuedStatement> Waiting(Sql sql, string unit, string producer) => sql.List<IssuedStatement>(
        $"{Query} WHERE s.unit = @unit AND s.producer = @producer AND s.carried_to IS NOT NULL AND c.paid_on IS NULL ORDER BY s.id",
        new { unit, producer });

    internal static StatementDocument Document(Sql sql, IssuedStatement statement) =>
        sql.First<Stored>("SELECT * FROM statement_documents WHERE statement_id = @Id", new { statement.Id }) is { } stored
            && Sha256.Of(stored.Json) == stored.Sha256
            ? Json.Read<StatementDocument>(stored.Json)
            : throw new StorageException($"Statement {statement.Number} is damaged. {StorageException.Advice}");

    sealed record Stored(string Sha256, string Json);
}
