using Cogeneration.Operations.Intake;

namespace Cogeneration.Web.Pages.Units;

sealed class FilesModel : UnitPage
{
    public Form UploadForm { get; } = new(
        "Upload",
        new("Hand in", "Υποβολή"),
        new Field("files", "Signed files, from a plant with no link", "Υπογεγραμμένα αρχεία από σταθμό χωρίς σύνδεση", FieldKind.Files) { Required = true });

    public Form AcceptForm { get; } = new(
        "AcceptRestored", new("Accept the restored edge", "Αποδοχή μετά από επαναφορά"), new Field("reason", "Reason", "Αιτιολογία") { Required = true, Wide = true });

    public IReadOnlyList<IntakeResult> Uploaded { get; private set; } = [];

    public UnitDelivery? Delivery { get; private set; }

    public Paging Paging => field ??= new(this, 25);

    public bool ShowsReceipts => Asked("show") == "receipts";

    public IReadOnlyList<PlantFile> Files { get; private set; } = [];

    public IReadOnlyList<ReceiptRecord> Receipts { get; private set; } = [];

    public IActionResult OnPostUpload() => Submit(UploadForm, () =>
    {
        Uploaded = [.. UploadForm.Files("files").SelectMany(Core.Files.InputFiles.Unpack).ToList().Select(file => PlantIntake.Upload(Central, Actor, file))];
        return Page();
    });

    public IActionResult OnPostAcceptRestored() => Submit(AcceptForm, () =>
    {
        var count = RestoredEdge.Accept(Central, Actor, Code, AcceptForm.Text("reason")).Count;
        return Done($"A new sequence has begun. Files taken: {count}.", $"Ξεκίνησε νέα αλληλουχία. Αρχεία που παραλήφθηκαν: {count}.");
    });

    protected override void Load()
    {
        Delivery = Central.Database.Read(sql => DeliveryOverview.Of(sql, Actor, Month, Code)).SingleOrDefault();
        if (ShowsReceipts)
        {
            Receipts = Paging.Fetch(page => PlantRecords.Receipts(Central, Actor, Code, page));
        }
        else
        {
            Files = Paging.Fetch(page => PlantRecords.Files(Central, Actor, Code, page, Asked("show") == "monthly" ? Month : null));
        }
    }
}
