using Cogeneration.Core.Formats;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Declarations;

namespace Cogeneration.Operations.Declarations;

/// <summary>A stored submission with its decision. Its state is not stored: it follows from these, from later submissions and from the time.</summary>
sealed record DeclarationRow(
    long Id, string Unit, LocalDate Day, Gate Gate, Instant? DecideBy, Instant CoversFrom, long PeriodMinutes, string Periods,
    string? Evidence, string? NonAvailability, string? AttachmentName, string SubmittedBy, Instant SubmittedAt,
    bool? Accepted, string? Reason, string? DecidedBy, Instant? DecidedAt, Instant? FollowedAt)
{
    /// <summary>Oldest first.</summary>
    public static List<SubmittedDeclaration> Where(Sql sql, string condition, object parameters) => sql.List<DeclarationRow>(
        $"""
        SELECT d.id, d.unit, d.day, d.gate, d.decide_by, d.covers_from, d.period_minutes, d.periods, d.evidence, d.non_availability, d.attachment_name,
            d.submitted_by, d.submitted_at, x.accepted, x.reason, x.decided_by, x.decided_at,
            (SELECT MIN(n.submitted_at) FROM declarations n WHERE n.day = d.day AND n.unit = d.unit AND n.gate = d.gate AND n.id > d.id) AS followed_at
        FROM declarations d LEFT JOIN declaration_decisions x ON x.declaration_id = d.id
        WHERE {condition} ORDER BY d.id
        """,
        parameters).ConvertAll(row => row.At(sql.Now));

    /// <summary>One unit's day: each period as the accepted submission of the latest gate that covers it has it.</summary>
    public static List<AcceptedPeriod> InForce(IEnumerable<SubmittedDeclaration> day) =>
    [
        .. day.Where(submitted => submitted.State == DeclarationState.Accepted)
            .OrderByDescending(submitted => (submitted.Gate, submitted.Id))
            .SelectMany(submitted => submitted.Periods.Where(period => period.Start >= submitted.CoversFrom)
                .Select(period => new AcceptedPeriod(submitted.Unit, period.Start, submitted.PeriodMinutes, period.Mwh, submitted.Id, submitted.Gate)))
            .DistinctBy(period => period.Start)
            .OrderBy(period => period.Start),
    ];

    SubmittedDeclaration At(Instant now)
    {
        var state = Gate == Gate.First || Accepted == true ? DeclarationState.Accepted
            : Accepted == false ? DeclarationState.Rejected
            : FollowedAt is not null ? DeclarationState.Replaced
            : now > DecideBy ? DeclarationState.Lapsed
            : DeclarationState.Pending;
        return new SubmittedDeclaration(
            Id, Unit, Day, Gate, state, SubmittedBy, SubmittedAt, DecideBy, DecidedAt is { } at ? new DeclarationDecision(DecidedBy!, at, Reason) : null,
            Evidence, NonAvailability, AttachmentName, CoversFrom, (int)PeriodMinutes, Json.Read<List<DeclaredPeriod>>(Periods));
    }
}
