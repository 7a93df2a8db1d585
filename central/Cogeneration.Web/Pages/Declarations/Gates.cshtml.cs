using Cogeneration.Operations.Declarations;
using Cogeneration.Settlement.Declarations;

namespace Cogeneration.Web.Pages.Declarations;

sealed class GatesModel : ConsolePage
{
    public static IReadOnlyList<(Field Field, Func<GateSchedule, GateTime> Of)> Times { get; } =
    [
        (new("dayAheadCloses", "Day-ahead closes", "Κλείσιμο Επόμενης Ημέρας"), schedule => schedule.DayAheadCloses),
        (new("dayAheadValidationStarts", "Its validation starts", "Έναρξη επικύρωσης"), schedule => schedule.DayAheadValidationStarts),
        (new("intraday1Opens", "Intraday 1 opens", "Άνοιγμα 1ης ενδοημερήσιας"), schedule => schedule.Intraday1Opens),
        (new("intraday2Opens", "Intraday 2 opens", "Άνοιγμα 2ης ενδοημερήσιας"), schedule => schedule.Intraday2Opens),
        (new("intraday3Closes", "Intraday 3 closes", "Κλείσιμο 3ης ενδοημερήσιας"), schedule => schedule.Intraday3Closes),
        (new("intraday3DeliversFrom", "Intraday 3 delivers from", "Παράδοση 3ης από"), schedule => schedule.Intraday3DeliversFrom),
    ];

    public Form Form { get; } = new(
        "Set",
        new("Save", "Καταχώριση"),
        [
            new Field("from", "First day of delivery", "Πρώτη ημέρα παράδοσης", FieldKind.Date) { Required = true },
            new Field("periodMinutes", "Period, minutes", "Περίοδος, λεπτά", FieldKind.Choice) { Required = true, Choices = [Choice.Plain("15"), Choice.Plain("60")] },
            .. Times.Select(time => time.Field with { Required = true }),
        ]);

    public IReadOnlyList<GateSchedule> Schedules { get; private set; } = [];

    public IActionResult OnPostSet() => Submit(Form, () =>
    {
        var times = Times.Select(time => GateTime.Parse(Form.Text(time.Field.Name))).ToList();
        foreach (var (time, _) in Times.Zip(times).Where(pair => pair.Second is null))
        {
            Form.Refuse(time.Field.Name, new("Write it as D-1 12:00.", "Γράψτε το όπως D-1 12:00."));
        }

        if (times is not [{ } closes, { } validation, { } first, { } second, { } third, { } delivers])
        {
            return Again();
        }

        GateSettings.Set(Central, Actor, new GateSchedule(Form.Date("from")!.Value, Form.Whole("periodMinutes")!.Value, closes, validation, first, second, third, delivers));
        return Done("The gate times are on record.", "Το χρονοδιάγραμμα καταχωρίστηκε.");
    });

    protected override void Load()
    {
        Schedules = GateSettings.List(Central);
        foreach (var (input, of) in Schedules.Count > 0 ? Times : [])
        {
            Form.With(input.Name, $"{of(Schedules[^1])}").With("periodMinutes", $"{Schedules[^1].PeriodMinutes}");
        }
    }
}
