using System.Text;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Accounts;
using Cogeneration.Operations.Declarations;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Registry;
using Cogeneration.Settlement.Wording;
using Cogeneration.Web.LongWork;

namespace Cogeneration.Web.Tests;

/// <summary>The example registry, and someone who may change it. Each test changes something of its own.</summary>
public sealed class ExampleOffice : IAsyncLifetime
{
    internal Served Served { get; } = new();

    internal Visitor Chief { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Users.Add(Served.Central, Actor.Central, new Account("chief", [Role.Administrator, Role.Settlement]), Served.Password);
        Chief = await (await Served.Start()).As("chief");
        await Chief.Post("/registry/unit?handler=Files", [], [.. RegistryFile.ExampleNames.Select(name => ("files", RegistryFile.Example(name)))]);
    }

    public ValueTask DisposeAsync() => Served.DisposeAsync();
}

public class FormTests(ExampleOffice office) : IClassFixture<ExampleOffice>
{
    RegistryView Registry => Registries.Everything(office.Served.Central, Actor.Central);

    [Theory, InlineData("en"), InlineData("el")]
    public async Task Every_kind_of_entry_comes_back_from_its_form_unchanged(string language)
    {
        var (chief, before) = (Chief(language), Registry.Entries);
        Assert.Equal(Enum.GetValues<EntryKind>(), before.Select(entry => entry.Kind).Distinct());
        foreach (var entry in before)
        {
            var address = $"/registry/{entry.Kind.ToWord()}/entry?entry={entry.Id}";
            var answer = await chief.Post($"{address}&handler=Enter", (await chief.Get(address)).FormValues("Enter"));
            Assert.True(answer.Status == HttpStatusCode.Found, $"{entry.Kind} {entry.Subject}: {answer.TextOf(".fault, [role=alert]")}");
        }

        Assert.Equal(before.Select(entry => entry.Id), Registry.Entries.Select(entry => entry.Id));
    }

    [Fact]
    public async Task Faults_stand_beside_their_fields_in_the_readers_language_and_what_was_typed_is_kept()
    {
        var chief = Chief("el");
        var typed = (await chief.Get("/registry/unit/entry")).FormValues("Enter");
        foreach (var (name, value) in new[] { ("code", "NEW"), ("name", Market.Markup), ("producer", "PRODUCER"), ("scheme", "premium"), ("technology", "engine") })
        {
            typed[name] = value;
        }

        (typed["from"], typed["installedMw"], typed["attestations[3].body"]) = ("31/02/2026", "1.250", "NOBODY");
        var answer = await chief.Post("/registry/unit/entry?handler=Enter", typed);
        Assert.Equal(["attestations[3].kind", "attestations[3].reference", "from", "installedMw"], Marked(answer).Order(StringComparer.Ordinal));
        Assert.Equal(typed, answer.FormValues("Enter"));

        (typed["from"], typed["installedMw"], typed["attestations[3].kind"], typed["attestations[3].reference"]) = ("1/2/2026", "1,25", "meters", "AT-9");
        answer = await chief.Post("/registry/unit/entry?handler=Enter", typed);
        Assert.Equal(["attestations[3].body"], Marked(answer));
        Assert.Equal("Ο κωδικός «NOBODY» δεν υπάρχει στο μητρώο.", answer.TextOf(".fault"));
        Assert.Empty(Registry.All<Unit>("NEW"));

        typed["attestations[3].body"] = "BODY";
        Assert.Contains("design.fuels[1].category", (await chief.Post("/registry/unit/entry?handler=MoreRows", typed)).FormValues("Enter").Keys);
        await chief.Post("/registry/unit/entry?handler=Enter", typed);
        var unit = Assert.Single(Registry.All<Unit>("NEW"));
        Assert.Equal((new LocalDate(2026, 2, 1), 1.25m, Market.Markup, "AT-9", null), (unit.From, unit.InstalledMw, unit.Name, unit.Attestations.Single().Reference, unit.Design));
    }

