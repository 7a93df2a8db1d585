using Cogeneration.Core.Calendar;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Repairs;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Deadlines;
using Cogeneration.Settlement.Schemes;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Operations.Status;

/// <summary>What is in, missing or late for each unit that is registered in a month. It takes a fixed number of queries, and opens no series.</summary>
public sealed record MonthStatus(MarketMonth Month, LocalDate Today, IReadOnlyList<UnitStatus> Units)
{
    public LocalDate FileDueOn => Month.FileDueOn;

    public LocalDate InitialDueOn => DueDates.RunDueOn(RunKind.Initial, Month)!.Value;

    public LocalDate CorrectiveDueOn => DueDates.RunDueOn(RunKind.Corrective, Month)!.Value;

    public LocalDate FinalDueOn => DueDates.RunDueOn(RunKind.Final, Month)!.Value;

    /// <summary>For the units that the actor may see, by code; or for one, whether it is registered in the month or not.</summary>
    public static MonthStatus Of(Installation central, Actor actor, MarketMonth month, string? unit = null)
    {
        if (unit is not null)
        {
            actor.RequireSees(unit, month);
        }

        central.AuditRead(actor, unit, $"status of {month}");
        var registry = unit is null ? Registries.Current(central) : central.Database.Read(sql => Registries.Require(sql, unit));
        var records = central.Database.Read(sql => new MonthRecords(sql, actor, month, unit));
        var codes = unit is null
            ? registry.Codes(EntryKind.Unit).Where(code => actor.Sees(code, month) && (registry.IsRegistered(code, month) || records.HasStatement(code)))
            : [unit];
        return new MonthStatus(month, records.Today, [.. codes.Select(code => records.StatusOf(registry.EligibilityOf(code, month)))]);
    }

    sealed class MonthRecords(Sql sql, Actor actor, MarketMonth month, string? unit)
    {
        readonly StandingInputs standing = new(sql, month, unit);
        readonly Dictionary<string, UnitDelivery> deliveries = DeliveryOverview.Of(sql, actor, month, unit).ToDictionary(delivery => delivery.Unit);
        readonly ILookup<string, Run> runs = RunLog.OfMonth(sql, month, unit).ToLookup(run => run.Unit);
        readonly ILookup<string, IssuedStatement> statements =
            StatementLog.OfMonth(sql, month, unit).Where(actor.Sees).ToLookup(statement => statement.Unit);
        readonly Dictionary<string, long> objections = Objections.Unanswered(sql, month);
        readonly ILookup<string, Checked> checks = Rows<Checked>(sql, "month_checks", month, unit).ToLookup(check => check.Unit);
        readonly ILookup<string, Failure> failures = Rows<Failure>(sql, "run_failures", month, unit).ToLookup(failure => failure.Unit);
        readonly Dictionary<string, long> undecided = sql.List<UnitNumber>(
            "SELECT unit, COUNT(*) AS number FROM substitutes s WHERE month = @month AND NOT EXISTS (SELECT 1 FROM substitute_decisions WHERE substitute_id = s.id) GROUP BY unit",
            new { month }).ToDictionary(row => row.Unit, row => row.Number);

        public LocalDate Today { get; } = sql.Now.AthensDate();

        public bool HasStatement(string code) => statements.Contains(code);

        public UnitStatus StatusOf(Eligibility eligibility)
        {
            var (entry, code) = (eligibility.Unit, eligibility.Unit.Code);
            var delivery = deliveries.GetValueOrDefault(code);
            var stamp = MonthUnderCheck.StampOf(standing, code, delivery?.FileId);
            var fingerprint = eligibility.Terms is { } terms && delivery?.FileId is { } file && (runs.Contains(code) || failures.Contains(code))
                ? standing.Freeze(terms, file).Fingerprint()
                : "";
            var real = runs[code].LastOrDefault(run => run.Kind != RunKind.Trial);
            var shown = actor.IsStaff ? real ?? runs[code].LastOrDefault() : runs[code].LastOrDefault(run => run.Id == statements[code].LastOrDefault()?.Run);
            var status = new UnitStatus(code, entry.Name, entry.Producer, entry.Scheme)
            {
                Lacks = eligibility.Lacks,
                File = FileState(delivery),
                Delivery = delivery,
                MissingMarketData = [.. standing.Lacking(code, entry.Scheme).Select(lack => lack.What)],
                Checks = checks[code].LastOrDefault(check => check.Stamp == stamp) is { } made
                    ? new CheckSummary(made.Findings, made.UnreliableHours)
                    : null,
                UndecidedSubstitutes = (int)undecided.GetValueOrDefault(code),
                UnansweredObjections = (int)objections.GetValueOrDefault(code),
                Run = shown,
                RunIsCurrent = shown?.IsOf(fingerprint, standing.Prices) ?? false,
                Statement = statements[code].LastOrDefault(),
                WaitingEur = statements[code].Where(issued => issued is { CarriedTo: not null, PaidOn: null }).Sum(issued => issued.DifferenceEur),
            };
            var current = real?.IsOf(fingerprint, standing.Prices) ?? false;
            var failure = failures[code].LastOrDefault(failed => failed.Fingerprint == fingerprint
                && (failed.PricesId == standing.Prices || !SchemeRules.Of(entry.Scheme).SettlesByPeriod));
            var next = new NextSteps(month, Today, status, statements[code])
                .After(current, current ? Issuer.Issuable(runs[code]) : null, failure?.Cause);
            return status with { Next = next with { IsOverdue = next.Step != NextStep.Wait && Today > next.DueOn } };
        }

        static List<T> Rows<T>(Sql sql, string table, MarketMonth month, string? unit) =>
            sql.List<T>(
                $"SELECT * FROM {table} WHERE month = @month {(unit is null ? "" : "AND unit = @unit")} ORDER BY unit, id", new { month, unit });

        MonthlyFileState FileState(UnitDelivery? delivery) => delivery switch
        {
            null => MonthlyFileState.NotEnrolled,
            { FirstReceivedAt: { } first } => first.AthensDate() > month.FileDueOn ? MonthlyFileState.ReceivedLate : MonthlyFileState.Received,
            { RefusedAt: not null } => MonthlyFileState.Refused,
            _ => Today > month.FileDueOn ? MonthlyFileState.Late : MonthlyFileState.Awaited,
        };
    }

    sealed record Checked(string Unit, string Stamp, int Findings, int UnreliableHours);

    sealed record Failure(string Unit, string Fingerprint, long? PricesId, string Cause);
}
