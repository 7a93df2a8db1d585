using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Declarations;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Operations.Declarations;

/// <summary>Art. 15: taking in priority declarations and their amendments, and deciding on the amendments.</summary>
public static class DeclarationDesk
{
    public const int MaxAttachmentBytes = 5 << 20;

    /// <summary>For one unit and day.</summary>
    public const int MaxSubmissions = 50;

    const int LongestLine = 200;

    public static DeclarationForm Form(Installation central, Actor actor, string unit, LocalDate day)
    {
        actor.RequireSees(unit, day);
        var form = central.Database.Read(sql =>
        {
            var (schedule, limit, earlier) = Standing(sql, unit, day);
            var inForce = InForce(earlier);
            return new DeclarationForm(
                unit, day, schedule.PeriodMinutes, limit, schedule.Deadlines(day), inForce.Count > 0,
                inForce.Count > 0 ? inForce : [.. schedule.Periods(day).Select(start => new DeclaredPeriod(start, limit))]);
        });
        central.AuditRead(actor, unit, $"declaration form of {day.ToIsoText()}");
        return form;
    }

    /// <summary>
    /// The first valid submission for a day is accepted at once; any later one is an amendment, and waits for a decision.
    /// Sending the latest one again changes nothing and returns it.
    /// </summary>
    public static SubmittedDeclaration Submit(Installation central, Actor actor, string unit, Declaration declaration, InputFile? attachment = null)
    {
        actor.RequireSees(unit, declaration.Day);
        actor.Require(Role.Producer, Role.Settlement);
        var given = Tidied(declaration, attachment);
        var attachmentName = attachment is null ? null : NameOf(attachment);
        return central.Database.Write(sql =>
        {
            var (schedule, limit, earlier) = Standing(sql, unit, given.Day);
            if (earlier is [.., { State: DeclarationState.Accepted or DeclarationState.Pending } last] && last.Periods.SequenceEqual(given.Periods)
                && (last.Evidence, last.NonAvailability, last.Gate, last.AttachmentName) == (given.Evidence, given.NonAvailability, given.Gate ?? last.Gate, attachmentName)
                && (attachment is null || attachment.Bytes.AsSpan().SequenceEqual(DeclarationRecords.AttachmentBytes(sql, last.Id))))
            {
                return last;
            }

            var gate = earlier.Count < MaxSubmissions
                ? DeclarationRules.Admit(given, schedule, limit, InForce(earlier), sql.Now)
                : throw new RefusedException("day", $"the limit of {MaxSubmissions} submissions for one day is reached.");
            var id = sql.NextId("declarations");
            sql.Execute(
                """
                INSERT INTO declarations VALUES (
                    @id, @unit, @Day, @Gate, @DecideBy, @CoversFrom, @PeriodMinutes, @periods, @Evidence, @NonAvailability, @attachmentName, @Bytes, @Name, @Now)
                """,
                new
                {
                    id,
                    unit,
                    given.Day,
                    gate.Gate,
                    gate.DecideBy,
                    gate.CoversFrom,
                    schedule.PeriodMinutes,
                    periods = Json.Write(given.Periods),
                    given.Evidence,
                    given.NonAvailability,
                    attachmentName,
                    attachment?.Bytes,
                    actor.Name,
                    sql.Now,
                });
            var stored = DeclarationRecords.Require(sql, actor, id);
            sql.Audit(actor, "declaration.submit", unit, $"{id}: {given.Day.ToIsoText()}, gate {gate.Gate.ToWord()}, {stored.TotalMwh.Plain()} MWh");
            return stored;
        });
    }

    /// <summary>Art. 15.4, 15.5. A rejection needs its reason.</summary>
    public static SubmittedDeclaration Decide(Installation central, Actor actor, long id, bool accept, string? reason = null)
    {
        actor.Require(Role.Settlement, Role.Approver);
        reason = accept && string.IsNullOrWhiteSpace(reason) ? null : TypedText.Note("reason", reason);
        return central.Database.Write(sql =>
        {
            var amendment = DeclarationRecords.Require(sql, actor, id);
            if (amendment.State != DeclarationState.Pending)
            {
                throw new RefusedException("", amendment.State == DeclarationState.Lapsed
                    ? $"too late: amendment {id} was to be decided by {amendment.DecideBy!.Value.ToAthensText()}, and has lapsed."
                    : $"declaration {id} is already {amendment.State.ToWord()}.");
            }

            sql.Execute("INSERT INTO declaration_decisions VALUES (@id, @accept, @reason, @Name, @Now)", new { id, accept, reason, actor.Name, sql.Now });
            sql.Audit(
                actor, accept ? "declaration.accept" : "declaration.reject", amendment.Unit, $"{id}: {amendment.Day.ToIsoText()} {reason}".TrimEnd());
            return DeclarationRecords.Require(sql, actor, id);
        });
    }

    static (GateSchedule Schedule, decimal LimitMwh, List<SubmittedDeclaration> Earlier) Standing(Sql sql, string unit, LocalDate day)
    {
        var registered = Registries.Require(sql, unit).On<Unit>(unit, day);
        if (registered is not { Scheme: Scheme.Dispatchable, SpecialTerms: { } terms } || !terms.Covers(day))
        {
            throw new RefusedException("unit", registered switch
            {
                null => $"{unit} is not registered on {day.ToIsoText()}.",
                { Scheme: not Scheme.Dispatchable } => $"{unit} is not dispatchable, and only dispatchable units declare (Art. 15.1).",
                _ => $"{unit} has no special operating terms for {day.ToIsoText()}, and so no priority quantity.",
            });
        }

        var schedule = GateSettings.On(sql, day);
        return (
            schedule,
            DeclarationRules.LimitMwh(terms.PriorityMw, terms.OwnConsumptionMw, schedule.PeriodMinutes),
            DeclarationRow.Where(sql, "d.day = @day AND d.unit = @unit", new { day, unit }));
    }

    static List<DeclaredPeriod> InForce(List<SubmittedDeclaration> day) =>
        DeclarationRow.InForce(day).ConvertAll(period => new DeclaredPeriod(period.Start, period.Mwh));

    static string NameOf(InputFile attachment) => attachment.Name[(attachment.Name.LastIndexOfAny(['/', '\\']) + 1)..];

    static Declaration Tidied(Declaration declaration, InputFile? attachment)
    {
        var faults = new FaultList();
        var evidence = string.IsNullOrWhiteSpace(declaration.Evidence) ? null : faults.Gather(() => TypedText.Note("evidence", declaration.Evidence));
        var reference = string.IsNullOrWhiteSpace(declaration.NonAvailability) ? null : declaration.NonAvailability.Trim();
        if (reference is not null && !TypedText.IsLine(reference, LongestLine))
        {
            faults.Add("nonAvailability", $"give at most {LongestLine} characters on one line.");
        }

        if (attachment is not null && (attachment.Bytes.Length is 0 or > MaxAttachmentBytes || !TypedText.IsLine(NameOf(attachment), LongestLine)))
        {
            faults.Add("attachment", $"give a file of 1 to {MaxAttachmentBytes:N0} bytes, with a name of at most {LongestLine} characters.");
        }

        if (declaration.Periods.Contains(null))
        {
            faults.Add("periods", "each period needs its start and its energy.");
        }

        faults.ThrowIfAny();
        return declaration with { Periods = [.. declaration.Periods.OrderBy(period => period.Start)], Evidence = evidence, NonAvailability = reference };
    }
}
