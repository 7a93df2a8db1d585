using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Repairs;

namespace Cogeneration.Operations.Repairs;

/// <summary>Consecutive hours in which a quantity is unreliable for the same reasons.</summary>
public sealed record UnreliableStretch(Instant Start, int Hours, string Quantity, IReadOnlyList<Reason> Reasons);

/// <summary>
/// What a person should look at in a unit's month, with approved substitutes in place. It is provisional until the monthly file is
/// in.
/// </summary>
public sealed record MonthCheck(
    string Unit, MarketMonth Month, bool IsProvisional, IReadOnlyList<Settlement.Repairs.Finding> Findings,
    IReadOnlyList<UnreliableStretch> Unreliable, int UnreliableHours)
{
    internal string Stamp { get; init; } = "";
}

/// <summary>The checks of range, energy balance, injection, flat lines and history. A finding changes no amount, and stops no run.</summary>
public static class MonthChecks
{
    /// <summary>One unit's, recording nothing but the reading.</summary>
    public static MonthCheck Of(Installation central, Actor actor, string unit, MarketMonth month)
    {
        actor.RequireSees(unit, month);
        var check = central.Database.Read(sql => Check(sql, unit, month, withHistory: actor.Sees(unit, month.Previous)));
        central.AuditRead(actor, unit, $"checks of {month}");
        return check;
    }

    /// <summary>Checks these units, or all whose monthly file is in, and records that it was done.</summary>
    public static IReadOnlyList<MonthCheck> Run(
        Installation central, Actor actor, MarketMonth month, IReadOnlyList<string>? units = null,
        IProgress<Progress>? progress = null, CancellationToken stop = default)
    {
        actor.Require(Role.Settlement, Role.Approver);
        var codes = Registries.Codes(central, units);
        var done = 0;
        MonthCheck? CheckOne(string unit)
        {
            var check = central.Database.Read(
                sql => units is null && PlantHours.MonthlyFile(sql, unit, month) is null ? null : Check(sql, unit, month));
            progress?.Report(new Progress(Interlocked.Increment(ref done), codes.Count, unit));
            return check;
        }

        var checks = EveryCore.Map(central, codes, CheckOne, stop).OfType<MonthCheck>().ToList();
        central.Database.Write(sql => checks.ForEach(check =>
        {
            sql.Execute(
                "INSERT INTO month_checks VALUES (@id, @Unit, @month, @Stamp, @Count, @UnreliableHours, @Name, @Now)",
                new { id = sql.NextId("month_checks"), check.Unit, month, check.Stamp, check.Findings.Count, check.UnreliableHours, actor.Name, sql.Now });
            sql.Audit(actor, "month.check", check.Unit, $"{month}: findings {check.Findings.Count}, unreliable hours {check.UnreliableHours}");
        }));
        return checks;
    }

    static MonthCheck Check(Sql sql, string unit, MarketMonth month, bool withHistory = true)
    {
        var data = new MonthUnderCheck(sql, unit, month);
        var hours = data.Plant is { } plant
            ? Substitution.Apply(plant.Hours, Substitutes.InForce(sql, unit, month, long.MaxValue, plant.Hours))
            : PlantHours.Live(sql, unit, month);
        var stretches = new List<UnreliableStretch>();
        foreach (var (start, value) in hours.SelectMany(data.Doubted, (hour, value) => (hour.Start, value))
            .OrderBy(doubted => doubted.value.Name, StringComparer.Ordinal))
        {
            if (stretches is [.., var last] && last.Quantity == value.Name
                && last.Start + (Instants.Hour * last.Hours) == start && last.Reasons.SequenceEqual(value.Reasons))
            {
                stretches[^1] = last with { Hours = last.Hours + 1 };
            }
            else
            {
                stretches.Add(new UnreliableStretch(start, 1, value.Name, value.Reasons));
            }
        }

        var findings = DataChecks.Run(data.ToCheck(hours) with { History = withHistory ? data.History : [] });
        return new MonthCheck(unit, month, data.Plant is null, findings, [.. stretches.OrderBy(stretch => stretch.Start)], hours.Count(hour => data.Doubted(hour).Any()))
        {
            Stamp = data.Stamp,
        };
    }
}
