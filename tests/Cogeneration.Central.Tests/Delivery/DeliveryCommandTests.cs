using Cogeneration.Core.Calendar;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations;
using Cogeneration.Operations.Intake;
using Cogeneration.Terminal;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Central.Tests.Delivery;

public sealed class DeliveryCommandTests : IDisposable
{
    static readonly MarketMonth March = new(2026, 3);

    readonly TempFolder temp = new();
    readonly FakeTimeProvider clock = new(new DateTimeOffset(2026, 4, 2, 7, 0, 0, TimeSpan.Zero));
    readonly Installation central;

    public DeliveryCommandTests() => central = Installation.Create(temp.PathOf("central"), clock);

    [Fact]
    public async Task Init_finishes_an_installation_that_has_no_authority_and_never_replaces_one()
    {
        var made = await Run(0, "init");
        var authority = KeyFiles.ReadCertificate(central.PathOf("trust", "authority.pem"));

        Assert.Contains(authority.Fingerprint, made, StringComparison.Ordinal);
        Assert.All(Directory.GetFiles(central.PathOf("keys"), "*.key"), key => Assert.False(KeyFiles.IsExposed(key)));
        Assert.Contains("never replaced", await Run(1, "init"), StringComparison.Ordinal);
        Assert.Equal(authority.Pem, await Run(0, "authority", "show", "--pem"));
    }

