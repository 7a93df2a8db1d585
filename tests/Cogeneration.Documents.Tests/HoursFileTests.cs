using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Chain;
using Cogeneration.Documents.Hours;
using static Cogeneration.Documents.Tests.Samples;

namespace Cogeneration.Documents.Tests;

public class HoursFileTests
{
    [Fact]
    public void Hours_are_read_back_exactly_with_their_seals_and_reasons()
    {
        var edge = Edge();
        ReportedHour[] hours =
        [
            new(new SecondaryHour(March.Start, [new("fc", -0.001m, false, [new(ReasonKind.Gap, "gas 100%20"), new(ReasonKind.Unsealed)]), new("θερμότητα", decimal.MaxValue, true, [])]), []),
            edge.Hour(March.Start + Instants.Hour) with { Seals = [Sha256.Of("old"), Sha256.Of("new")] },
            edge.Hour(March.End) with { Seals = [Sha256.Of("new")] },
        ];

        var file = Verify<HoursFile>(edge.Interim(hours).Bytes);

        Assert.Equal(hours, file.Content.Hours);
        Assert.Empty(file.Faults());
        Assert.Empty(file.Content.LogBreaks(null));
    }

    [Theory]
    [InlineData(3, 743)]
    [InlineData(10, 745)]
    public void A_month_with_a_clock_change_is_whole(int month, int hours)
    {
        var file = Edge().Monthly(new MarketMonth(2026, month));
        Assert.Equal(hours, Verify<HoursFile>(file.Bytes).Content.Hours.Count);
        Assert.Empty(file.Faults());
    }

    [Fact]
    public void Every_fault_of_a_monthly_file_is_listed_with_its_hour()
    {
        var edge = Edge();
        var hours = March.Hours().Select(start => edge.Hour(start)).ToList();
        hours[1] = hours[0];
        hours[2] = edge.Hour(March.End);
        hours[3] = edge.Hour(hours[3].Start + Instants.Period);
        hours[4] = hours[4] with { Hour = hours[4].Hour with { Quantities = [new("fc", 1, true, [new(ReasonKind.Reset, "gas")])] } };
        hours[5] = hours[5] with { Hour = hours[5].Hour with { Quantities = [new("fc", 1, true, []), new("fc", 2, true, [])] } };

        Assert.Equal(
            [
                "hour 2026-02-28T23:00:00Z: it is in the file twice.",
                "hour 2026-03-31T22:00:00Z: it is not in the month 2026-03.",
                "hour 2026-03-01T02:15:00Z: it does not start on the hour.",
                "hour 2026-03-01T03:00:00Z: 'fc' is called reliable, and has a reason to be doubted.",
                "hour 2026-03-01T04:00:00Z: it has 'fc' twice.",
                .. Enumerable.Range(0, 3).Select(hour => $"hour 2026-03-01T0{hour}:00:00Z: it is missing. A monthly file has every hour of 2026-03."),
            ],
            edge.Next(March, hours).Faults().Select(fault => fault.ToString()));
    }

    [Fact]
    public void A_file_for_another_unit_than_its_signer_is_a_fault() =>
        Assert.Equal("unit", Assert.Single(Edge().Next(null, [], file => file with { Unit = "CHP-2" }).Faults()).Where);

    [Fact]
    public void A_chain_shows_a_deleted_an_edited_and_a_cut_off_entry()
    {
        var log = new List<EdgeEvent>();
        for (var i = 0; i < 5; i++)
        {
            log.Add(EdgeEvent.After(log.LastOrDefault()?.Head ?? ChainHead.Empty, Now, "start", $"run {i}"));
        }

        string Break(IEnumerable<EdgeEvent> entries) => Assert.Single(HashChain.Breaks(entries, ChainHead.Empty, log[^1].Head)).ToString();

        Assert.Empty(HashChain.Breaks(log, ChainHead.Empty, log[^1].Head));
        Assert.Equal("log: entry 3 is missing: it was deleted.", Break(log.Where(entry => entry.Sequence != 3)));
        Assert.Equal("log: entries 4 to 5 are missing: they were deleted.", Break(log.Take(3)));
        Assert.StartsWith("log, entry 2: its hash does not match", Break(log.Select(entry => entry.Sequence == 2 ? entry with { Detail = "all well" } : entry)), StringComparison.Ordinal);
        Assert.Contains("rewritten", Break([.. log.Take(4), EdgeEvent.After(log[3].Head, Now, "start", "all well")]), StringComparison.Ordinal);
    }

    [Fact]
    public void An_entry_is_hashed_as_the_documentation_says() =>
        Assert.Equal(Sha256.Of($"64:{new string('0', 64)},1:1,20:2026-04-01T06:00:00Z,5:start,2:ω,"), EdgeEvent.After(ChainHead.Empty, Now, "start", "ω").Hash);

    [Fact]
    public void An_event_with_any_text_survives_its_file()
    {
        var entry = EdgeEvent.After(ChainHead.Empty, Now.PlusNanoseconds(1_234_567), "meter-fault", " \0\r\n<&>\uD800\uFFFF " + new string('ω', 9000));
        var file = Verify<HoursFile>(Edge().Next(null, [], file => file with { Events = [entry], LogHead = entry.Head }).Bytes).Content;

        Assert.Equal(entry, Assert.Single(file.Events));
        Assert.Empty(file.LogBreaks(null));
    }
}
