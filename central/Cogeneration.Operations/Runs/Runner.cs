using System.Collections.Concurrent;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Series;
using Cogeneration.Operations.Statements;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Operations.Runs;

/// <summary>Settles a month. Units are computed on every core, outside any write, and committed a few at a time.</summary>
public sealed class Runner
{
    const int UnitsPerCommit = 20;

    readonly Installation central;
    readonly Actor actor;
    readonly MarketMonth month;
    readonly RunKind kind;
    readonly bool everyUnit;
    readonly ConcurrentDictionary<long, PriceBook> books = new();

    Runner(Installation central, Actor actor, MarketMonth month, RunKind kind, bool everyUnit) =>
        (this.central, this.actor, this.month, this.kind, this.everyUnit) = (central, actor, month, kind, everyUnit);

    /// <summary>Runs one unit, and refuses with all that stops it.</summary>
    public static Run RunUnit(Installation central, Actor actor, string unit, MarketMonth month, RunKind kind)
    {
        var outcome = Run(central, actor, month, kind, [unit])[0];
        return outcome.RunId is { } id ? central.Database.Read(sql => RunLog.Find(sql, id))! : throw new RefusedException(outcome.Faults);
    }

    /// <summary>
    /// Runs these units, or all that are registered in the month. One unit's failure does not stop the rest, and what was stored
    /// before a stop stays.
    /// </summary>
    public static IReadOnlyList<RunOutcome> Run(
        Installation central, Actor actor, MarketMonth month, RunKind kind, IReadOnlyList<string>? units = null,
        IProgress<Progress>? progress = null, CancellationToken stop = default)
    {
        actor.Require(Role.Settlement);
        var codes = Registries.Codes(central, units);
        var runner = new Runner(central, actor, month, kind, everyUnit: units is null);
        var done = 0;
        List<RunOutcome> RunSome(string[] some)
        {
            var computed = some.Select(runner.Compute).OfType<Computed>().ToList();
            stop.ThrowIfCancellationRequested();
            var outcomes = computed.TrueForAll(unit => unit.Outcome is not null && unit.Failed is null)
                ? computed.ConvertAll(unit => unit.Outcome!)
                : central.Database.Write(sql => computed.ConvertAll(unit => runner.Store(sql, unit)));
            progress?.Report(new Progress(Interlocked.Add(ref done, some.Length), codes.Count, some[^1]));
            return outcomes;
        }

        return [.. EveryCore.Map(central, [.. codes.Chunk(UnitsPerCommit)], RunSome, stop).SelectMany(outcomes => outcomes)];
    }

    Computed? Compute(string unit)
    {
        FrozenInputs? frozen = null;
        try
        {
            return central.Database.Read(sql =>
            {
                var registry = Registries.Require(sql, unit);
                if (everyUnit && !registry.IsRegistered(unit, month))
                {
                    return null;
                }

                var issued = StatementLog.OfMonth(sql, month, unit);
                if (StatementOrder.Forbids(kind, issued) is { } reason)
                {
                    return new Computed(new RunOutcome(unit, everyUnit ? RunState.Skipped : RunState.Failed, null, null, [new Fault("", reason)]));
                }

                frozen = StandingInputs.Require(sql, registry, unit, month);
                return everyUnit && kind == RunKind.Corrective && RunLog.Find(sql, issued[^1].Run)!.IsOf(frozen)
                    && RunLog.Latest(sql, unit, month, trial: false)!.IsOf(frozen)
                    ? new Computed(new RunOutcome(
                        unit, RunState.Skipped, null, null, [new Fault("", $"no input has changed since statement {issued[^1].Number}.")]))
                    : Standing(sql, unit, frozen.Fingerprint(), frozen.Prices) is { } same ? new Computed(same) : Settle(sql, frozen);
            });
        }
        catch (RefusedException refusal)
        {
            return new Computed(
                new RunOutcome(unit, RunState.Failed, null, null, [.. refusal.Faults.Select(FrozenInputs.InCentralsWords)]), Failed: frozen);
        }
        catch (StorageException damage) when (everyUnit && damage.InnerException is not System.Data.Common.DbException)
        {
            return new Computed(new RunOutcome(unit, RunState.Failed, null, null, [new Fault("database", damage.Message)]));
        }
    }

    Computed Settle(Sql sql, FrozenInputs frozen)
    {
        var prices = books.GetOrAdd(frozen.Prices ?? 0, _ => frozen.OpenPrices(sql)).Watched();
        var statement = Calculation.Settle(frozen.Thaw(sql, prices).Inputs).Statement;
        frozen = prices.WasUsed ? frozen : frozen with { Prices = null };
        var json = Json.Write(statement);
        return new Computed(null, new Run(0, statement.Unit, month, kind, statement.RulesVersion, statement.NetEur, actor.Name, default)
        {
            Fingerprint = frozen.Fingerprint(),
            PricesId = frozen.Prices,
            Outcome = Sha256.Of(json),
            FrozenJson = Json.Write(frozen),
            StatementJson = json,
        });
    }

    RunOutcome Store(Sql sql, Computed computed)
    {
        if (computed is { Failed: { } failed, Outcome: { } failure })
        {
            var row = new { id = sql.NextId("run_failures"), failure.Unit, month, fingerprint = failed.Fingerprint(), failed.Prices, cause = failure.Faults[0].ToString() };
            sql.Execute("INSERT INTO run_failures VALUES (@id, @Unit, @month, @fingerprint, @Prices, @cause)", row);
            sql.Audit(actor, "run.fail", failure.Unit, $"{kind.ToWord()} of {month}: {row.cause}");
        }

        // Another process may have made the same run meanwhile.
        if ((computed.Outcome ?? Standing(sql, computed.Run!.Unit, computed.Run.Fingerprint, computed.Run.PricesId)) is { } settled)
        {
            return settled;
        }

        var (run, id) = (computed.Run!, sql.NextId("runs"));
        sql.Execute(
            "INSERT INTO runs VALUES (@id, @Unit, @Month, @Kind, @RulesVersion, @NetEur, @Fingerprint, @PricesId, @Outcome, @RunBy, @Now, @FrozenJson, @StatementJson)",
            new { id, run.Unit, run.Month, run.Kind, run.RulesVersion, run.NetEur, run.Fingerprint, run.PricesId, run.Outcome, run.RunBy, sql.Now, run.FrozenJson, run.StatementJson });
        sql.Audit(actor, "run.make", run.Unit, $"run {id}, {kind.ToWord()} of {month}: {run.NetEur.Plain()} EUR");
        return new RunOutcome(run.Unit, RunState.Done, id, run.NetEur, []);
    }

    /// <summary>
    /// The same run, made before. A named unit's issued correction can be made anew, so that a difference that waits can be paid on
    /// it.
    /// </summary>
    RunOutcome? Standing(Sql sql, string unit, string fingerprint, long? prices) =>
        RunLog.Latest(sql, unit, month, trial: kind == RunKind.Trial) is { } last && last.Kind == kind && last.IsOf(fingerprint, prices)
        && (everyUnit || last is not { Kind: RunKind.Corrective, StatementNumber: not null })
            ? new RunOutcome(unit, RunState.Unchanged, last.Id, last.NetEur, [])
            : null;

    /// <summary>Either an outcome that is already known, or a run to be stored.</summary>
    sealed record Computed(RunOutcome? Outcome, Run? Run = null, FrozenInputs? Failed = null);
}
