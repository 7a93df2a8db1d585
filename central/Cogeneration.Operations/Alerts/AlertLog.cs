using Cogeneration.Operations.Access;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Alerts;

/// <summary>Each occasion is raised once, however often it is looked at and by however many processes.</summary>
public static class AlertLog
{
    /// <summary>Raises what holds now and clears what no longer does. Returns how many alerts stand.</summary>
    public static int Review(Installation central, AlertSettings settings)
    {
        var registry = Registries.Current(central);
        var conditions = central.Database.Read(sql => Conditions.Of(registry, sql, settings).ToList());
        return central.Database.Write(sql => Record(sql, conditions));
    }

    /// <summary>The alerts about the units that the actor sees, newest first.</summary>
    public static IReadOnlyList<Alert> List(Installation central, Actor actor, bool cleared = false, Page? page = null)
    {
        page ??= new Page();
        return central.Database.Read(sql => sql.Stream<AlertRow>($"SELECT * FROM alerts WHERE cleared_at IS {(cleared ? "NOT NULL" : "NULL")} ORDER BY id DESC")
            .Where(row => row.Concerns(actor, sql.Now)).Skip(page.Skip).Take(page.Take).Select(row => row.ToAlert()).ToList());
    }

    public static IReadOnlyList<FailedDelivery> Failures(Installation central, Actor actor)
    {
        actor.RequireStaff();
        return central.Database.Read(sql => sql.List<FailedDelivery>("""
            SELECT recipient, MAX(failure) AS failure, COUNT(*) AS alerts FROM alert_deliveries JOIN alerts ON id = alert
            WHERE cleared_at IS NULL AND sent_at IS NULL AND failure IS NOT NULL GROUP BY recipient ORDER BY recipient
            """));
    }

    internal static List<AlertRow> Standing(Sql sql) => sql.List<AlertRow>("SELECT * FROM alerts WHERE cleared_at IS NULL ORDER BY id");

    static int Record(Sql sql, List<Condition> conditions)
    {
        var holding = conditions.ToDictionary(condition => (condition.Kind, condition.Unit, condition.Subject));
        foreach (var alert in Standing(sql).Where(alert => !holding.Remove((alert.Kind, alert.Unit, alert.Subject))))
        {
            sql.Execute("UPDATE alerts SET cleared_at = @Now WHERE id = @Id", new { sql.Now, alert.Id });
        }

        var first = sql.NextId("alerts");
        sql.Execute(
            "INSERT INTO alerts VALUES (@Id, @Kind, @Unit, @Subject, @English, @Greek, @RaisedAt, NULL)",
            holding.Values.Select((c, index) => new AlertRow(first + index, c.Kind, c.Unit, c.Subject, c.Message.English, c.Message.Greek, sql.Now, null)).ToList());
        return conditions.Count;
    }
}
