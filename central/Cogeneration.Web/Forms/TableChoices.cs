using Cogeneration.Core.Tables;

namespace Cogeneration.Web.Forms;

enum TableZone
{
    Athens,
    Cet,
    Utc,
}

/// <summary>What a person can say about a table that the table does not say about itself.</summary>
static class TableChoices
{
    public static IReadOnlyList<Choice> Zones { get; } =
        [new("athens", new("Athens time", "Ώρα Ελλάδας")), new("cet", new("Market time (CET)", "Ώρα αγοράς (CET)")), Choice.Plain("utc", "UTC")];

    public static IReadOnlyList<Choice> DecimalMarks { get; } = [new("point", new("Point: 12.5", "Τελεία: 12.5")), new("comma", new("Comma: 12,5", "Κόμμα: 12,5"))];

    public static IReadOnlyList<Choice> DateOrders { get; } = [new("day-first", new("Day first", "Πρώτα η ημέρα")), new("month-first", new("Month first", "Πρώτα ο μήνας"))];

    public static Phrase Detected { get; } = new("Empty to go by the files.", "Κενό για αναγνώριση από τα αρχεία.");

    public static TableOptions Options(TableZone? zone, DecimalMark? mark = null, DateOrder? order = null) => new()
    {
        Zone = zone switch { TableZone.Cet => Core.Calendar.Zones.Market, TableZone.Utc => DateTimeZone.Utc, _ => Core.Calendar.Zones.Athens },
        DecimalMark = mark,
        DateOrder = order,
    };
}
