using System.Globalization;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Deadlines;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Operations.Statements;

/// <summary>
/// What became of one run: its statement, or the faults that stop it. <paramref name="IsNew"/> is false where someone had issued it
/// already.
/// </summary>
public sealed record IssueOutcome(string Unit, long Run, IssuedStatement? Statement, bool IsNew, IReadOnlyList<Fault> Faults);

/// <summary>Turns runs into numbered statements. Numbers have no gaps within a year, and a run is issued once however many people issue it.</summary>
public static class Issuer
{
    /// <summary>Refuses a trial, a run whose inputs have changed since, and a final one while objections are possible or unanswered.</summary>
    /// <param name="payNow">Pays the run's difference, and any that wait, on this statement: for a unit that will have no further month.</param>
    public static IssueOutcome Issue(Installation central, Actor actor, long run, bool payNow = false)
    {
        actor.Require(Role.Settlement);
        var (found, draft) = central.Database.Read(sql =>
        {
            var found = RunLog.Find(sql, run) ?? throw new NotFoundException($"there is no run {run}.");
            return (found, found.StatementNumber is null && found.Kind != RunKind.Trial ? Draft.Of(central, sql, found) : null);
        });
        return central.Database.Write(sql =>
        {
            if (StatementLog.OfRun(sql, run) is { } earlier)
            {
                return new IssueOutcome(found.Unit, run, earlier, IsNew: false, []);
            }

            draft = draft?.Completed(sql, payNow)
                ?? throw new RefusedException($"run {run}", "a trial is never issued. Make an initial, corrective or final run.");
            return Obstacle(sql, draft) is { } obstacle
                ? throw new RefusedException($"run {run}", obstacle)
                : new IssueOutcome(found.Unit, run, Store(sql, actor, draft), IsNew: true, []);
        });
    }

    /// <summary>
    /// Issues the latest run of each unit, or of these, that has something to issue, in order of code. One unit's refusal does not
    /// stop the rest.
    /// </summary>
    public static IReadOnlyList<IssueOutcome> IssueMonth(
        Installation central, Actor actor, MarketMonth month, IReadOnlyList<string>? units = null,
        IProgress<Progress>? progress = null, CancellationToken stop = default)
    {
        actor.Require(Role.Settlement);
        var wanted = Registries.Codes(central, units).ToHashSet();
        var due = central.Database.Read(sql => RunLog.OfMonth(sql, month, null)).GroupBy(run => run.Unit).Where(unit => wanted.Contains(unit.Key))
            .Select(Issuable).OfType<Run>().ToList();
        var outcomes = new List<IssueOutcome>();
        foreach (var run in due)
        {
            stop.ThrowIfCancellationRequested();
            var faults = new FaultList();
            outcomes.Add(faults.Gather(() => Issue(central, actor, run.Id)) ?? new IssueOutcome(run.Unit, run.Id, null, IsNew: false, faults.ToList()));
            progress?.Report(new Progress(outcomes.Count, due.Count, run.Unit));
        }

        return outcomes;
    }

    /// <summary>Of a unit's runs of a month, oldest first: the latest, unless it is issued or a correction that corrects nothing.</summary>
    internal static Run? Issuable(IEnumerable<Run> runs)
    {
        var (latest, issued) = (runs.LastOrDefault(run => run.Kind != RunKind.Trial), runs.LastOrDefault(run => run.StatementNumber is not null));
        return latest is { StatementNumber: null } && (issued is null || latest.Kind == RunKind.Final || latest.Outcome != issued.Outcome)
            ? latest
            : null;
    }

    static string? Obstacle(Sql sql, Draft draft)
    {
        var run = draft.Run;
        var issued = StatementLog.OfMonth(sql, run.Month, run.Unit);
        if (StatementOrder.Forbids(run.Kind, issued) is { } outOfOrder)
        {
            return outOfOrder;
        }

        if (issued.LastOrDefault() is { } last && last.Id != draft.Previous?.Id)
        {
            return $"statement {last.Number} was issued after this run was made. Run the month again.";
        }

        var lacks = new FaultList();
        var standing = lacks.Gather(() => StandingInputs.Require(sql, Registries.Require(sql, run.Unit), run.Unit, run.Month));
        return run.Kind switch
        {
            _ when standing is null => $"the month can no longer be settled. {string.Join(' ', lacks.ToList())}",
            _ when !run.IsOf(standing) => "its inputs have changed since it was made. Run the month again.",
            RunKind.Corrective when draft.Collected.Count == 0 && run.Outcome == RunLog.Find(sql, issued[^1].Run)!.Outcome =>
                $"it comes to the same figures as statement {issued[^1].Number}, so there is nothing to correct.",
            RunKind.Final when issued.Max(statement => statement.ObjectionsUntil) is { } until && sql.Now.AthensDate() <= until =>
                $"the producer may object until {until.ToIsoText()}. Issue the final statement after that day.",
            RunKind.Final when Objections.Unanswered(sql, run.Month).ContainsKey(run.Unit) =>
                "an objection to this month is unanswered. Answer it first.",
            _ => null,
        };
    }

    static IssuedStatement Store(Sql sql, Actor actor, Draft draft)
    {
        var (run, today) = (draft.Run, sql.Now.AthensDate());
        var prefix = string.Create(CultureInfo.InvariantCulture, $"{today.Year}-");
        var last = sql.First<string>("SELECT MAX(number) FROM statements WHERE number > @prefix AND number < @end", new { prefix, end = $"{prefix}A" });
        var document = draft.Document with
        {
            Number = string.Create(
                CultureInfo.InvariantCulture, $"{prefix}{int.Parse(last?[prefix.Length..] ?? "0", CultureInfo.InvariantCulture) + 1:000000}"),
            IssuedAt = sql.Now,
            ObjectionsUntil = run.Kind == RunKind.Final ? null : DueDates.ObjectionsUntil(today),
        };
        var statement = new IssuedStatement(
            sql.NextId("statements"), document.Number, run.Id, draft.Previous?.Run, run.Unit, draft.Producer, run.Month, run.Kind,
            run.NetEur, document.DifferenceEur, document.TotalEur, draft.CarriedTo, document.ObjectionsUntil, actor.Name, sql.Now);
        sql.Execute(
            """
            INSERT INTO statements VALUES (
                @Id, @Number, @Run, @PreviousRun, @Unit, @Producer, @Month, @Kind,
                @NetEur, @DifferenceEur, @TotalEur, @CarriedTo, @ObjectionsUntil, @IssuedBy, @IssuedAt)
            """,
            statement);
        var json = Json.Write(document);
        sql.Execute("INSERT INTO statement_documents VALUES (@Id, @hash, @json)", new { statement.Id, hash = Sha256.Of(json), json });
        sql.Execute(
            "INSERT INTO carried_differences VALUES (@carried, @payer)",
            draft.Collected.Select(waiting => new { carried = waiting.Id, payer = statement.Id }).ToList());
        sql.Audit(
            actor,
            "statement.issue",
            run.Unit,
            $"{statement.Number}, {run.Kind.ToWord()} of {run.Month}, run {run.Id}: pays {statement.TotalEur.Plain()} EUR, SHA-256 {Sha256.Of(json)}");
        return statement;
    }
}
