using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Chain;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;

namespace Cogeneration.Testing;

/// <summary>Signs a chain of files as an edge does, with made-up hours. A copy made by <c>with</c> is a backup, and goes its own way.</summary>
public sealed record TestEdge(Signer Signer, TimeProvider Clock)
{
    public string Unit => Signer.Certificate.Name;

    public Signer Signer { get; set; } = Signer;

    public string Software { get; set; } = "1.0.0";

    /// <summary>What the hours that it makes are said to be computed under.</summary>
    public IReadOnlyList<string> Seals { get; set; } = [];

    public Signed<HoursFile>? Last { get; private set; }

    public ReportedHour Hour(Instant start, decimal electricityKwh = 41_250.125m) => new(
        new SecondaryHour(start,
        [
            new(SecondaryQuantity.Fuel, 98_000.5m + (start.ToUnixTimeSeconds() / 3600 % 997), true, []),
            new(SecondaryQuantity.Electricity, electricityKwh, true, []),
            new(SecondaryQuantity.UsefulHeat, 39_876.004m, true, []),
            new(SecondaryQuantity.FullCondensing, 47_010.750m, true, []),
        ]),
        Seals,
        Sha256.Of($"{start.ToUnixTimeSeconds()}"));

    public Signed<HoursFile> Interim(params ReportedHour[] hours) => Next(null, hours);

    public Signed<HoursFile> Monthly(MarketMonth month, decimal electricityKwh = 41_250.125m) => Next(month, [.. month.Hours().Select(start => Hour(start, electricityKwh))]);

    /// <summary>The next file, with one event, after <paramref name="change"/> has had its way with it.</summary>
    public Signed<HoursFile> Next(MarketMonth? month, IReadOnlyList<ReportedHour> hours, Func<HoursFile, HoursFile>? change = null)
    {
        var entry = EdgeEvent.After(Last?.Content.LogHead ?? ChainHead.Empty, Clock.Now(), "meter-fault", "gas meter: no answer");
        var file = new HoursFile(Unit, month, (Last?.Content.Sequence ?? 0) + 1, Last?.Hash, Clock.Now(), Software, entry.Head, [entry], hours);
        return Last = (change?.Invoke(file) ?? file).Sign(Signer);
    }

    /// <summary>A seal of this edge by <see cref="TestParties.Body"/>, signed when it begins. Later hours name it.</summary>
    public Signed<Seal> Seal(Instant from, Instant until, Signer? body = null, string settings = "")
    {
        var seal = new Seal(
            Unit, from, new Interval(from, until), Signer.Certificate.PublicKey, Software, $"unit: {Unit}\npoll: 10s\n{settings}", [new("generator", "20260001")], ["A-1001"],
            Seals is [.., var previous] ? previous : null).Sign(body ?? TestParties.Body);
        Seals = [seal.Hash];
        return seal;
    }
}
