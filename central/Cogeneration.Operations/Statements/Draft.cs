using System.Globalization;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Operations.Statements;

/// <summary>A run's statement before it has a number.</summary>
/// <param name="Previous">The month's last statement before the run.</param>
sealed record Draft(Run Run, IssuedStatement? Previous, string Producer, StatementDocument Document)
{
    /// <summary>The earlier differences that it pays.</summary>
    public IReadOnlyList<IssuedStatement> Collected { get; init; } = [];

    /// <summary>Annex I.2.1.5: a difference goes on the statement of the month within which it is computed.</summary>
    public MarketMonth? CarriedTo => Document.CarriedForward ? new[] { MarketMonth.Containing(Run.RunAt), Run.Month.Next }.Max() : null;

    /// <summary>The slow part, which needs no write.</summary>
    public static Draft Of(Installation central, Sql sql, Run run)
    {
        var (frozen, registry) = (run.Frozen, Registries.Require(sql, run.Unit));
        var thawed = frozen.Thaw(sql);
        var previous = run.Kind == RunKind.Initial ? null : StatementLog.OfMonth(sql, run.Month, run.Unit).FindLast(issued => issued.Run < run.Id);
        var unit = registry.Nearest<Unit>(run.Unit, run.Month.LastDay)!;
        var producer = registry.Nearest<Producer>(unit.Producer, sql.Now.AthensDate())!;
        var signed = SignedStore.FileOf(sql, thawed.Plant.File.Hash);
        var document = StatementDocument.Of(run.Resettle(thawed), run.Kind) with
        {
            Statement = run.Statement,
            Run = run.Id.ToString(CultureInfo.InvariantCulture),
            Issuer = central.Settings("operator", given => given is null ? null : new Party(
                given.Required("name")?.AsText() ?? "", given.Optional("taxNumber")?.AsText(),
                given.Optional("address")?.AsText(), given.Optional("eic")?.AsText())),
            Producer = new Party(producer.Name, producer.TaxNumber, producer.Address, producer.Eic, producer.Iban),
            UnitName = unit.Name,
            AlreadyIssuedEur = previous?.NetEur,
            Causes = previous is null ? [] : [.. RunComparison.Moved(sql, RunLog.Find(sql, previous.Run)!, run).Select(input => input.InWords())],
            Substitutes = thawed.Marks,
            Sources =
            [
                new SourceFile(signed.Name, Sha256.Of(signed.Bytes)),
                .. FrozenSources.Of(sql, frozen).Select(file => new SourceFile(Path.GetFileName(file.Name), file.Sha256)),
            ],
        };
        return new Draft(run, previous, producer.Code, document);
    }

    /// <summary>Decides who pays what: an initial statement collects the differences that are due, and a later one carries its own forward.</summary>
    /// <param name="payNow">Pays its own difference, and all that wait, here: for a unit that will have no further month.</param>
    public Draft Completed(Sql sql, bool payNow)
    {
        var collected = payNow || Run.Kind == RunKind.Initial
            ? StatementLog.Waiting(sql, Run.Unit, Producer).FindAll(waiting => payNow || waiting.CarriedTo <= Run.Month)
            : [];
        return this with
        {
            Collected = collected,
            Document = Document with
            {
                CarriedForward = !payNow && Run.Kind != RunKind.Trial && Previous is not null && Document.DifferenceEur != 0,
                Corrections = collected.ConvertAll(waiting => new Correction(
                    waiting.Month, waiting.Kind, waiting.Run.ToString(CultureInfo.InvariantCulture),
                    waiting.NetEur - waiting.DifferenceEur, waiting.NetEur,
                    StatementLog.Document(sql, waiting).Causes)),
            },
        };
    }
}
