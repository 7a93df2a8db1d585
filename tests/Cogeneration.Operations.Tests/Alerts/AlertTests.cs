using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Cogeneration.Core.Calendar;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Accounts;
using Cogeneration.Operations.Alerts;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Microsoft.Extensions.Logging.Abstractions;

namespace Cogeneration.Operations.Tests.Alerts;

public class AlertTests
{
    [Theory, MemberData(nameof(TestCentral.Stores), MemberType = typeof(TestCentral))]
    public void Each_cause_raises_one_alert_which_clears_when_it_is_gone(Store store)
    {
        using var test = new TestCentral(store);
        var central = test.Central.WithAuthority();
        var settings = AlertSettings.Of(central);
        central.Register("CHP-1");
        var edge = central.Enrol("CHP-1", TestKeys.Rsa(4), lifetime: Duration.FromDays(59));
        void Send(byte[] document) => PlantIntake.Receive(central, "CHP-1", document);
        AlertKind[] After(double days)
        {
            test.Clock.Advance(TimeSpan.FromDays(days));
            AlertLog.Review(central, settings);
            return [.. AlertLog.List(central, TestCentral.Clerk).Select(alert => alert.Kind).Order()];
        }

        Send(edge.Seal(central.Now, central.Now + Duration.FromDays(40)).Bytes);
        Assert.Empty(After(0.1));
        Assert.Equal([AlertKind.PlantSilent], After(0.1));
        Send("<cut"u8.ToArray());
        Assert.Equal([AlertKind.FileRefused], After(0.05));
        Send("<cut again"u8.ToArray());
        Assert.Equal([AlertKind.FileRefused], After(0.05));
        Send(edge.Interim(edge.Hour(central.Now.StartOfHour() - Instants.Hour)).Bytes);
        Assert.Empty(After(0));

        // The 8th of May is the last day for April's file.
        Assert.Equal([AlertKind.PlantSilent, AlertKind.SealExpiring, AlertKind.CertificateExpiring], After(29));
        Assert.Contains(AlertKind.FileLate, After(1));
        Send(edge.Monthly(new MarketMonth(2026, 4)).Bytes);
        Assert.Equal([AlertKind.SealExpiring, AlertKind.CertificateExpiring], After(0));
        Assert.Equal(4, AlertLog.List(central, TestCentral.Clerk, cleared: true).Count);
        Assert.Empty(AlertLog.List(central, TestCentral.ProducerOf("CHP-2")));
    }

    [Theory, MemberData(nameof(TestCentral.Stores), MemberType = typeof(TestCentral))]
    public async Task Mail_goes_once_to_each_who_may_see_the_unit_and_one_bad_address_stops_no_other(Store store)
    {
        using var server = new MailServer();
        using var test = Silent(store, $"email: {{ host: 127.0.0.1, port: {server.Port}, security: none, from: central@example.org, to: [gone@example.org, desk@example.org] }}");
        var (central, settings) = (test.Central, AlertSettings.Of(test.Central));
        test.Enter(test.Entry<Producer>("PRODUCER") with { Code = "RIVAL" });
        test.Enter(test.Entry<Unit>("CHP-2") with { Producer = "RIVAL" });
        Users.Add(central, TestCentral.Admin, new Account("rival", [Role.Producer]) { Party = "RIVAL", Email = "rival@example.org", WantsAlerts = true }, null);
        Users.Add(central, TestCentral.Admin, new Account("clerk", [Role.Settlement]) { Email = "clerk@example.org" }, null);

        await Task.WhenAll(Task.Run(() => AlertPost.SendAsync(central, settings)), Task.Run(() => AlertPost.SendAsync(central, settings)));
        test.Clock.Advance(TimeSpan.FromHours(1));
        Assert.Equal("gone@example.org", Assert.Single(await AlertPost.SendAsync(central, settings)).Recipient);

        var texts = server.Messages.ToDictionary(message => message.To.ToString(), message => message.TextBody);
        Assert.Equal(["desk@example.org", "rival@example.org"], texts.Keys.Order());
        Assert.All(["CHP-1", "CHP-2", "has not been heard from since 2026-04-09 10:00 +03:00", "δεν έχει επικοινωνήσει"], text => Assert.Contains(text, texts["desk@example.org"]));
        Assert.DoesNotContain("CHP-1", texts["rival@example.org"]);
        Assert.Contains("no such mailbox", Assert.Single(AlertLog.Failures(central, TestCentral.Clerk)).Failure);
    }

    [Fact]
    public async Task Mail_is_not_sent_in_the_clear_unless_the_settings_say_so()
    {
        using var server = new MailServer();
        using var test = Silent(Store.Sqlite, $"email: {{ host: 127.0.0.1, port: {server.Port}, from: central@example.org, to: desk@example.org }}");
        Assert.Contains("STARTTLS", Assert.Single(await AlertPost.SendAsync(test.Central, AlertSettings.Of(test.Central))).Failure);
        Assert.Empty(server.Messages);
    }

    [Fact]
    public async Task A_webhook_is_signed_follows_no_redirect_and_is_tried_until_it_answers()
    {
        await using var server = new WebhookServer { Status = 307 };
        await server.Start();
        using var test = Silent(Store.Sqlite, $"webhook: {{ url: '{server.Url}/hook', secret: shared }}");
        var settings = AlertSettings.Of(test.Central);
        Assert.Contains("307", Assert.Single(await AlertPost.SendAsync(test.Central, settings)).Failure);
        Assert.Empty(await AlertPost.SendAsync(test.Central, settings));
        Assert.Single(server.Calls);

        server.Status = 204;
        test.Clock.Advance(TimeSpan.FromMinutes(2));
        using var worker = new AlertWorker(test.Central, settings, NullLogger<AlertWorker>.Instance);
        await worker.StartAsync(CancellationToken.None);
        await Eventually.True(() => AlertLog.Failures(test.Central, TestCentral.Clerk).Count == 0);
        await worker.StopAsync(CancellationToken.None);

        var (body, signature) = server.Calls.Last();
        Assert.Equal($"sha256={Convert.ToHexStringLower(HMACSHA256.HashData("shared"u8, Encoding.UTF8.GetBytes(body)))}", signature);
        Assert.Equal(["plant-silent CHP-1", "plant-silent CHP-2"], JsonNode.Parse(body)!["alerts"]!.AsArray().Select(alert => $"{alert!["kind"]} {alert["unit"]}"));
    }

    /// <summary>Two plants that were last heard from four hours ago.</summary>
    static TestCentral Silent(Store store, string channel)
    {
        var test = new TestCentral(store);
        var central = test.Reopen($"\nalerts:\n  {channel}\n").WithAuthority();
        central.SealedPlant("CHP-1");
        central.SealedPlant("CHP-2", key: 5);
        test.Clock.Advance(TimeSpan.FromHours(4));
        AlertLog.Review(central, AlertSettings.Of(central));
        return test;
    }
}
