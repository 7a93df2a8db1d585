using System.Globalization;
using Cogeneration.Core.Quantities;
using Cogeneration.Settlement.Routine;

namespace Cogeneration.Web.Pages.Units;

/// <summary>What charts.js draws. A value that is unknown or unreliable is a gap in its line.</summary>
sealed record HourCharts(string TimeLabel, string[] Times, string[] Dates, int[] Days, int[] Hours, HourCharts.Chart[] Charts)
{
    const string Ink = "#1c2730";

    public static HourCharts Of(MarketMonth month, IReadOnlyList<JudgedHour> judged, decimal? threshold, decimal requiredSaving, Reader words)
    {
        var byStart = judged.ToDictionary(hour => hour.Start);
        var starts = month.Hours().ToArray();
        var local = Array.ConvertAll(starts, start => start.InZone(Zones.Athens).LocalDateTime);
        Line Drawn(string label, string colour, Func<JudgedHour, decimal?> value, params int[]? dash) => new(
            label, colour, dash is [] ? null : dash, Array.ConvertAll(starts, start => byStart.TryGetValue(start, out var hour) ? Plotted(value(hour)) : null));
        Line Level(string label, decimal? ratio) => new(label, Ink, [5, 4], Array.ConvertAll(starts, _ => Plotted(ratio * 100)));
        Line Measured(string name, string colour, params int[] dash) => Drawn(
            words[Names.OfQuantity(name).Capitalised()], colour, hour => hour.Measured.Find(name) is { Reliable: true } quantity ? quantity.Kwh / 1000 : null, dash);
        return new(
            words["Hour", "Ώρα"],
            Array.ConvertAll(starts, start => words.Time(start)),
            Array.ConvertAll(local, time => time.ToString(words["d MMM", "d'/'M"], CultureInfo.InvariantCulture)),
            Array.ConvertAll(local, time => time.Day),
            Array.ConvertAll(local, time => time.Hour),
            [
                new(words["Energy in each hour, MWh", "Ενέργεια ανά ώρα, MWh"], 220, 3, [0, 1e9],
                [
                    Measured(SecondaryQuantity.Fuel, "#7b8894"),
                    Measured(SecondaryQuantity.Electricity, "#1a72a8"),
                    Measured(SecondaryQuantity.UsefulHeat, "#d07c22", 6, 2),
                    Drawn(words["CHP electricity", "Ενέργεια ΣΗΘΥΑ"], "#237a50", hour => hour.Result.Verdict == Verdict.Unreliable ? null : hour.Result.ChpMwh, 2, 2),
                ]),
                new(words["Overall efficiency, %", "Ολικός βαθμός απόδοσης, %"], 140, 1, [20, 110],
                    [Drawn(words["Efficiency", "Απόδοση"], "#1a72a8", hour => hour.Result.OverallEfficiency * 100), Level(words["Threshold", "Κατώφλι"], threshold)]),
                new(words["Primary energy saving, %", "Εξοικονόμηση πρωτογενούς ενέργειας, %"], 140, 1, [-20, 60],
                [
                    Drawn(words["CHP part", "Συμπαραγωγικό μέρος"], "#237a50", hour => hour.Result.ChpSaving * 100),
                    Drawn(words["Whole unit", "Όλη η μονάδα"], "#7b8894", hour => hour.Result.Saving * 100, 2, 2),
                    Level(words["Required", "Όριο"], requiredSaving),
                ]),
            ]);
    }

    static double? Plotted(decimal? value) => value is { } known ? (double)Rounding.To(known, 3) : null;

    /// <param name="Bounds">The axis goes no further, so that one absurd hour does not flatten the rest.</param>
    public sealed record Chart(string Title, int Height, int Decimals, double[] Bounds, Line[] Lines);

    public sealed record Line(string Label, string Colour, int[]? Dash, double?[] Values);
}
