using System.Globalization;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Edge.Tests.Rig;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Hours;
using Cogeneration.EdgeStore.Readings;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Hours;
using Cogeneration.Metering.Readings;

namespace Cogeneration.Edge.Tests.Stations;

/// <summary>Meter faults, crashes at commits, outages, full disks, clock steps and resealing, all mixed. COGEN_SEEDS asks for more seeds.</summary>
public class LiveEqualsReplayTests
{
    /// <summary>The bound that docs/metering.md states: maxPerHour · (maxGap / 2 + refresh) + 2 · resolution.</summary>
    const decimal Bound = (FaultyWorld.MaxPerHour * (2.5m + 1) / 60) + 2;

    [Fact]
    public void Live_hours_equal_replayed_hours_and_a_reliable_hour_is_right_within_the_stated_bound()
    {
        var seeds = int.Parse(Environment.GetEnvironmentVariable("COGEN_SEEDS") ?? "12", CultureInfo.InvariantCulture);
        var seen = new List<SecondaryQuantity>();
        Assert.All(Enumerable.Range(1, seeds), seed => seen.AddRange(Trial(seed)));
        Assert.InRange(seen.Count(quantity => quantity.Reliable), seen.Count / 4, seen.Count * 9 / 10);
        Assert.Superset(
            new HashSet<ReasonKind> { ReasonKind.Gap, ReasonKind.Missing, ReasonKind.Reset, ReasonKind.Meter, ReasonKind.Clock, ReasonKind.StandIn },
            seen.SelectMany(quantity => quantity.Reasons.Select(reason => reason.Kind)).ToHashSet());
    }

    static List<SecondaryQuantity> Trial(int seed)
    {
        var (world, random) = (new FaultyWorld(seed), new Random(-seed - 1_000_000));
        using var rig = new EdgeRig(FaultyWorld.Yaml);
        rig.Plant.Fault = reading => world.Read(reading, rig.Clock.TrueTime);
        var fullUntil = EdgeRig.Start;
        rig.CommitHook = point =>
        {
            var full = rig.Clock.TrueTime < fullUntil && point == CommitPoint.Before;
            if (full || random.Next(40) == 0)
            {
                throw full ? new IOException("No space left on device") : new CrashException();
            }
        };
        Survives(rig, () => rig.Edge.Poll());
        while (rig.Clock.TrueTime < EdgeRig.At(FaultyWorld.Hours))
        {
            rig.Clock.Advance(Duration.FromMilliseconds(random.Next(55_000, 65_000)));
            Survives(rig, () =>
            {
                rig.Edge.Poll();
                fullUntil = random.Next(700) == 0 ? rig.Clock.TrueTime + Duration.FromMinutes(random.Next(150)) : fullUntil;
                Disturb(rig, random);
            });
        }

        rig.CommitHook = null;
        rig.Clock.Advance(Duration.FromMinutes(1));
        rig.Edge.Poll();
        rig.Edge.Step();
        rig.Deliver();
        AssertLiveEqualsReplay(rig);
        Assert.Empty(rig.Audit().Faults);
        var hours = rig.Hours().Select(hour => hour.Reported.Hour).ToList();
        AssertWithinBound(world, hours);
        return [.. hours.Select(hour => hour.Find("ec")!)];
    }

    static void Disturb(EdgeRig rig, Random random)
    {
        switch (random.Next(1000))
        {
            case < 50:
                rig.Edge.Step();
                break;
            case < 110:
                rig.Edge.Commit();
                break;
            case < 114:
                rig.Edge.Stop();
                rig.Crash();
                break;
            case < 116:
                rig.Crash();
                rig.Clock.Advance(Duration.FromMinutes(random.Next(130)));
                break;
            case < 122:
                rig.Edge.Accept(rig.HeatingValues(random.Next(1, 50), EdgeRig.At(random.Next(FaultyWorld.Hours)), random.Next(1, 9), 10.5m));
                break;
            case < 124:
                rig.Install(rig.Seal());
                break;
            case < 125 or > 985 when rig.Clock.Offset != Duration.Zero:
                rig.Clock.Offset = Duration.Zero;
                break;
            case < 125:
                rig.Clock.Offset = Duration.FromMinutes(random.GetItems([-90, -7, 4, 100], 1)[0]);
                break;
            case < 135 or (> 900 and < 940):
                rig.Edge.Step();
                rig.Deliver();
                break;
            case < 138:
                rig.Edge.Step();
                AssertLiveEqualsReplay(rig);
                break;
        }
    }

    static void Survives(EdgeRig rig, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is CrashException or IOException)
        {
            rig.Crash();
        }
    }

    /// <summary>Replay knows nothing of clocks and seals, so those two reasons are left aside.</summary>
    static void AssertLiveEqualsReplay(EdgeRig rig)
    {
        if (rig.Edge.DiskFault is not null || rig.Hours().Select(hour => hour.Reported.Hour).ToList() is not [var first, .., var last] live)
        {
            return;
        }

        var readings = rig.Edge.Use(site => site.Database.Readings(TestParties.Always)
            .Concat(live.SelectMany(hour => site.Database.SeriesOf(hour.Start).Select(value => Reading.Good(hour.Start, value.Key, value.Value))))
            .ToList());
        var replayed = Replay.Hours(PlantFile.Parse(FaultyWorld.Yaml), readings, new Interval(first.Start, last.Start + Instants.Hour));
        static IEnumerable<string> Lines(IEnumerable<SecondaryHour> hours) => hours.SelectMany(hour => hour.Quantities.Select(quantity =>
            $"{hour.Start} {quantity.Name} {quantity.Kwh:F3} {string.Join(' ', quantity.Reasons.Where(reason => reason.Kind is not (ReasonKind.Clock or ReasonKind.Unsealed)))}"));
        Assert.Equal(Lines(replayed), Lines(live));
    }

    /// <summary>Errors lie only at an hour's ends, so the same bound holds for any run of reliable hours from one meter.</summary>
    static void AssertWithinBound(FaultyWorld world, List<SecondaryHour> hours)
    {
        foreach (var (index, first) in hours.Index())
        {
            var (sum, reasons) = (0m, first.Find("ec")!.Reasons);
            foreach (var hour in hours.Skip(index).TakeWhile(hour => hour.Find("ec") is { Reliable: true } ec && ec.Reasons.SequenceEqual(reasons)))
            {
                sum += hour.Find("ec")!.Kwh;
                var error = sum - world.TrueKwh(first.Start, hour.Start + Instants.Hour);
                Assert.True(Math.Abs(error) <= Bound, $"The reliable hours from {first.Start} to {hour.Start} are off by {error} kWh.");
            }
        }
    }

    sealed class CrashException : Exception;
}
