using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Enrolment;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Seals;

namespace Cogeneration.Web.Pages.Units;

sealed class SealsModel : UnitPage
{
    const string Key = "key";

    public IReadOnlyList<SealRecord> Seals => field ??= SealRegister.List(Central, Actor, Code);

    public IReadOnlyList<UnitCertificate> Certificates => field ??= Enrolments.Certificates(Central, Actor, Code);

    /// <summary>What the newest seal says.</summary>
    public Seal? Newest { get; private set; }

    public IReadOnlyList<Choice> Revocable =>
    [
        .. Seals.Where(seal => seal.RevokedFrom is null && Actor.Has(Role.Administrator, Role.Settlement))
            .Select(seal => new Choice(seal.Hash, new($"Seal {seal.Hash[..12]}", $"Σφράγιση {seal.Hash[..12]}"))),
        .. Certificates.Take(1).Where(certificate => certificate.RevokedFrom is null && Actor.Has(Role.Administrator))
            .Select(_ => new Choice(Key, new("The plant's key", "Το κλειδί του σταθμού"))),
    ];

    public Form Form => field ??= new(
        "Revoke",
        new("Revoke", "Ανάκληση"),
        new Field("what", "What", "Αντικείμενο", FieldKind.Choice) { Required = true, Choices = Revocable },
        new Field("from", "From the start of", "Από την αρχή της ημέρας", FieldKind.Date) { Hint = new("Empty for now.", "Κενό για άμεση ισχύ.") },
        new Field("reason", "Reason", "Αιτιολογία") { Required = true, Wide = true });

    public IActionResult OnPostRevoke()
    {
        Actor.Require(Role.Administrator, Role.Settlement);
        return Submit(Form, Revoke);
    }

    protected override void Load()
    {
        if (Seals is [var newest, ..] && SignedStore.Download(Central, Actor, newest.Hash) is var file)
        {
            Newest = SignedDocument.Read<Seal>(file.Bytes, file.Name).Content;
        }
    }

    IActionResult Revoke()
    {
        var from = Form.Date("from")?.AtStartOfDayInZone(Zones.Athens).ToInstant();
        _ = Form.Text("what") == Key
            ? Revocations.RevokeKey(Central, Actor, Code, Form.Text("reason"), from)
            : Revocations.RevokeSeal(Central, Actor, Code, Form.Text("what"), Form.Text("reason"), from);
        return Done("It is revoked. Hours from then on count as unsealed.", "Ανακλήθηκε. Οι επόμενες ώρες λογίζονται χωρίς σφράγιση.");
    }
}
