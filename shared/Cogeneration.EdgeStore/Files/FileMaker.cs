using Cogeneration.Core;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Chain;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Signing;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Events;
using Cogeneration.EdgeStore.Hours;
using Cogeneration.EdgeStore.Readings;

namespace Cogeneration.EdgeStore.Files;

/// <summary>
/// Annex I.2.2.1: signs hours into files. A file and its place in the sequence are stored in one write, so no number is ever used twice.
/// </summary>
public sealed class FileMaker(EdgeDatabase database, Eras eras)
{
    /// <summary>Makes the next file that is due, and says whether there was one.</summary>
    public bool MakeNext(Signer signer, Instant now)
    {
        var last = database.Fact<LastFile>(LastFile.FactName) ?? LastFile.None;
        var fresh = database.HoursAfter(last.HourId, HoursFile.MaxHours);
        if (fresh.Count > 0 || database.LogHead().Sequence - last.LogHead.Sequence > HoursFile.MaxEvents)
        {
            List<ReportedHour> hours =
                [.. fresh.GroupBy(hour => hour.Reported.Start, (_, revisions) => revisions.Last().Reported).OrderBy(hour => hour.Start)];
            Make(signer, now, last with { HourId = fresh.LastOrDefault()?.Id ?? last.HourId }, month: null, hours);
            return true;
        }

        var open = database.Query<string>("SELECT month FROM open_months ORDER BY month").Select(MarketMonth.Parse).ToList();
        if (open.Count == 0 || database.ClosedHours() is not { } closed || open.Where(month => IsDue(month, closed)).ToList() is not [var due, ..])
        {
            return false;
        }

        if (due.End - closed.Start <= Instants.Hour)
        {
            // An edge that was started just before a month, so as to have all of it, has nothing to settle in the month before.
            database.Write(() => CloseMonth(due));
            return true;
        }

        var stored = database.Hours(due.Interval).ToDictionary(hour => hour.Reported.Start, hour => hour.Reported);
        Make(signer, now, last, due,
            [.. due.Hours().Select(start => start < closed.Start ? BeforeFirstReading(eras, start) : stored.GetValueOrDefault(start)
            ?? throw new DamagedStoreException(database.Path, $"the closed hour {start.ToUtcText()} is missing."))]);
        return true;
    }

    /// <summary>What a monthly file says of an hour before the edge began.</summary>
    internal static ReportedHour BeforeFirstReading(Eras eras, Instant start) => new(
        new SecondaryHour(start, [.. eras.RulesOf(1)
            .Plant.Quantities.Select(q => new SecondaryQuantity(q.Name, 0, false, [new(ReasonKind.Missing), new(ReasonKind.Unsealed)]))]),
        Seals: []);

    /// <summary>When no hour waits for anything, or on the 8th. Once a month has gone out, each revision follows at once.</summary>
    bool IsDue(MarketMonth month, Interval closed) =>
        closed.End >= month.End
        && !database.Stale().Any(range => range.FromMs < month.End.Ms() && range.ToMs > month.Start.Ms())
        && (closed.End >= month.FileDueOn.AtStartOfDayInZone(Zones.Athens).ToInstant()
            || database.MonthlyFiles(month).Count > 0
            || !database.AnyIncomplete(Instant.Max(month.Start, closed.Start + Instants.Hour).Ms(), month.End.Ms()));

    void Make(Signer signer, Instant now, LastFile last, MarketMonth? month, List<ReportedHour> hours)
    {
        var events = database.EventsAfter(last.LogHead.Sequence, HoursFile.MaxEvents);
        var head = events.Count > 0 ? events[^1].Head : last.LogHead;
        var file = new HoursFile(database.Identity.Unit, month, last.Sequence + 1, last.Hash, now, SoftwareIdentity.Version, head, events, hours)
            .Sign(signer);
        database.Write(() =>
        {
            database.Enqueue(file.Envelope, month is null ? OutgoingKind.Interim : OutgoingKind.Monthly, file.Content.FileName, now, month);
            database.SetFact(LastFile.FactName, new LastFile(last.Sequence + 1, file.Hash, head, last.HourId));
            if (month is { } sent)
            {
                CloseMonth(sent);
            }
        });
    }

    void CloseMonth(MarketMonth month) => database.Execute("DELETE FROM open_months WHERE month = @month", new { month = month.ToString() });
}

/// <param name="HourId">The last row of hours that an interim file has carried.</param>
sealed record LastFile(long Sequence, string? Hash, ChainHead LogHead, long HourId)
{
    public const string FactName = "last-file";

    public static LastFile None { get; } = new(0, null, ChainHead.Empty, 0);
}
