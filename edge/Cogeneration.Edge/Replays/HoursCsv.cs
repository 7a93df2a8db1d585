using Cogeneration.Core.Quantities;
using Cogeneration.Core.Tables;

namespace Cogeneration.Edge.Replays;

/// <summary><c>start</c>, then <c>Q_kwh</c> and <c>Q_ok</c> for each quantity, then <c>reasons</c>.</summary>
static class HoursCsv
{
    /// <param name="hours">Each with its revision, if that is to be a last column.</param>
    public static void Write(
        TextWriter target, IReadOnlyList<string> quantities, IEnumerable<(SecondaryHour Hour, int Revision)> hours, bool withRevision = false)
    {
        using var csv = new CsvOutput(target);
        void Row(object?[] cells) => csv.Row(withRevision ? cells : cells[..^1]);
        Row(["start", .. quantities.SelectMany(name => new[] { $"{name}_kwh", $"{name}_ok" }), "reasons", "revision"]);
        foreach (var (hour, revision) in hours)
        {
            var cells = quantities.Select(hour.Find)
                .SelectMany(quantity => new object?[] { quantity is null ? null : Rounding.Scaled(quantity.Kwh, 3), quantity?.Reliable });
            Row([hour.Start, .. cells, Reasons(hour), revision]);
        }
    }

    public static string Reasons(SecondaryHour hour) => string.Join(' ', hour.Quantities.SelectMany(quantity => quantity.Reasons).Distinct());
}
