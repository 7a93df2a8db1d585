namespace Cogeneration.Core.Tables;

/// <summary>
/// In autumn a wall clock shows one hour twice. Among neighbouring rows that lie in it, the second pass begins where the time goes back,
/// or where a series repeats a time. With no such place, or more than one, row order does not tell.
/// </summary>
static class RepeatedHour
{
    /// <summary>For each row that order decides, whether it belongs to the second pass.</summary>
    public static Dictionary<int, bool> Resolve(IReadOnlyList<LocalDateTime?> times, Func<int, string> seriesOf, DateTimeZone zone)
    {
        var rows = Enumerable.Range(0, times.Count).Where(row => times[row] is not null).ToList();
        var direction = rows.Zip(rows.Skip(1), (row, next) => Math.Sign(times[next]!.Value.CompareTo(times[row]!.Value))).Sum();
        if (direction < 0)
        {
            rows.Reverse();
        }

        var isSecond = new Dictionary<int, bool>();
        var run = new List<(int Row, LocalDateTime Time, string Series)>();
        foreach (var row in rows)
        {
            var time = times[row]!.Value;
            var repeated = zone.MapLocal(time).Count == 2;
            if (run.Count > 0 && (!repeated || run[0].Time.Date != time.Date))
            {
                Split(run, isSecond);
                run.Clear();
            }

            if (repeated)
            {
                run.Add((row, time, seriesOf(row)));
            }
        }

        Split(run, isSecond);
        return isSecond;
    }

    static void Split(List<(int Row, LocalDateTime Time, string Series)> run, Dictionary<int, bool> isSecond)
    {
        var starts = new List<int>();
        var seen = new HashSet<(LocalDateTime, string)>();
        for (var i = 0; i < run.Count; i++)
        {
            if (i > 0 && (run[i].Time < run[i - 1].Time || seen.Contains((run[i].Time, run[i].Series))))
            {
                starts.Add(i);
                seen.Clear();
            }

            seen.Add((run[i].Time, run[i].Series));
        }

        for (var i = 0; starts.Count == 1 && i < run.Count; i++)
        {
            isSecond[run[i].Row] = i >= starts[0];
        }
    }
}
