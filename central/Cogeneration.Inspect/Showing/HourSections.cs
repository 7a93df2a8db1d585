using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Chain;
using Cogeneration.Documents.Hours;

namespace Cogeneration.Inspect.Showing;

/// <summary>Hours and events, as an edge reports them.</summary>
static class HourSections
{
    const int MostRows = 200;

    /// <summary>The sum of each quantity, and the stretches of hours with a reason against them.</summary>
    public static IEnumerable<Section> Summary(IReadOnlyList<ReportedHour> hours)
    {
        if (hours.Count == 0)
        {
            yield break;
        }

        var sums = hours.SelectMany(hour => hour.Hour.Quantities).GroupBy(quantity => quantity.Name).Select(all => new[]
        {
            all.Key, Total(all.Where(quantity => quantity.Reliable)), $"{all.Count(quantity => quantity.Reliable)}", $"{all.Count(quantity => !quantity.Reliable)}",
        });
        yield return new Section("Quantities as signed", new Grid(["Quantity", ">Reliable kWh", ">Reliable hours", ">Unreliable hours"], [.. sums]));

        var stretches = new List<(Instant Start, int Hours, string Why)>();
        foreach (var (start, why) in hours.OrderBy(hour => hour.Start).Select(hour => (hour.Start, Reasons(hour.Hour))).Where(hour => hour.Item2.Length > 0))
        {
            if (stretches is [.., var last] && last.Why == why && last.Start + (Instants.Hour * last.Hours) == start)
            {
                stretches[^1] = last with { Hours = last.Hours + 1 };
            }
            else
            {
                stretches.Add((start, 1, why));
            }
        }

        if (stretches.Count > 0)
        {
            var rows = stretches.Select(row => new[] { row.Start.ToAthensText(), $"{row.Hours}", row.Why });
            yield return new Section("Flagged hours", new Grid(["From", ">Hours", "Reasons"], [.. rows]));
        }
    }

    public static Section Every(IReadOnlyList<ReportedHour> hours)
    {
        var names = hours.SelectMany(hour => hour.Hour.Quantities).Select(quantity => quantity.Name).Distinct().Take(Metering.Configuration.PlantFile.MaxQuantities).ToList();
        string?[] Row(SecondaryHour hour) => [hour.Start.ToAthensText(), .. names.Select(name => hour.Find(name)?.Kwh.Fixed(3)), Reasons(hour)];
        return new Section("Hours, in kWh", new Grid(["Start", .. names.Select(name => $">{name}"), "Reasons"], [.. hours.Select(hour => Row(hour.Hour))]));
    }

    /// <summary>A long log is counted by kind, and only its end is listed unless all is asked for.</summary>
    public static IEnumerable<Section> Events(IReadOnlyList<EdgeEvent> events, bool inFull)
    {
        var listed = inFull ? events : [.. events.TakeLast(MostRows)];
        var grid = new Grid([">Entry", "When", "Kind", "Detail"], [.. listed.Select(entry => new[] { $"{entry.Sequence}", entry.At.ToAthensText(), entry.Kind, entry.Detail })]);
        var kinds = string.Join(", ", events.CountBy(entry => entry.Kind).Select(kind => $"{kind.Value} {kind.Key}"));
        return events.Count == 0 ? []
            : listed.Count == events.Count ? [new Section("Events", grid)]
            : [new Section("Events", new Paragraph($"In all: {kinds}. The last {MostRows} follow; 'cogen-inspect show --all' lists every one."), grid)];
    }

    static string Reasons(SecondaryHour hour) => string.Join("; ", hour.Quantities
        .Where(quantity => !quantity.Reliable || quantity.Reasons.Count > 0)
        .GroupBy(quantity => quantity.Reasons.Count == 0 ? "unreliable" : string.Join(' ', quantity.Reasons), quantity => quantity.Name)
        .Select(same => $"{string.Join(", ", same)}: {same.Key}"));

    static string Total(IEnumerable<SecondaryQuantity> quantities)
    {
        try
        {
            return Say.Number(quantities.Sum(quantity => quantity.Kwh), 3);
        }
        catch (OverflowException)
        {
            return "too large to add";
        }
    }
}
