using System.Text;
using Cogeneration.Documents.Keys;
using Cogeneration.Operations.Registry;

namespace Cogeneration.Web.Pages.Registry;

/// <summary>A new entry, or with <c>?entry=</c> one that starts from an entry on record.</summary>
sealed class EntryModel : ConsolePage
{
    const string Kept = "certificates";
    const string Added = "newCertificates";

    public EntryKind Kind => Words.TryParse<EntryKind>(Routed("kind"), out var kind) ? kind : throw new NotFoundException("there is no such registry.");

    public RecordedEntry? Before => Asked("entry") is not { } id ? null
        : field ??= View.Entries.FirstOrDefault(entry => $"{entry.Id}" == id && entry.Kind == Kind) ?? throw new NotFoundException($"no registry entry {id} stands.");

    public Form Form { get; private set; } = null!;

    public Form WithdrawForm { get; } = new("Withdraw", new("Withdraw the entry", "Απόσυρση εγγραφής"), new Field("reason", "Reason", "Αιτιολογία", FieldKind.Note) { Required = true });

    public IReadOnlyList<RecordedEntry> History { get; private set; } = [];

    public bool MayChange => Actor.Has(Role.Administrator, Role.Settlement);

    protected override Role[] Roles => Staff;

    RegistryView View => field ??= Registries.Everything(Central, Actor);

    EntryForm Shape => field ??= new(Kind, View, L.Language);

    IEnumerable<Certificate> Certificates => (Before?.Entry as CertificationBody)?.Certificates.Select(pem => Certificate.FromPem(pem)) ?? [];

    public IActionResult OnPostEnter()
    {
        Actor.Require(Role.Administrator, Role.Settlement);
        Form = Build([.. Posted.Keys], spare: false);
        Form.Read(Posted, L.Language);
        return Shape.Read(Form) is not { } entry ? Again() : Attempt(
            () =>
            {
                var outcome = Registrar.Enter(Central, Actor, entry is CertificationBody body ? WithCertificates(body) : entry)[0];
                var back = $"/registry/{Kind.ToWord()}?q={Uri.EscapeDataString(outcome.Subject)}";
                return outcome.Change == EntryChange.Unchanged
                    ? Done("Nothing has changed.", "Δεν άλλαξε τίποτα.", back)
                    : Done($"The entry of {outcome.Subject} is on record.", $"Η εγγραφή για το {outcome.Subject} καταχωρίστηκε.", back);
            },
            faults => Form.Refuse(faults.Select(Shape.Placed)));
    }

    public void OnPostMoreRows()
    {
        Form = Build([.. Posted.Where(pair => !string.IsNullOrWhiteSpace(pair.Value)).Select(pair => pair.Key)], spare: true);
        Form.Read(Posted, L.Language, draft: true);
    }

    public IActionResult OnPostWithdraw() => Submit(WithdrawForm, () =>
    {
        Registrar.Withdraw(Central, Actor, Before?.Id ?? 0, WithdrawForm.Text("reason"));
        return Done("The entry is withdrawn.", "Η εγγραφή αποσύρθηκε.", $"/registry/{Kind.ToWord()}");
    });

    protected override void Load()
    {
        History = Before is null ? [] : [.. Registries.History(Central, Actor, Before.Subject).Where(entry => entry.Kind == Kind).Reverse()];
        if (Form is not null)
        {
            return;
        }

        var values = Before is null ? [] : EntryForm.ValuesOf(Before.Entry!, L.Language).ToDictionary();
        Form = Build(values.Keys, spare: Kind == EntryKind.Annex).With("unit", Asked("unit")).With("design.condensateAccounted", true)
            .With(Kept, Certificates.Select(certificate => certificate.Fingerprint).ToArray());
        foreach (var (name, value) in values)
        {
            Form.With(name, value);
        }
    }

    Form Build(IReadOnlyCollection<string> names, bool spare)
    {
        var groups = Shape.Groups(names, spare);
        groups[0] = groups[0] with { Fields = [.. groups[0].Fields.Select(each => each with { ReadOnly = each.Name == "code" && Before is not null })] };
        if (Kind == EntryKind.Body)
        {
            var kept = new Field(Kept, "Keep", "Διατήρηση", FieldKind.Choices)
            {
                Choices = [.. Certificates.Select(known => Choice.Plain(known.Fingerprint, $"{known.Name}, {known.Fingerprint[..16]}"))],
            };
            var added = new Field(Added, "Add certificates (PEM)", "Προσθήκη πιστοποιητικών (PEM)", FieldKind.Files);
            groups.Add(new FieldGroup(EntryLabels.Of(typeof(CertificationBody), Kept), kept.Choices.Count > 0 ? [kept, added] : [added]));
        }

        return new Form("Enter", new("Save", "Καταχώριση"), groups)
        {
            Buttons = Kind is EntryKind.Unit or EntryKind.Annex ? [new FormButton("MoreRows", new("Add blank rows", "Προσθήκη κενών γραμμών"))] : [],
        };
    }

    CertificationBody WithCertificates(CertificationBody body) => body with
    {
        Certificates =
        [
            .. Certificates.Where(certificate => Form.Values(Kept).Contains(certificate.Fingerprint)).Select(certificate => certificate.Pem),
            .. Form.Files(Added).Select(file => Certificate.FromPem(Encoding.UTF8.GetString(file.Bytes), Added).Pem),
        ],
    };
}
