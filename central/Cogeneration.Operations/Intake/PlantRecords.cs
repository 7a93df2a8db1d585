using Cogeneration.Core.Calendar;
using Cogeneration.Documents.Chain;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Intake;

/// <summary>What a unit has delivered, newest first. None of these lists holds quantities; reading a file is audited by <see cref="SignedStore.Download"/>.</summary>
public static class PlantRecords
{
    /// <param name="month">Only the monthly files of this month.</param>
    public static IReadOnlyList<PlantFile> Files(Installation central, Actor actor, string unit, Page? page = null, MarketMonth? month = null) =>
        List<PlantFile>(central, actor, unit, page, "plant_files", DocumentAccess.FilesIn, month: month);

    public static IReadOnlyList<ReceiptRecord> Receipts(Installation central, Actor actor, string unit, Page? page = null) =>
        List<ReceiptRecord>(central, actor, unit, page, "receipts", DocumentAccess.ReceiptsIn);

    public static IReadOnlyList<EdgeEvent> Events(Installation central, Actor actor, string unit, Page? page = null) => List<EdgeEvent>(
        central, actor, unit, page, "plant_events", tenure => tenure.TimeIn("at"), "(SELECT edge_id FROM plant_files WHERE id = file_id) DESC, sequence DESC");

    public static IReadOnlyList<Finding> Findings(Installation central, Actor actor, string unit, Page? page = null) =>
        List<Finding>(central, actor, unit, page, "intake_findings", tenure => tenure.TimeIn("at"));

    /// <summary>The runs of numbers that the present edge's sequence has skipped, oldest first.</summary>
    public static IReadOnlyList<(long First, long Last)> Missing(Installation central, Actor actor, string unit)
    {
        actor.RequireSees(unit);
        return central.Database.Read<IReadOnlyList<(long, long)>>(sql =>
        {
            if (EdgeSequence.Current(sql, unit) is not { } edge || !actor.Sees(unit, sql.Now))
            {
                return [];
            }

            var held = sql.List<long>("SELECT sequence FROM plant_files WHERE edge_id = @Id AND sequence >= @FirstSequence ORDER BY sequence", edge);
            return [.. held.Prepend(edge.FirstSequence - 1).Zip(held, (before, next) => (First: before + 1, Last: next - 1)).Where(run => run.First <= run.Last)];
        });
    }

    static List<T> List<T>(
        Installation central, Actor actor, string unit, Page? page, string table, Func<Tenure, string> within, string order = "id DESC", MarketMonth? month = null)
    {
        actor.RequireSees(unit);
        page ??= new Page();
        var only = (month is null ? "" : " AND month = @month") + (actor.TenureOf(unit) is { } tenure ? $" AND {within(tenure)}" : "");
        return central.Database.Read(sql => sql.List<T>(
            $"SELECT * FROM {table} WHERE unit = @unit{only} ORDER BY {order} LIMIT @Take OFFSET @Skip", new { unit, month, page.Take, page.Skip }));
    }
}
