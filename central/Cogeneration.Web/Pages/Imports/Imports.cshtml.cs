using Cogeneration.Core.Files;
using Cogeneration.Core.Tables;
using Cogeneration.Operations.Imports;
using Cogeneration.Web.LongWork;

namespace Cogeneration.Web.Pages.Imports;

/// <summary>What an import would do, with the files that wait for a person to confirm it.</summary>
sealed record ImportPreview(ImportReport Report, ImportOptions Options)
{
    /// <summary>Emptied once the import has begun.</summary>
    public IReadOnlyList<InputFile> Files { get; set; } = [];
}

sealed class ImportsModel(Desk desk) : ConsolePage
{
    public Form Form { get; } = new(
        "Preview",
        new("Preview", "Προεπισκόπηση"),
        new Field("files", "Files or zips", "Αρχεία ή συμπιεσμένοι φάκελοι", FieldKind.Files) { Required = true },
        new Field("unit", "Unit", "Μονάδα") { Hint = new("If the files do not say.", "Αν δεν προκύπτει από τα αρχεία.") },
        new Field("month", "Month", "Μήνας", FieldKind.Month) { Hint = new("Rows of any other are faults.", "Γραμμές άλλου μήνα είναι σφάλματα.") },
        new Field("zone", "Times without an offset", "Ώρες χωρίς ζώνη", FieldKind.Choice) { Required = true, Choices = TableChoices.Zones },
        new Field("decimalMark", "Decimal mark", "Υποδιαστολή", FieldKind.Choice) { Choices = TableChoices.DecimalMarks, Hint = TableChoices.Detected },
        new Field("dateOrder", "Dates", "Ημερομηνίες", FieldKind.Choice) { Choices = TableChoices.DateOrders, Hint = TableChoices.Detected },
        new Field("replace", "The files hold the whole month: drop stored rows that they lack", "Τα αρχεία καλύπτουν όλο τον μήνα: να αφαιρεθούν όσες γραμμές δεν περιέχουν", FieldKind.Flag),
        new Field("again", "Go back to files or editions that were imported before", "Επαναφορά αρχείων ή εκδόσεων που είχαν εισαχθεί παλαιότερα", FieldKind.Flag));

    public MarketMonth Month => Typed.Month(Asked("month")) ?? MarketMonth.Containing(Central.Now).Previous;

    public Paging Paging => field ??= new(this, 25);

    public IReadOnlyList<ImportedFile> Rows { get; private set; } = [];

    protected override Role[] Roles => [Role.Settlement];

    public IActionResult OnPostPreview() => Submit(Form, () =>
    {
        var (central, actor, files) = (Central, Actor, Form.Files("files"));
        var options = new ImportOptions
        {
            Unit = Form.Optional("unit"),
            Month = Form.Month("month"),
            Tables = TableChoices.Options(Form.Word<TableZone>("zone"), Form.Word<DecimalMark>("decimalMark"), Form.Word<DateOrder>("dateOrder")),
            Replace = Form.Flag("replace"),
            Again = Form.Flag("again"),
        };
        return LocalRedirect(desk.Start(actor, new("Preview of the import", "Προεπισκόπηση εισαγωγής"), Here(), job =>
        {
            var report = Importer.Preview(central, actor, files, options, job);
            return new ImportPreview(report, options) { Files = report.Refused ? [] : files };
        }).Address);
    });

    protected override void Load()
    {
        Form.With("unit", Asked("unit")).With("month", Asked("month")).With("zone", TableZone.Athens.ToWord());
        Rows = Paging.Fetch(page => ImportLog.List(Central, Actor, null, page));
    }
}
