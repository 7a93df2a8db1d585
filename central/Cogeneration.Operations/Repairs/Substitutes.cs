using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Operations.Repairs;

/// <summary>One person proposes a substitute and another approves it. Only then does a run use it.</summary>
public static class Substitutes
{
    const string Query = """
        SELECT s.*, d.decision, d.note, d.decided_by, d.decided_at FROM substitutes s
        LEFT JOIN substitute_decisions d ON d.id = (SELECT MAX(id) FROM substitute_decisions WHERE substitute_id = s.id AND id <= @version)
        """;

    /// <summary>Proposes all that the request asks for, or nothing.</summary>
    public static IReadOnlyList<Substitute> Propose(Installation central, Actor actor, SubstituteRequest request)
    {
        actor.Require(Role.Settlement);
        var proposals = central.Database.Read(sql => Proposals.For(sql, actor, request));
        return central.Database.Write(sql =>
        {
            var waiting = OfMonth(sql, request.Unit, proposals[0].Month)
                .Where(earlier => earlier.Decision is null).ToLookup(earlier => (earlier.Start, earlier.Quantity));
            return proposals.ConvertAll(proposal =>
            {
                var made = waiting[(proposal.Start, proposal.Quantity)].FirstOrDefault() is { } rival
                    ? throw new RefusedException(
                        Title(proposal), $"substitute {rival.Id} is already proposed for it. Have that decided, or withdraw it.")
                    : proposal with { Id = sql.NextId("substitutes") };
                sql.Execute(
                    "INSERT INTO substitutes VALUES (@Id, @Unit, @Month, @Start, @Quantity, @OriginalKwh, @OriginalReliable, @Kwh, @Method, @BasisJson, @Reason, @Name, @Now)",
                    new { made.Id, made.Unit, made.Month, made.Start, made.Quantity, made.OriginalKwh, made.OriginalReliable, made.Kwh, made.Method, made.BasisJson, made.Reason, actor.Name, sql.Now });
                sql.Audit(
                    actor, "substitute.propose", made.Unit, $"substitute {made.Id}, {Title(made)}: {made.Kwh.Plain()} kWh by {made.Method.ToWord()}");
                return made;
            });
        });
    }

    /// <summary>Decides on all of them, or on none. Every decision but approval needs a note.</summary>
    public static IReadOnlyList<Substitute> Decide(Installation central, Actor actor, IReadOnlyList<long> ids, Decision decision, string? note = null)
    {
        actor.Require(decision == Decision.Withdrawn ? Role.Settlement : Role.Approver);
        note = decision == Decision.Approved && string.IsNullOrWhiteSpace(note) ? null : TypedText.Note("note", note);
        return central.Database.Write(sql =>
        {
            var found = WithLapses(
                sql, [.. ids.Distinct().Select(id => Find(sql, id) ?? throw new NotFoundException($"there is no substitute {id}."))]);
            var faults = new FaultList();
            faults.AddRange(found.Select(substitute => Obstacle(substitute, actor, decision) is { } obstacle
                ? new Fault($"substitute {substitute.Id}", obstacle)
                : null).OfType<Fault>());
            faults.ThrowIfAny();
            return found.ConvertAll(substitute =>
            {
                sql.Execute(
                    "INSERT INTO substitute_decisions VALUES (@id, @substitute, @decision, @note, @Name, @Now)",
                    new { id = sql.NextId("substitute_decisions"), substitute = substitute.Id, decision, note, actor.Name, sql.Now });
                sql.Audit(actor, "substitute.decide", substitute.Unit, $"substitute {substitute.Id}, {Title(substitute)}: {decision.ToWord()}");
                return substitute with { Decision = decision, DecidedBy = actor.Name, DecidedAt = sql.Now, Note = note };
            });
        });
    }

    /// <summary>Newest first.</summary>
    public static IReadOnlyList<Substitute> List(
        Installation central, Actor actor, string? unit = null, MarketMonth? month = null, bool onlyUndecided = false, Page? page = null)
    {
        central.AuditRead(actor, unit, "substitutes");
        var filter = new Filter(actor, "s", unit, month, page).And(onlyUndecided, "d.id IS NULL");
        filter.Parameters.Add("version", long.MaxValue);
        return central.Database.Read(
            sql => WithLapses(sql, sql.List<Substitute>($"{Query} {filter.Where} ORDER BY s.id DESC {Filter.Limit}", filter.Parameters)));
    }

    /// <summary>What stood approved at a version, for these signed hours, in order of time. Of two for one value, the later approval holds.</summary>
    internal static List<SubstituteMark> InForce(Sql sql, string unit, MarketMonth month, long version, IReadOnlyList<SecondaryHour> signed) =>
        version == 0 ? [] :
    [
        .. OfMonth(sql, unit, month, version).Where(substitute => substitute.Decision == Decision.Approved && substitute.Fits(signed))
            .Reverse().DistinctBy(substitute => (substitute.Start, substitute.Quantity))
            .OrderBy(substitute => substitute.Start).ThenBy(substitute => substitute.Quantity, StringComparer.Ordinal)
            .Select(s => new SubstituteMark(s.Start, s.Quantity, s.OriginalKwh, s.Kwh, s.Method, s.Reason, s.ProposedBy, s.DecidedBy!)),
    ];

    /// <summary>Oldest first. No value has two undecided at once, so this is also the order of approval.</summary>
    internal static List<Substitute> OfMonth(Sql sql, string unit, MarketMonth month, long version = long.MaxValue) =>
        sql.List<Substitute>($"{Query} WHERE s.month = @month AND s.unit = @unit ORDER BY s.id", new { month, unit, version });

    static Substitute? Find(Sql sql, long id) => sql.First<Substitute>($"{Query} WHERE s.id = @id", new { id, version = long.MaxValue });

    static List<Substitute> WithLapses(Sql sql, List<Substitute> substitutes)
    {
        var signed = substitutes.Select(substitute => (substitute.Unit, substitute.Month)).Distinct()
            .ToDictionary(key => key, key => PlantHours.Monthly(sql, key.Unit, key.Month)!.Hours);
        return substitutes.ConvertAll(substitute => substitute with { IsLapsed = !substitute.Fits(signed[(substitute.Unit, substitute.Month)]) });
    }

    static string? Obstacle(Substitute substitute, Actor actor, Decision decision) => (decision, substitute.Decision) switch
    {
        (Decision.Revoked, Decision.Approved) => null,
        (_, { } earlier) => $"it was already {earlier.ToWord()} by {substitute.DecidedBy}.",
        (Decision.Revoked, _) => "it was never approved. Reject it instead.",
        (Decision.Withdrawn, _) => actor.Is(substitute.ProposedBy) ? null : $"only {substitute.ProposedBy}, who proposed it, can withdraw it.",
        _ when actor.Is(substitute.ProposedBy) => $"{substitute.ProposedBy} proposed it, so a second person must decide on it.",
        (Decision.Approved, _) when substitute.IsLapsed =>
            "the signed value has changed since it was proposed. Reject it, and propose anew if that is still needed.",
        _ => null,
    };

    static string Title(Substitute substitute) => $"{substitute.Quantity} of {substitute.Start.ToAthensText()}";
}
