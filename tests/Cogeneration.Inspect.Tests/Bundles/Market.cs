using System.Text;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Enrolment;
using Cogeneration.Operations.Evidence;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Settlement.Files;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Inspect.Tests.Bundles;

/// <summary>A real central with one example unit, enrolled and sealed, whose authority the desk trusts.</summary>
sealed class Market : IDisposable
{
    readonly Desk desk;
    readonly Scheme scheme;

    public Market(Desk desk, Scheme scheme, string? postgres = null)
    {
        (this.desk, this.scheme) = (desk, scheme);
        Central = Installation.Create(desk.Temp.PathOf("central"), desk.Clock, postgres);
        var keys = 0;
        CertificateAuthority.Create(Central, new AuthorityOptions { Keys = () => TestKeys.Rsa(keys++) });
        desk.TrustOnly(CertificateAuthority.Of(Central).Certificate, TestParties.Body.Certificate);

        var example = Encoding.UTF8.GetString(RegistryFile.Example(scheme == Scheme.Dispatchable ? "dispatchable" : "engine").Bytes)
            .Replace("certificates: []", $"certificates: [\"{TestParties.Body.Certificate.Pem.Replace("\n", "\\n")}\"]")
            .Replace("    scheme: fixed-tariff\n    technology", scheme == Scheme.Premium ? "    scheme: premium\n    technology" : "    scheme: fixed-tariff\n    technology");
        RegistryFile.Enter(Central, Clerk, [new InputFile("registry.yaml", Encoding.UTF8.GetBytes(example))]);

        var request = new EnrolmentRequest(Unit, Central.Now, "1.0.0").Sign(EnrolmentRequest.Provisional(TestKeys.Rsa(4), Unit, Central.Now));
        var signer = new Signer(TestKeys.Rsa(4), Enrolments.Enrol(Central, Clerk, new InputFile("request.xml", request.Bytes)).Content.Certificate);
        Seal = Plants.SealOf(signer);
        Deliver(Seal.Bytes);
        Edge = new TestEdge(signer, desk.Clock) { Seals = [Seal.Hash] };
    }

    public static Actor Clerk { get; } = Actor.WithEveryRole("clerk");

    public Installation Central { get; }

    public TestEdge Edge { get; }

    public Signed<Seal> Seal { get; }

    public string Unit => scheme == Scheme.Dispatchable ? "CHP-01" : "CHP-02";

    public void Deliver(byte[] document) => Assert.Empty(PlantIntake.Receive(Central, Unit, document).Receipt.Content.Faults);

    public void DeliverMonth(MarketMonth month, decimal electricityKwh = 41_250.125m, Func<ReportedHour, ReportedHour>? change = null) =>
        Deliver(Edge.Next(month, [.. month.Hours().Select(start => Edge.Hour(start, electricityKwh)).Select(change ?? (hour => hour))]).Bytes);

    public void ImportMarketData(MarketMonth month)
    {
        InputFile[] files = scheme == Scheme.Dispatchable
            ?
            [
                new("exchange.csv", ExchangeTable.Write(month.Hours().Select((start, index) => new ExchangeRow(start, 60, Auction.Dam, 80.17m + (index % 31), 38.125m)))),
                new("balancing.csv", BalancingTable.Write(month.Periods().Select(start => new BalancingRow(start, 10.111m, 0.2m, ImbalancePrice: 91.3m)))),
            ]
            :
            [
                new("injection.csv", Encoding.UTF8.GetBytes($"month,injected_mwh\n{month},2859.823\n")),
                new("prices.csv", Encoding.UTF8.GetBytes($"month,market_value_eur_mwh,mean_price_eur_mwh\n{month},104.31,99.17\n")),
            ];
        Importer.Import(Central, Clerk, files, new ImportOptions { Unit = Unit }).ThrowIfRefused();
    }

    public IssuedStatement Issue(MarketMonth month, RunKind kind) => Issuer.Issue(Central, Clerk, Runner.RunUnit(Central, Clerk, Unit, month, kind).Id).Statement!;

    public byte[] Bundle(long run) => EvidenceBundles.Export(Central, Clerk, run).Bytes;

    public void Wait(int days) => desk.Clock.Advance(TimeSpan.FromDays(days));

    public void Dispose() => Central.Dispose();
}
