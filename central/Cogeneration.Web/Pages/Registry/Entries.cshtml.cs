using Cogeneration.Operations.Registry;

namespace Cogeneration.Web.Pages.Registry;

sealed class EntriesModel : ConsolePage
{
    public EntryKind Kind => Words.TryParse<EntryKind>(Routed("kind"), out var kind) ? kind : throw new NotFoundException("there is no such registry.");

    public bool IsRate => Kind is EntryKind.Tariff or EntryKind.Fee;

    public EntryKind[] Tabs => IsRate ? [EntryKind.Tariff, EntryKind.Fee] : [EntryKind.Unit, EntryKind.Producer, EntryKind.Body, EntryKind.Annex, EntryKind.Routine];

    public Form FileForm { get; } = new(
        "Files", new("Enter them", "Καταχώριση"), new Field("files", "Registry files (YAML)", "Αρχεία μητρώου (YAML)", FieldKind.Files) { Required = true });

    public Paging Paging => field ??= new(this);

    public IReadOnlyList<RecordedEntry> Rows { get; private set; } = [];

    protected override Role[] Roles => Staff;

    public IActionResult OnPostFiles() => Submit(FileForm, () =>
    {
        var outcomes = RegistryFile.Enter(Central, Actor, FileForm.Files("files")).ToLookup(outcome => outcome.Change);
        var (added, replaced, same) = (outcomes[EntryChange.Added].Count(), outcomes[EntryChange.Replaced].Count(), outcomes[EntryChange.Unchanged].Count());
        return Done($"Entries added: {added}. Replaced: {replaced}. Unchanged: {same}.", $"Νέες εγγραφές: {added}. Αντικαταστάθηκαν: {replaced}. Αμετάβλητες: {same}.");
    });

    protected override void Load()
    {
        var kind = Kind;
        Rows = Paging.Cut(Registries.Everything(Central, Actor).Entries
            .Where(entry => entry.Kind == kind && Matches([entry.Subject, .. EntryColumns.Cells(entry.Entry!, L, Central.Today)])));
    }
}
