using Cogeneration.Core.Calendar;
using Cogeneration.Operations.Access;
using Dapper;

namespace Cogeneration.Operations.Storage;

/// <summary>The WHERE and LIMIT of a paged list whose table has a unit and a month, kept to the units that an actor may see.</summary>
sealed class Filter
{
    public const string Limit = "LIMIT @Take OFFSET @Skip";

    readonly List<string> conditions = [];

    /// <param name="statement">The table of the rows' statements, whose producer then decides. Without one, the months that it held decide.</param>
    public Filter(Actor actor, string table, string? unit, MarketMonth? month, Page? page, string? statement = null)
    {
        page ??= new Page();
        Parameters = new DynamicParameters(new { unit, month, actor.Producer, page.Take, page.Skip });
        And(unit is not null, $"{table}.unit = @unit").And(month is not null, $"{table}.month = @month");
        if (!actor.IsStaff)
        {
            var own = actor.Units.Where(actor.Sees).Select((code, index) => (Name: $"own{index}", Code: code)).ToList();
            own.ForEach(given => Parameters.Add(given.Name, given.Code));
            conditions.Add($"{table}.unit IN ({string.Join(", ", own.Select(given => $"@{given.Name}").Append("NULL"))})");
            And(statement is not null && actor.Producer is not null, $"{statement}.producer = @Producer");
            conditions.AddRange(
                from given in own
                let tenure = actor.TenureOf(given.Code)
                where statement is null && tenure is not null
                select $"({table}.unit <> @{given.Name} OR {tenure.MonthsIn($"{table}.month", $"{table}.month")})");
        }
    }

    public DynamicParameters Parameters { get; }

    public string Where => conditions.Count == 0 ? "" : $"WHERE {string.Join(" AND ", conditions)}";

    public Filter And(bool applies, string condition)
    {
        conditions.AddRange(applies ? [condition] : []);
        return this;
    }
}
