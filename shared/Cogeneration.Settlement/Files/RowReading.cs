using Cogeneration.Core.Calendar;
using Cogeneration.Core.Tables;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Settlement.Files;

/// <summary>What the rows of all four tables have in common. Like the row's own readers, these add a fault and return null.</summary>
static class RowReading
{
    public const string StartColumn = "start";

    public static Instant? Start(this TableRow row, int minutes, MarketMonth? month, params string[] series)
    {
        if (row.Time(StartColumn, series) is not { } start)
        {
            return null;
        }

        var fault = start.ToUnixTimeTicks() % (minutes * NodaConstants.TicksPerMinute) != 0 ? $"{start.ToAthensText()} does not begin a period of {minutes} minutes."
            : month is { } settled && !settled.Contains(start) ? Sources.Outside(start, settled)
            : null;
        if (fault is not null)
        {
            row.Refuse(StartColumn, fault);
        }

        return fault is null ? start : null;
    }

    /// <summary>False, with a fault, if an earlier row had the same key.</summary>
    public static bool IsFirst<TKey>(this TableRow row, Dictionary<TKey, int> lines, TKey key, Func<string> what)
        where TKey : notnull
    {
        if (lines.TryAdd(key, row.Line))
        {
            return true;
        }

        row.Refuse(null, $"{what()} is given twice: here and on line {lines[key]}. Keep one.");
        return false;
    }

    public static decimal? Energy(this TableRow row, string column) => row.Within(column, row.Number(column), -Limits.Mwh, Limits.Mwh);

    public static decimal? Magnitude(this TableRow row, string column) =>
        row.Within(column, row.Number(column), 0, Limits.Mwh, " Activated energy has no sign, in either direction.");

    public static decimal? Price(this TableRow row, string column) => row.Within(column, row.OptionalNumber(column), -Limits.EurPerMwh, Limits.EurPerMwh);

    static decimal? Within(this TableRow row, string column, decimal? value, decimal min, decimal max, string advice = " Check its unit.")
    {
        if (Limits.Within(column, value, min, max, advice) is not { } fault)
        {
            return value;
        }

        row.Refuse(column, fault.Message);
        return null;
    }
}
