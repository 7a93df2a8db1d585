using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;

namespace Cogeneration.Settlement.Inputs;

/// <summary>The hours or the periods of a month, each to be filled by one row. Strays, doubles and holes become faults.</summary>
sealed class MonthGrid<T>(MarketMonth month, int minutes, string source, FaultList faults)
    where T : class
{
    readonly long firstTick = month.Start.ToUnixTimeTicks();
    readonly long ticksPerSlot = minutes * NodaConstants.TicksPerMinute;

    public T?[] Slots { get; } = new T?[month.HourCount * 60 / minutes];

    string Noun => minutes == 60 ? "hour" : "period";

    /// <summary>The first slot of a row that spans that many, or -1 after a fault.</summary>
    public int IndexOf(Instant start, int span = 1)
    {
        var (index, rest) = Math.DivRem(start.ToUnixTimeTicks() - firstTick, ticksPerSlot);
        if (index < 0 || index >= Slots.Length)
        {
            faults.Add(source, Sources.Outside(start, month));
            return -1;
        }

        if (rest != 0 || index % span != 0)
        {
            faults.Add(source, $"{start.ToAthensText()} does not begin a period of {minutes * span} minutes.");
            return -1;
        }

        return (int)index;
    }

    public void Put(Instant start, T row, int span = 1)
    {
        var first = IndexOf(start, span);
        for (var index = first; first >= 0 && index < first + span; index++)
        {
            if (Slots[index] is not null)
            {
                faults.Add(source, $"the {Noun} {StartOf(index).ToAthensText()} is given twice. Keep one.");
            }

            Slots[index] = row;
        }
    }

    /// <summary>The slots, of which none is null unless a fault was added: one for each run of holes.</summary>
    public T[] Complete(string what = "row")
    {
        for (var index = 0; index < Slots.Length; index++)
        {
            var first = index;
            while (index < Slots.Length && Slots[index] is null)
            {
                index++;
            }

            if (index > first)
            {
                var which = index == first + 1
                    ? $"the {Noun} {StartOf(first).ToAthensText()}"
                    : $"the {index - first} {Noun}s from {StartOf(first).ToAthensText()} until {StartOf(index).ToAthensText()}";
                faults.Add(source, $"the {what} is missing for {which}. Every {Noun} of {month} needs one.");
            }
        }

        return Slots!;
    }

    Instant StartOf(int index) => Instant.FromUnixTimeTicks(firstTick + (index * ticksPerSlot));
}
