using Cogeneration.Core.Calendar;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Series;

/// <summary>A version of a series, without its rows.</summary>
/// <param name="Periods">The periods that have a row; where there are auctions, a day-ahead row.</param>
/// <param name="Unpriced">Of a unit's day-ahead periods, those that depend on a published price.</param>
sealed record SeriesHead(long Id, MarketMonth Month, string Unit, SeriesKind Kind, int Version, int Periods, int Unpriced);

/// <summary>Each month of each kind is kept whole, in versions that never change, so that a run freezes a series by one number.</summary>
static class SeriesStore
{
    /// <summary>The unit of the series that all units share.</summary>
    public const string Market = "";

    const string Head = "SELECT id, month, unit, kind, version, periods, unpriced FROM series";

    /// <summary>The latest versions of a month: all of them, or one unit's and the market's.</summary>
    public static Dictionary<(string Unit, SeriesKind Kind), SeriesHead> Latest(Sql sql, MarketMonth month, string? unit = null)
    {
        var latest = new Dictionary<(string, SeriesKind), SeriesHead>();
        foreach (var head in sql.List<SeriesHead>(
            $"{Head} WHERE month = @month {(unit is null ? "" : "AND unit IN (@unit, '')")} ORDER BY unit, kind, id", new { month, unit }))
        {
            latest[(head.Unit, head.Kind)] = head;
        }

        return latest;
    }

    public static List<SeriesHead> MadeBy(Sql sql, long import) =>
        sql.List<SeriesHead>($"{Head} WHERE import_id = @import ORDER BY id", new { import });

    public static SeriesHead? Before(Sql sql, SeriesHead head) =>
        sql.First<SeriesHead>($"{Head} WHERE month = @Month AND unit = @Unit AND kind = @Kind AND version = @Version - 1", head);

    public static PackedSeries Open(Sql sql, long id) =>
        new(sql.First<byte[]>("SELECT packed FROM series WHERE id = @id", new { id }) ?? [], $"series {id}");

    public static List<SeriesRow> Rows(Sql sql, long? id) => id is null ? [] : Open(sql, id.Value).ToRows();

    /// <summary>The head that these rows would have, with no id yet.</summary>
    public static SeriesHead Describe(MarketMonth month, string unit, SeriesKind kind, int version, List<SeriesRow> rows)
    {
        var counted = kind is SeriesKind.Prices or SeriesKind.Positions ? rows.FindAll(row => row.Name == SeriesRows.DayAhead) : rows;
        var unpriced = kind == SeriesKind.Positions ? counted.Where(row => row.Values[0] is null).Sum(row => row.Minutes / 15) : 0;
        return new SeriesHead(0, month, unit, kind, version, counted.SelectMany(row => row.Periods).Distinct().Count(), unpriced);
    }

    public static void Add(Sql sql, long import, SeriesHead head, List<SeriesRow> rows) => sql.Execute(
        "INSERT INTO series VALUES (@id, @Month, @Unit, @Kind, @Version, @import, @Periods, @Unpriced, @packed)",
        new { id = sql.NextId("series"), head.Month, head.Unit, head.Kind, head.Version, import, head.Periods, head.Unpriced, packed = PackedSeries.Pack(rows) });
}