    [Fact]
    public async Task A_plant_with_no_link_is_enrolled_sealed_and_answered_by_files_alone()
    {
        central.WithAuthority().Register("CHP-1");
        var request = temp.Write("request.xml", central.Request("CHP-1", TestKeys.Rsa(4)).Bytes);
        await Run(1, "edge", "enrol", request, "--key", "0123456789abcdef");
        await Run(0, "edge", "enrol", request, "--key", Signer.KeyIdOf(TestKeys.Rsa(4))[..16]);
        var answer = SignedDocument.Read<EnrolmentAnswer>(await File.ReadAllBytesAsync(temp.PathOf("CHP-1-enrolment.xml")));
        var edge = new TestEdge(EnrolmentAnswer.Accept(answer, "CHP-1", TestKeys.Rsa(4), trust: null), clock);
        temp.Write("stick/seal.xml", edge.Seal(March.Start, March.Next.End).Bytes);
        var monthly = edge.Monthly(March);
        temp.Write("stick/march.xml", monthly.Bytes);
        PlantMessages.SendHeatingValues(central, "CHP-1", "lhv", [new(March.Start, 10.4m)]);

        await Run(0, "receive", temp.PathOf("stick"), "--out", temp.PathOf("back"));
        await Run(0, "messages", "CHP-1", "--out", temp.PathOf("again"));
        await Run(0, "edge", "files", "CHP-1", "--month", "2026-03", "--out", temp.PathOf("saved"));

        Assert.Equal(["heatingValues", "receipt", "receipt"], KindsIn("back"));
        Assert.Equal(KindsIn("back"), KindsIn("again"));
        Assert.Equal(monthly.Bytes, await File.ReadAllBytesAsync(temp.PathOf("saved", "CHP-1-000001-2026-03.xml")));
        Assert.Contains("already accepted on 2026-04-02 10:00 +03:00; nothing changed", await Run(0, "receive", temp.PathOf("stick", "march.xml")), StringComparison.Ordinal);
        Assert.Matches(@"CHP-1 .* never +1 +0 +0 +sealed +2026-04-02", await Run(0, "edge", "list"));
        Assert.Contains("gas meter: no answer", await Run(0, "edge", "events", "CHP-1"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task One_bad_file_is_named_with_its_cause_and_does_not_stop_the_rest()
    {
        var edge = central.WithAuthority().SealedPlant();
        temp.Write("mail/a.xml", "<a>\n<!-- \u001b[2J --></a>");
        temp.Write("mail/b.xml", edge.Interim().Bytes);

        var text = await Run(1, "receive", temp.PathOf("mail"));

        Assert.Matches("a.xml: refused\n.*b.xml: accepted\nerror: .*a.xml, line 2: this is not well-formed XML", text);
        Assert.DoesNotContain('\u001b', text);
    }

    [Fact]
    public async Task A_restored_edge_is_shown_accepted_and_then_revoked_with_its_seal()
    {
        var edge = central.WithAuthority().SealedPlant();
        var restored = edge with { };
        PlantIntake.Receive(central, "CHP-1", edge.Interim().Bytes);
        PlantIntake.Receive(central, "CHP-1", restored.Monthly(March).Bytes);

        Assert.Matches("(?s)Held files +1\\..*rolled-back", await Run(0, "edge", "show", "CHP-1"));
        await Run(2, "edge", "accept", "CHP-1");
        Assert.Contains("1 of 1 held files", await Run(0, "edge", "accept", "CHP-1", "--reason", "disk failed"), StringComparison.Ordinal);
        await Run(2, "seal", "revoke", "CHP-1", edge.Seals[0], "--reason", "wire cut", "--from", "yesterday");
        await Run(0, "seal", "revoke", "CHP-1", edge.Seals[0][..8], "--reason", "wire cut", "--from", "2026-03-15");
        await Run(0, "edge", "revoke", "CHP-1", "--reason", "stolen");

        Assert.Contains("2026-03-15 00:00 +02:00", await Run(0, "seal", "list", "CHP-1"), StringComparison.Ordinal);
        Assert.Matches("revoked .* partly-sealed", await Run(0, "edge", "list"));
        Assert.Contains("no enrolled edge", await Run(1, "edge", "show", "CHP-9"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("broker:\n  listen: everywhere\n", "http://127.0.0.1:0", "broker.listen: expected an address and a port")]
    [InlineData("broker:\n  lisen: 127.0.0.1:0\n", "http://127.0.0.1:0", "Did you mean 'listen'?")]
    [InlineData("serve:\n  certificate: absent.pem\n", "https://127.0.0.1:0", "absent.pem: there is no such file")]
    [InlineData("", "http://127.0.0.1:5o80", "cannot listen on 'http://127.0.0.1:5o80'")]
    [InlineData("", "5080", "cannot listen on '5080'")]
    public async Task Serve_refuses_a_wrong_setting_before_it_listens(string settings, string urls, string cause)
    {
        central.WithAuthority();
        await File.AppendAllTextAsync(central.PathOf(Installation.SettingsFile), settings);
        Assert.Contains(cause, await Run(1, "serve", "--urls", urls), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Serve_reports_what_is_left_of_an_installation_and_makes_no_new_one()
    {
        central.WithAuthority().Dispose();
        await File.WriteAllTextAsync(central.PathOf(Installation.DatabaseFile), "not a database");
        Assert.Contains("central.db", await Run(1, "serve"), StringComparison.Ordinal);

        File.Delete(central.PathOf(Installation.DatabaseFile));
        File.Delete(central.PathOf(Installation.SettingsFile));
        await Run(1, "serve");
        Assert.False(File.Exists(central.PathOf(Installation.DatabaseFile)));
    }

    public void Dispose()
    {
        central.Dispose();
        temp.Dispose();
    }

    IEnumerable<string> KindsIn(string folder) => Core.Files.InputFiles.Expand([temp.PathOf(folder)]).Select(file => Envelope.Open(file).Root.LocalName).Order();

    async Task<string> Run(int exitCode, params string[] args)
    {
        using StringWriter output = new(), error = new();
        var code = await CentralProgram.RunAsync([.. args, "--data", central.Folder], new Surroundings(output, error, clock)).WaitAsync(Eventually.Deadline);
        Assert.True(code == exitCode, $"Exit code {code}: {output}{error}");
        return $"{output}{error}";
    }
}
