using System.Text;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Edge.Delivery;
using Cogeneration.Edge.Tests.Rig;
using Cogeneration.EdgeStore.Events;
using static Cogeneration.Edge.Tests.Rig.EdgeRig;

namespace Cogeneration.Edge.Tests.Delivery;

public class OutboxTests
{
    static readonly MarketMonth March = new(2026, 3);

    [Fact]
    public async Task Files_form_a_chain_that_carries_every_event_and_verifies_in_xmlsec1()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(1.5));
        rig.Crash();
        rig.RunUntil(At(3));
        rig.Deliver();
        var files = rig.Delivered.ConvertAll(file => file.Content);
        Assert.Equal([1, 2, 3], files.Select(file => file.Sequence));
        Assert.Equal([null, rig.Delivered[0].Hash, rig.Delivered[1].Hash], files.Select(file => file.Previous));
        Assert.Equal(rig.Edge.Use(site => site.Database.Events().ToList()), files.SelectMany(file => file.Events));
        Assert.Equal(rig.Hours().Select(hour => hour.Reported), files.SelectMany(file => file.Hours));
        Assert.Empty(rig.Edge.Outbox());
        Assert.Equal(0, (await XmlSec.Verify(rig.Delivered[0].Bytes, TestParties.Authority.Certificate)).ExitCode);
    }

    [Fact]
    public void Only_centrals_own_receipt_clears_a_file()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(1));
        var hash = rig.Edge.Outbox()[^1].Hash;
        var receipt = new Receipt(Unit, hash, 1, At(1), [], []);
        var foreign = Issuing.Issue(TestParties.ForeignAuthority, TestKeys.Rsa(1), CertificateRole.Central, Issuing.CentralName, TestParties.Always);
        var refusal = Encoding.UTF8.GetString(rig.Receipt(hash, new Fault("", "no")));
        byte[][] unfit =
        [
            receipt.Sign(foreign).Bytes, receipt.Sign(TestParties.Unit(Unit)).Bytes, (receipt with { Unit = "CHP-02" }).Sign(TestParties.Central).Bytes,
            Encoding.UTF8.GetBytes(refusal.Replace("refused", "accepted", StringComparison.Ordinal)), rig.Edge.Outbox()[^1].Bytes, [], [60, 255],
        ];
        Assert.All(unfit, message => Assert.Throws<RefusedException>(() => rig.Edge.Accept(message)));
        rig.Edge.Accept(rig.Receipt(new string('a', 64)));
        rig.Crash();
        Assert.Equal(hash, rig.Edge.Outbox()[^1].Hash);
    }

    [Fact]
    public void A_refused_file_is_kept_and_shown_can_be_sent_again_and_an_acceptance_is_final()
    {
        using var rig = new EdgeRig();
        rig.Deliver();
        rig.RunUntil(At(1));
        var file = Assert.Single(rig.Edge.Outbox());
        var refusal = rig.Receipt(file.Hash, new Fault("sequence", "it was rolled back."));
        rig.Edge.Accept(refusal);
        Assert.Empty(rig.Edge.Outbox());
        Assert.Contains("sequence: it was rolled back.", rig.Edge.Status().FirstRefusal, StringComparison.Ordinal);
        Assert.Single(rig.Events(EventKinds.Refused));

        Assert.Equal(1, rig.Beside(site => site.Resend()));
        Assert.Equal(file.Bytes, Assert.Single(rig.Edge.Outbox()).Bytes);
        rig.Edge.Accept(rig.Receipt(file.Hash));
        rig.Edge.Accept(refusal);
        Assert.Equal((0, 0), (rig.Edge.Status().Waiting, rig.Edge.Status().Refused));
    }

    [Fact]
    public void The_monthly_file_goes_out_when_the_month_is_complete_with_every_hour_once()
    {
        using var rig = new EdgeRig(start: March.End - Duration.FromMinutes(150));
        rig.RunUntil(March.End - Duration.FromMinutes(1));
        Assert.Empty(Monthly(rig));
        rig.RunUntil(March.End + Duration.FromHours(2));
        var file = Assert.Single(Monthly(rig));
        Assert.Empty(file.Faults());
        Assert.Equal(
            [.. Enumerable.Repeat("0 missing unsealed", 740), "3000 missing:gen_kwh", "6000", "6000"],
                file.Content.Hours.Select(hour => Describe(hour.Hour.Find("ec")!)));
        Assert.Empty(rig.Audit().Faults);
    }

    [Fact]
    public void A_month_that_waits_for_heating_values_goes_out_on_the_8th_and_again_when_they_come()
    {
        using var rig = new EdgeRig(TestPlant.WithHeatingValues, March.End - Duration.FromHours(3));
        var eighth = Instant.FromUtc(2026, 4, 7, 21, 0);
        rig.RunUntil(March.End);
        rig.Clock.Advance(eighth - Duration.FromMinutes(2) - March.End);
        rig.RunUntil(eighth - Duration.FromMinutes(1));
        Assert.Empty(Monthly(rig));
        rig.RunUntil(eighth);
        Assert.Single(Monthly(rig));

        rig.Edge.Accept(rig.HeatingValues(1, March.End - Duration.FromHours(1), 1, 10));
        rig.Edge.Step();
        Assert.Equal(["0 missing:lhv", "12000"], Monthly(rig).Select(file => Describe(file.Content.Hours[^1].Hour.Find("fc")!)));
    }

    [Fact]
    public void A_start_just_before_a_month_makes_no_file_for_the_month_before()
    {
        using var rig = new EdgeRig(start: March.Start - Duration.FromMinutes(5));
        rig.RunUntil(March.Start + Duration.FromHours(2));
        Assert.Empty(Monthly(rig));
    }

    [Fact]
    public void The_certificate_is_renewed_before_it_expires_and_the_seal_and_old_files_hold()
    {
        using var rig = new EdgeRig(certificateLife: Duration.FromHours(6));
        var old = rig.Answer(new string('1', 64), Duration.FromHours(6));
        List<OutgoingMessage> Requests() => [.. rig.Edge.Outbox().Where(message => message.Name.Contains("renewal", StringComparison.Ordinal))];
        rig.RunUntil(At(3.9), pollMinutes: 5);
        Assert.Empty(Requests());
        rig.RunUntil(At(5), pollMinutes: 1);
        rig.Edge.Accept(rig.Answer(Assert.Single(Requests()).Hash, Duration.FromDays(365)));
        rig.Edge.Accept(old);
        rig.RunUntil(At(8), pollMinutes: 5);
        Assert.Empty(Requests());
        rig.Deliver();
        Assert.Equal(Enumerable.Repeat("6000", 8), rig.Delivered.SelectMany(file => file.Content.Hours).Select(hour => Describe(hour.Hour.Find("ec")!)));
        Assert.Equal(2, rig.Delivered.DistinctBy(file => file.Signer).Count());
        Assert.Empty(rig.Audit().Faults);
    }

    [Fact]
    public void With_an_expired_certificate_hours_wait_and_go_out_after_the_next_enrolment()
    {
        using var rig = new EdgeRig(certificateLife: Duration.FromMinutes(30));
        rig.RunUntil(At(2));
        Assert.Contains(rig.Edge.Status().Warnings, warning => warning.Contains("certificate has expired", StringComparison.Ordinal));
        rig.Deliver();
        Assert.Empty(rig.Delivered);
        rig.Edge.Accept(rig.Answer(new string('1', 64)));
        rig.Edge.Step();
        rig.Deliver();
        Assert.Equal(2, Assert.Single(rig.Delivered).Content.Hours.Count);
    }

    static List<Signed<HoursFile>> Monthly(EdgeRig rig)
    {
        rig.Deliver();
        return rig.Delivered.FindAll(file => file.Content.IsMonthly);
    }
}