    [Fact]
    public async Task A_preview_shows_faults_by_row_and_offers_no_import()
    {
        var chief = Chief("en");
        var file = new InputFile("injection.csv", Encoding.UTF8.GetBytes("unit,month,injected_mwh\nCHP-02,2025-08,10\nCHP-02,2025-09,much\nCHP-02,never,12\n"));
        var preview = await chief.ReportOf(await chief.Post("/imports?handler=Preview", new() { ["zone"] = "athens" }, ("files", file)));
        Assert.Matches("line 3.*injected_mwh.* line 4.*month", preview.TextOf("tr.urgent td.soft"));
        Assert.Null(preview.Page.QuerySelector("form[action$=Import]"));
        Assert.Empty(ImportLog.List(office.Served.Central, Actor.Central));
    }

    [Fact]
    public async Task A_plant_is_enrolled_and_its_key_revoked_from_the_console()
    {
        var chief = Chief("en");
        var enrolled = await chief.Post("/enrolment?handler=Enrol", [], ("request", office.Served.Central.Request("CHP-02", TestKeys.Rsa(4))));
        Assert.Contains("<enrolmentAnswer", (await chief.Get(enrolled.Page.QuerySelector("[role=status] a")!.GetAttribute("href")!)).Text);
        await chief.Post("/units/CHP-02/seals?handler=Revoke", new() { ["what"] = "key", ["reason"] = "The processor was stolen." });
        Assert.Contains("Revoked from 2025-11-09", (await chief.Get("/enrolment")).TextOf("tbody"));
    }

    [Fact]
    public async Task A_day_is_declared_amended_decided_and_exported()
    {
        var chief = Chief("el");
        const string Declare = "/units/CHP-01/declare?day=2026-03-29";
        Assert.Contains("χρονοδιάγραμμα", (await chief.Get(Declare)).TextOf("[role=alert]"));
        await chief.Post("/declarations/gates?handler=Set", new(Walk.Requests.Form) { ["periodMinutes"] = "15" });
        var figures = (await chief.Get(Declare)).FormValues("Submit");
        Assert.Equal(92, figures.Keys.Count(name => name.StartsWith("period", StringComparison.Ordinal)));
        Assert.Equal("/declarations/1", (await chief.Post($"{Declare}&handler=Submit", figures)).Location);

        (figures["period92"], figures["evidence"], figures["nonAvailability"]) = ("12,5", "Βλάβη στον λέβητα", "NA-7");
        Assert.Equal("/declarations/2", (await chief.Post($"{Declare}&handler=Submit", figures)).Location);
        Assert.Equal(["reason"], Marked(await chief.Post("/declarations/2?handler=Reject", [])));
        await chief.Post("/declarations/2?handler=Accept", []);
        Assert.Equal(12.5m, DeclarationRecords.Accepted(office.Served.Central, Actor.Central, new LocalDate(2026, 3, 29))[^1].Mwh);
        Assert.Contains("2026-03-30T00:45:00+03:00,15,12.5", (await chief.Get("/download/accepted-declarations/2026-03-29.csv")).Text);
    }

    [Fact]
    public async Task Long_work_shows_its_progress_to_its_owner_and_to_nobody_else()
    {
        var (chief, release) = (Chief("en"), new TaskCompletionSource());
        var desk = office.Served.Service<Desk>();
        var job = desk.Start(Actor.WithEveryRole("chief"), new Phrase("Work", "Εργασία"), "/", work =>
        {
            work.Report(new Operations.Progress(3, 10, "CHP-01"));
            release.Task.Wait(Eventually.Deadline);
            throw new Core.Faults.RefusedException("CHP-01", "it went wrong.");
        });
        await Eventually.True(() => job.Progress.Done == 3);
        Assert.NotNull((await chief.Get(job.Address)).Page.QuerySelector("progress"));
        Assert.Equal("""{"finished":false,"done":3,"total":10,"latest":"CHP-01"}""", (await chief.Get($"{job.Address}?handler=Progress")).Text);
        Assert.Contains("still going on", (await chief.Post("/months/2025-10?handler=CheckAll", [])).TextOf("[role=alert]"));
        Assert.Throws<NotFoundException>(() => desk.Find(Actor.WithEveryRole("other"), job.Id));
        release.SetResult();
        await job.Result;
        Assert.Equal("CHP-01: it went wrong.", (await chief.Get(job.Address)).TextOf("[role=alert]"));
    }

    static IEnumerable<string> Marked(Answer answer) => answer.Page.QuerySelectorAll("[aria-invalid]").Select(input => input.GetAttribute("name")!);

    Visitor Chief(string language)
    {
        office.Chief.Language = language;
        return office.Chief;
    }
}
