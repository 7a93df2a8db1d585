using System.Collections.Concurrent;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Chain;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Evidence;
using Cogeneration.Settlement;
using Cogeneration.Settlement.Files;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Repairs;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Inspect.Tests.Bundles;

/// <summary>A scenario folder as a run. Central settles <paramref name="Inputs"/>, whose hours a test may set apart from those in the signed file.</summary>
sealed record CaseRun(MonthInputs Inputs, Signer Edge, Signed<Seal> Seal, Signed<HoursFile> File)
{
    static readonly ConcurrentDictionary<string, CaseRun> Loaded = new();

    public static CaseRun Engine => Of("registered/fixed-tariff-full");

    public static CaseRun Dispatchable => Of("settlement/hourly-spring-clock-change");

    public string Id { get; init; } = "1";

    public string? Previous { get; init; }

    public IReadOnlyList<SubstituteMark> Substitutes { get; init; } = [];

    public IReadOnlyList<Signed<Revocation>> Revocations { get; init; } = [];

    public Func<StatementDocument, StatementDocument> Complete { get; init; } = document => document;

    public MarketMonth Month => Inputs.Terms.Month;

    public decimal NetEur => Evidence().Statement.Statement.NetEur;

    public IEnumerable<Envelope> Documents =>
        [File.Envelope, Papers.ReceiptOf(File).Envelope, Seal.Envelope, Papers.ReceiptOf(Seal).Envelope, .. Revocations.Select(notice => notice.Envelope)];

    public static CaseRun Of(string folder) => Loaded.GetOrAdd(folder, _ =>
    {
        var inputs = CalcFolder.Read(InputFiles.Expand([Repository.Case(folder.Split('/'))]));
        var edge = TestParties.Unit(inputs.Terms.Unit);
        return Signed(inputs, edge, Plants.SealOf(edge));
    });

    /// <summary>A run whose hours the edge signed, naming the seal.</summary>
    public static CaseRun Signed(MonthInputs inputs, Signer edge, Signed<Seal> seal, Signed<HoursFile>? after = null)
    {
        var (unit, month, sequence) = (inputs.Terms.Unit, inputs.Terms.Month, (after?.Content.Sequence ?? 0) + 1);
        var hours = inputs.Hours.Select(hour => new ReportedHour(hour, [seal.Hash]));
        var file = new HoursFile(unit, month, sequence, after?.Hash, month.End + Duration.FromDays(sequence), "1.0.0", ChainHead.Empty, [], [.. hours]);
        return new CaseRun(inputs, edge, seal, file.Sign(edge));
    }

    public MonthInputs WithHours(Func<SecondaryHour, SecondaryHour> change) => Inputs with { Hours = [.. Inputs.Hours.Select(change)] };

    public MonthInputs WithMoreElectricity() => WithHours(hour => hour with
    {
        Quantities = [.. hour.Quantities.Select(quantity => quantity.Name == SecondaryQuantity.Electricity ? quantity with { Kwh = quantity.Kwh * 1.01m } : quantity)],
    });

    public RunEvidence Evidence()
    {
        var at = Month.End + Duration.FromDays(9);
        var settled = Calculation.Settle(Inputs with { Hours = Substitution.Apply(Inputs.Hours, Substitutes) });
        var statement = StatementDocument.Of(settled, RunKind.Initial) with { Run = Id, Number = $"2026-00000{Id}", IssuedAt = at, Substitutes = Substitutes };
        var links = new RunLinks(Id, Month, at, File.Hash, [Seal.Hash], [.. Revocations.Select(notice => notice.Hash)], Previous);
        return new RunEvidence(links, Inputs, Substitutes, Complete(statement));
    }

    public byte[] Zip(params CaseRun[] behind) =>
        BundleWriter.Write([.. behind.Prepend(this).Select(run => run.Evidence())], behind.Prepend(this).SelectMany(run => run.Documents), TestParties.Central, Papers.At);
}
