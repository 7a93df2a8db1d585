using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Operations.Series;

namespace Cogeneration.Operations.Imports;

/// <summary>Which stored rows of a series give way to newly imported ones. docs/file-formats.md states these rules for users.</summary>
/// <param name="fileOf">The file behind a row, stored or being imported.</param>
sealed class Supersession(SeriesKind kind, ImportOptions options, Func<long, ImportedFile> fileOf)
{
    /// <summary>Prices that were left out because a later edition is stored.</summary>
    public int Outdated { get; private set; }

    /// <summary>Intraday rows that were kept beside day-ahead rows that came alone.</summary>
    public int IntradayKept { get; private set; }

    /// <summary>The rows of one import's files together. Among editions the latest holds; any other disagreement is a fault.</summary>
    public List<SeriesRow> Combine(IEnumerable<SeriesRow> offered, Action<long, Fault> refuse)
    {
        var combined = new Dictionary<(Instant, int, string), SeriesRow>();
        var claimed = new Dictionary<(Instant, string), SeriesRow>();
        foreach (var row in offered.OrderByDescending(row => fileOf(row.File).Edition))
        {
            var rival = combined.GetValueOrDefault(row.Key)
                ?? (kind == SeriesKind.Positions
                    ? row.Periods.Select(period => claimed.GetValueOrDefault((period, row.Name))).FirstOrDefault(other => other is not null)
                    : null);
            if (rival is null)
            {
                combined[row.Key] = row;
                foreach (var period in kind == SeriesKind.Positions ? row.Periods : [])
                {
                    claimed[(period, row.Name)] = row;
                }
            }
            else if (!IsLaterEdition(rival, row) && !(rival.Key == row.Key && rival.SaysTheSameAs(row)))
            {
                refuse(row.File, new Fault(
                    fileOf(row.File).Name,
                    $"it disagrees with {fileOf(rival.File).Name} about {$"{row.Name} {row.Start.ToAthensText()}".Trim()}. Import the one that holds."));
            }
        }

        return [.. combined.Values];
    }

    /// <param name="restated">Files that came again with this import. What stands of them is kept, even where the month is replaced.</param>
    public List<SeriesRow> Apply(List<SeriesRow> stored, List<SeriesRow> incoming, IReadOnlySet<long> restated)
    {
        if (kind == SeriesKind.Prices && !options.Again)
        {
            var standing = stored.ToDictionary(row => row.Key);
            var outdated = incoming.Where(row => standing.TryGetValue(row.Key, out var old) && IsLaterEdition(old, row)).ToHashSet();
            Outdated = outdated.Count;
            incoming = [.. incoming.Select(row => outdated.Contains(row) ? standing[row.Key] : row)];
        }

        // A step that is not listed was not activated, so a list of steps is always the whole month's.
        if (options.Replace || kind == SeriesKind.Steps)
        {
            var markets = incoming.Select(row => row.Name).ToHashSet();
            stored = stored.FindAll(row => restated.Contains(row.File) || (kind == SeriesKind.Prices && !markets.Contains(row.Name)));
        }

        var keys = incoming.Select(row => row.Key).ToHashSet();
        var kept = stored.Where(row => !keys.Contains(row.Key));
        return [.. (kind == SeriesKind.Positions ? KeptPositions(kept, incoming, restated) : kept).Concat(incoming).OrderBy(row => row.Start)];
    }

    /// <summary>
    /// An auction with no row left the position as it was. So a table with all the auctions restates each period that it has a
    /// day-ahead row for.
    /// </summary>
    List<SeriesRow> KeptPositions(IEnumerable<SeriesRow> stored, List<SeriesRow> incoming, IReadOnlySet<long> restated)
    {
        var covered = incoming.SelectMany(row => row.Periods, (row, period) => (period, row.Name)).ToHashSet();
        var hasIntraday = incoming.Exists(row => row.Name != SeriesRows.DayAhead);
        bool GivesWay(SeriesRow row, Instant period) =>
            covered.Contains((period, row.Name)) || (hasIntraday && !restated.Contains(row.File) && covered.Contains((period, SeriesRows.DayAhead)));

        var kept = stored.SelectMany(row => !row.Periods.Any(period => GivesWay(row, period))
            ? [row]
            : row.Periods.Where(period => !GivesWay(row, period))
                .Select(period => row with { Start = period, Minutes = 15, Values = [row.Values[0], row.Values[1] * 0.25m] }))
            .ToList();
        IntradayKept = kept.Count(row => !restated.Contains(row.File) && covered.Contains((row.Start, SeriesRows.DayAhead)));
        return kept;
    }

    bool IsLaterEdition(SeriesRow row, SeriesRow than) =>
        (fileOf(row.File), fileOf(than.File)) is ({ Publisher: not null } one, var other)
            && one.Publisher == other.Publisher && one.Edition > other.Edition;
}
