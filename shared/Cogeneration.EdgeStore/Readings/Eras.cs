using Cogeneration.EdgeStore.Database;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Hours;

namespace Cogeneration.EdgeStore.Readings;

/// <summary>A stretch of time under one configuration and one seal, or none. It lasts until the next begins.</summary>
public sealed record Era(long Id, Instant From, Duration MaxGap, string? Seal);

/// <summary>The configurations that the edge has run. Each is compiled when an hour first needs it.</summary>
public sealed class Eras(EdgeDatabase database)
{
    readonly List<Era> known = [];
    readonly Dictionary<long, PlantRules> compiled = [];

    public IReadOnlyList<Era> All()
    {
        var rows = database.Query<(long Id, long From, long MaxGap, string? Seal)>(
            "SELECT id, from_ms, max_gap_ms, seal FROM eras WHERE id > @last ORDER BY id", new { last = known.LastOrDefault()?.Id ?? 0 });
        known.AddRange(rows.Select(row => new Era(row.Id, row.From.ToInstant(), Duration.FromMilliseconds(row.MaxGap), row.Seal)));
        return known;
    }

    public Era? Current() => All() is [.., var last] ? last : null;

    public string ConfigurationOf(long era) =>
        database.First<string>("SELECT configuration FROM eras WHERE id = @era", new { era })
        ?? throw new DamagedStoreException(database.Path, $"configuration {era} is missing.");

    public PlantRules RulesOf(long era)
    {
        if (!compiled.TryGetValue(era, out var rules))
        {
            if (compiled.Count >= 4)
            {
                compiled.Clear();
            }

            compiled[era] = rules = new PlantRules(PlantFile.Parse(ConfigurationOf(era)));
        }

        return rules;
    }

    /// <summary>Within a write. It must begin after every stored reading.</summary>
    public void Begin(Instant from, string configuration, Duration maxGap, string? seal) => database.Execute(
        "INSERT INTO eras (from_ms, max_gap_ms, seal, configuration) VALUES (@from, @maxGap, @seal, @configuration)",
        new { from = from.Ms(), maxGap = (long)maxGap.TotalMilliseconds, seal, configuration });

    /// <summary>The eras that share an hour, each with its part. The first era stands for all earlier time.</summary>
    internal List<(Era Era, HourPart Part)> Within(Instant start, Instant end)
    {
        var eras = All();
        return
        [
            .. eras.Select((era, i) =>
                (Era: era, From: i == 0 ? start : Instant.Max(start, era.From), To: i + 1 == eras.Count ? end : Instant.Min(end, eras[i + 1].From)))
                .Where(span => span.From < span.To)
                .Select(span => (span.Era, new HourPart(RulesOf(span.Era.Id), span.From, span.To))),
        ];
    }
}
