using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Hours;
using Cogeneration.EdgeStore.Database;

namespace Cogeneration.EdgeStore.Hours;

/// <summary>One version of an hour. Revisions count from 1, and none is ever overwritten.</summary>
public sealed record StoredHour(long Id, int Revision, ReportedHour Reported);

public static class StoredHours
{
    const string Columns = "SELECT id, start_ms, revision, content FROM hours";
    const string IsLatest = "revision = (SELECT max(revision) FROM hours AS other WHERE other.start_ms = hours.start_ms)";

    /// <summary>The closed hours, from the first. Null before any reading has been followed.</summary>
    public static Interval? ClosedHours(this EdgeDatabase database) =>
        database.Fact<Progress>(Progress.FactName) is { } progress
            ? new Interval(progress.FirstHourMs.ToInstant(), progress.ClosedUntilMs.ToInstant())
            : null;

    /// <summary>The hours that begin in a range, in order: the latest revision of each, or all of them.</summary>
    public static IReadOnlyList<StoredHour> Hours(this EdgeDatabase database, Interval range, bool everyRevision = false) => database.ReadHours(
        $"WHERE start_ms >= @from AND start_ms < @to {(everyRevision ? "" : $"AND {IsLatest}")} ORDER BY start_ms, revision",
        new { from = range.Start.Ms(), to = range.End.Ms() });

    internal static StoredHour? LatestHour(this EdgeDatabase database, Instant start) =>
        database.Hours(new Interval(start, start + Instants.Hour)).SingleOrDefault();

    /// <summary>In order of writing.</summary>
    internal static List<StoredHour> HoursAfter(this EdgeDatabase database, long id, int limit) =>
        database.ReadHours("WHERE id > @id ORDER BY id LIMIT @limit", new { id, limit });

    /// <summary>Whether some hour lacks a reading or a heating value that may yet come.</summary>
    internal static bool AnyIncomplete(this EdgeDatabase database, long fromMs, long toMs) =>
        database.First<bool>(
            $"SELECT EXISTS (SELECT 1 FROM hours WHERE start_ms >= @fromMs AND start_ms < @toMs AND incomplete AND {IsLatest})", new { fromMs, toMs });

    internal static void AddHour(this EdgeDatabase database, ReportedHour hour, int revision)
    {
        var quantities = hour.Hour.Quantities;
        var content = new Content(
            [.. quantities.Select(quantity => new Figure(quantity.Name, quantity.Kwh, quantity.Reliable, string.Join(' ', quantity.Reasons)))], hour.Seals,
                hour.ReadingsDigest);
        var incomplete = quantities.Any(quantity => quantity.Reasons.Any(reason => reason.Kind == ReasonKind.Missing));
        database.Execute(
            "INSERT INTO hours (start_ms, revision, incomplete, content) VALUES (@start, @revision, @incomplete, @json); INSERT OR IGNORE INTO open_months VALUES (@month)",
            new { start = hour.Start.Ms(), revision, incomplete, json = Json.Write(content), month = MarketMonth.Containing(hour.Start).ToString() });
    }

    static List<StoredHour> ReadHours(this EdgeDatabase database, string choice, object values) =>
    [
        .. database.Query<(long Id, long Start, int Revision, string Content)>($"{Columns} {choice}", values)
            .Select(row => new StoredHour(row.Id, row.Revision, database.Decode(() => Reported(row.Start, Json.Read<Content>(row.Content))))),
    ];

    static ReportedHour Reported(long startMs, Content content)
    {
        static Reason[] Reasons(string words) => Array.ConvertAll(
            words.Split(' ', StringSplitOptions.RemoveEmptyEntries), word =>
                Reason.TryParse(word, out var reason) ? reason : throw new FormatException($"'{word}' is no reason."));
        var hour = new SecondaryHour(startMs.ToInstant(),
            [.. content.Quantities.Select(figure => new SecondaryQuantity(figure.Name, figure.Kwh, figure.Ok, Reasons(figure.Why)))]);
        return new ReportedHour(hour, content.Seals, content.Readings);
    }

    sealed record Content(IReadOnlyList<Figure> Quantities, IReadOnlyList<string> Seals, string? Readings);

    sealed record Figure(string Name, decimal Kwh, bool Ok, string Why);
}

/// <summary>
/// How far the readings have been followed and the hours closed. Unless marked stale, every closed hour agrees with the readings up to the cursor.
/// </summary>
sealed record Progress(Cursor Cursor, long FirstHourMs, long ClosedUntilMs)
{
    public const string FactName = "progress";
}
