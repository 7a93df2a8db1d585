using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Tables;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Declarations;

namespace Cogeneration.Operations.Declarations;

/// <summary>Reading what was declared. Every answer holds only the units and days that the actor may see.</summary>
public static class DeclarationRecords
{
    public const int MaxDays = 366;

    /// <summary>The submissions for the days of delivery from <paramref name="first"/> through <paramref name="last"/>, oldest first.</summary>
    public static IReadOnlyList<SubmittedDeclaration> List(Installation central, Actor actor, LocalDate first, LocalDate last, string? unit = null)
    {
        if (last < first || Period.DaysBetween(first, last) >= MaxDays)
        {
            throw new RefusedException("last", $"give a range of 1 to {MaxDays} days.");
        }

        central.AuditRead(actor, unit, $"declarations of {first.ToIsoText()} to {last.ToIsoText()}");
        return central.Database.Read(sql => unit is not null && Registry.Registries.FindUnit(sql, unit) is null
            ? throw NotFoundException.Unit(unit)
            : DeclarationRow.Where(sql, "d.day >= @first AND d.day <= @last AND (@unit IS NULL OR d.unit = @unit)", new { first, last, unit })
                .FindAll(submitted => actor.Sees(submitted.Unit, submitted.Day)));
    }

    /// <summary>The amendments that wait for a decision, the most urgent first.</summary>
    public static IReadOnlyList<SubmittedDeclaration> Pending(Installation central, Actor actor)
    {
        central.AuditRead(actor, null, "pending amendments");
        return [.. central.Database.Read(
            sql => DeclarationRow.Where(sql, "d.day >= @since AND d.decide_by >= @Now", new { since = central.Today.PlusDays(-1), sql.Now }))
            .Where(submitted => submitted.State == DeclarationState.Pending && actor.Sees(submitted.Unit, submitted.Day))
            .OrderBy(submitted => submitted.DecideBy)];
    }

    public static SubmittedDeclaration Get(Installation central, Actor actor, long id)
    {
        var submitted = central.Database.Read(sql => Require(sql, actor, id));
        central.AuditRead(actor, submitted.Unit, $"declaration {id}");
        return submitted;
    }

    /// <summary>The bytes are the producer's own: offer them as a download, and never show them in a page.</summary>
    public static InputFile Attachment(Installation central, Actor actor, long id) => Get(central, actor, id).AttachmentName is { } name
        ? new InputFile(name, central.Database.Read(sql => AttachmentBytes(sql, id))!)
        : throw new NotFoundException($"declaration {id} has no attachment.");

    /// <summary>The figures in force for a day, by unit and period.</summary>
    public static IReadOnlyList<AcceptedPeriod> Accepted(Installation central, Actor actor, LocalDate day, string? unit = null) =>
        [.. ByUnit(List(central, actor, day, day, unit)).SelectMany(DeclarationRow.InForce)];

    /// <summary><see cref="Accepted"/> as CSV. The exchange's own order format is not public, so the layout is ours.</summary>
    public static byte[] Export(Installation central, Actor actor, LocalDate day, string? unit = null) =>
        CsvOutput.Bytes(Accepted(central, actor, day, unit)
        .Select(period => new object?[] { period.Unit, period.Start.ToAthensIso(), period.Minutes, period.Mwh, period.Declaration, period.Gate.ToWord() })
        .Prepend(["unit", "start", "minutes", "mwh", "declaration", "gate"]));

    /// <summary>Every request to amend counts, whatever became of it.</summary>
    public static IReadOnlyList<AmendmentCount> Amendments(Installation central, Actor actor, LocalDate first, LocalDate last) =>
    [
        .. from unit in ByUnit(List(central, actor, first, last))
           let amendments = unit.Where(submitted => submitted.Gate != Gate.First).ToList()
           select new AmendmentCount(
               unit.Key,
               unit.Count() - amendments.Count,
               amendments.DistinctBy(amendment => amendment.Day).Count(),
               amendments.Count,
               amendments.Count(amendment => amendment.State == DeclarationState.Accepted),
               amendments.Count(amendment => amendment.State == DeclarationState.Rejected)),
    ];

    /// <summary>Another unit's declaration is refused exactly as one that does not exist.</summary>
    internal static SubmittedDeclaration Require(Sql sql, Actor actor, long id) =>
        DeclarationRow.Where(sql, "d.id = @id", new { id }).Find(submitted => actor.Sees(submitted.Unit, submitted.Day))
            ?? throw new NotFoundException($"there is no declaration {id}.");

    internal static byte[]? AttachmentBytes(Sql sql, long id) => sql.First<byte[]>("SELECT attachment FROM declarations WHERE id = @id", new { id });

    static IEnumerable<IGrouping<string, SubmittedDeclaration>> ByUnit(IEnumerable<SubmittedDeclaration> all) =>
        all.GroupBy(submitted => submitted.Unit).OrderBy(unit => unit.Key, StringComparer.Ordinal);
}
