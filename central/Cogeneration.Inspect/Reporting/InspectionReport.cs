using Cogeneration.Core;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Keys;
using Cogeneration.Inspect.Showing;
using Cogeneration.Inspect.Verifying;

namespace Cogeneration.Inspect.Reporting;

/// <summary>The result and its findings come first, then what was examined, and last the limits and the place to sign.</summary>
sealed record InspectionReport(IReadOnlyList<Examination> Exams, IReadOnlyList<Certificate> Trusted, Instant At, string? Body, string? Inspector, string? Remarks)
{
    static readonly string[] Limits =
    [
        "A signature proves what the edge recorded, and not what a meter measured. Meters, wiring and physical seals are inspected on site.",
        "Whoever controls the edge's operating system can read its key.",
        "Terms, market inputs and approvals are central's word, and a document that central left out of a bundle cannot be seen in it.",
        "The software holds no certification. The conclusions are those of the person who signs below.",
    ];

    public string ToHtml()
    {
        var page = new HtmlPage();
        var verified = Exams.All(exam => exam.Verified);
        page.Text("h1", "Inspection report");
        page.Text("p", "Metering and settlement of a cogeneration unit, under Annex I.1.3 of the Code of DAPEEP", "subtitle");
        var result = verified ? "Verified: no findings" : $"NOT VERIFIED: {Say.Count(Exams.Sum(exam => exam.Findings.Count()), "finding")}";
        var omitted = Exams.SelectMany(exam => exam.Checks).Count(check => check.Outcome == Outcome.NotChecked);
        page.Text("p", omitted == 0 ? result : $"{result}; {Say.Count(omitted, "check")} not made", verified ? "verdict" : "verdict failed");
        page.Add(new Facts(("Certification body", Body), ("Inspector", Inspector), ("Made", At.ToAthensText()), ("Software", $"cogen-inspect {SoftwareIdentity.Version}")));
        if (Remarks is not null)
        {
            page.Text("h3", "The inspector's remarks");
            page.Text("p", Remarks, "remarks");
        }

        foreach (var exam in Exams)
        {
            AddChecks(page, exam);
        }

        foreach (var exam in Exams.Where(exam => exam.Sections.Count > 0))
        {
            page.Text("h2", $"Contents of {exam.Path}{(exam.Verified ? "" : " (not verified)")}");
            exam.Sections.ForEach(section => page.Add(section));
        }

        page.Within("div", "closing", () => AddClosing(page));
        return page.Finish($"Inspection report, {At.AthensDate().ToIsoText()}");
    }

    static void AddChecks(HtmlPage page, Examination exam)
    {
        page.Text("h2", $"{char.ToUpperInvariant(exam.Subject[0])}{exam.Subject[1..]}");
        page.Add(new Facts(("Examined", exam.Path), ("SHA-256", exam.Sha256), ("Result", Say.Verdict(exam))));
        page.Within("table", "grid checks", () => exam.Checks.ToList().ForEach(check => page.Within("tr", check.Outcome.ToWord(), () =>
        {
            page.Text("td", Say.Of(check.Outcome));
            page.Text("td", check.Name);
            page.Within("td", null, () => check.Findings.Select(finding => $"{finding}").DefaultIfEmpty(check.Detail).ToList().ForEach(line => page.Text("p", line)));
        })));
        if (exam.Notes.Count > 0)
        {
            page.Text("h3", "Notes");
            page.Within("ul", null, () => exam.Notes.ToList().ForEach(note => page.Text("li", $"{note}")));
        }
    }

    void AddClosing(HtmlPage page)
    {
        var certificates = Trusted.Select(certificate => new[] { certificate.Name, certificate.Role.ToWord(), certificate.Fingerprint });
        page.Add(new Section("Certificates that were trusted", new Grid(["Name", "Role", "SHA-256 fingerprint"], [.. certificates])), "h2");
        page.Text("h2", "What this report does not show");
        page.Within("ul", null, () => Array.ForEach(Limits, limit => page.Text("li", limit)));
        page.Within("div", "signing", () =>
        {
            page.Text("span", "Place and date");
            page.Text("span", Inspector is null ? "Inspector's signature" : $"Signature of {Inspector}");
        });
    }
}
