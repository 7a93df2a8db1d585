using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Enrolment;

namespace Cogeneration.Web.Pages.Administration;

sealed class EnrolmentModel : ConsolePage
{
    public Form Form { get; } = new(
        "Enrol",
        new("Issue the certificate", "Έκδοση πιστοποιητικού"),
        new Field("request", "The plant's enrolment request", "Αίτηση εγγραφής του σταθμού", FieldKind.File) { Required = true },
        new Field("reason", "Reason for replacing an edge", "Αιτία αντικατάστασης τοπικού επεξεργαστή")
        {
            Wide = true,
            Hint = new("Only if the unit is already enrolled with another key, which is then revoked.", "Μόνο αν η μονάδα έχει ήδη εγγραφεί με άλλο κλειδί, το οποίο και ανακαλείται."),
        });

    public Signed<EnrolmentAnswer>? Answer { get; private set; }

    public string AuthorityFingerprint => CertificateAuthority.Of(Central).Certificate.Fingerprint;

    public Paging Paging => field ??= new(this);

    public IReadOnlyList<UnitCertificate> Rows { get; private set; } = [];

    protected override Role[] Roles => [Role.Administrator];

    public IActionResult OnPostEnrol() => Submit(Form, () =>
    {
        Answer = Enrolments.Enrol(Central, Actor, Form.Files("request")[0], Form.Optional("reason"));
        return Page();
    });

    protected override void Load() => Rows = Paging.Cut(Enrolments.Certificates(Central, Actor).Where(certificate => Matches(certificate.Unit)));
}
