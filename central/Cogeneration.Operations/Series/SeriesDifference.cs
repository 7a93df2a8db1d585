namespace Cogeneration.Operations.Series;

/// <summary>One value that differs. <paramref name="What"/> names its auction or step and its column. Null where there is no value.</summary>
public sealed record ValueChange(Instant Start, string What, decimal? Before, decimal? After);

/// <summary>How many rows one version of a series adds to another, changes and removes, and the first values that it changes or removes.</summary>
public sealed record SeriesDifference(int Added, int Changed, int Removed, IReadOnlyList<ValueChange> Values)
{
    public const int MostValues = 50;

    public bool Any => Added + Changed + Removed > 0;

    internal static SeriesDifference Between(SeriesKind kind, List<SeriesRow> before, List<SeriesRow> after)
    {
        var now = after.ToDictionary(row => row.Key);
        var differing = before.Select(row => (Was: row, Is: now.GetValueOrDefault(row.Key)))
            .Where(pair => pair.Is?.SaysTheSameAs(pair.Was) != true).ToList();
        var removed = differing.Count(pair => pair.Is is null);
        var values = differing.SelectMany(pair => SeriesRows.Columns(kind)
                .Select((column, index) =>
                    new ValueChange(pair.Was.Start, $"{pair.Was.Name} {column}".Trim(), pair.Was.Values[index], pair.Is?.Values[index])))
            .Where(change => change.Before != change.After);
        return new SeriesDifference(after.Count - (before.Count - removed), differing.Count - removed, removed, [.. values.Take(MostValues)]);
    }
}
