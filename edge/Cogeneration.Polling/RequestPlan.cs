using Cogeneration.Metering.Configuration;
using Cogeneration.Modbus;

namespace Cogeneration.Polling;

/// <summary>One request and the fields that it fetches, by rising register.</summary>
sealed record PlannedRequest(ReadRequest Request, Slot[] Slots);

/// <summary>Joins a meter's fields into as few requests as its limits allow. No request begins or ends inside a value.</summary>
static class RequestPlan
{
    public static List<PlannedRequest> For(Meter meter, IEnumerable<Slot> slots)
    {
        // A register that may be absent goes alone, so that it cannot take its neighbours with it.
        var kinds = slots.GroupBy(slot => (slot.Field.Table, slot.Field.RegisterBits, slot.Field.Block, Alone: slot.Field.Optional ? slot.Field.Register : -1));
        return [.. kinds.SelectMany(kind => Runs(meter, kind.OrderBy(slot => slot.Field.Register).ThenBy(slot => slot.End))).Select(run => Over((byte)meter.Address, run))];
    }

    /// <summary>Two requests in place of one that the meter refused: parted at its widest hole, or else in the middle. Null if it holds one value or is a block.</summary>
    public static PlannedRequest[]? Split(PlannedRequest refused)
    {
        var slots = refused.Slots;
        var cuts = Enumerable.Range(1, slots.Length - 1).Where(i => (slots[i].Field.Register, slots[i].End) != (slots[i - 1].Field.Register, slots[i - 1].End));
        var cut = cuts.OrderByDescending(i => slots[i].Field.Register - slots[i - 1].End).ThenBy(i => Math.Abs((2 * i) - slots.Length)).FirstOrDefault();
        return cut == 0 || slots[0].Field.Block is not null ? null : [Over(refused.Request.Unit, slots[..cut]), Over(refused.Request.Unit, slots[cut..])];
    }

    static IEnumerable<Slot[]> Runs(Meter meter, IEnumerable<Slot> ordered)
    {
        var (run, end) = (new List<Slot>(), 0);
        foreach (var slot in ordered)
        {
            var field = slot.Field;
            var longest = Math.Min(meter.MaxRegisters, Meter.MostRegisters * 16 / field.RegisterBits);
            if (run.Count > 0 && field.Block is null && (field.Register - end > meter.MaxSkip || slot.End - run[0].Field.Register > longest))
            {
                yield return [.. run];
                (run, end) = ([], 0);
            }

            run.Add(slot);
            end = Math.Max(end, slot.End);
        }

        yield return [.. run];
    }

    static PlannedRequest Over(byte unit, Slot[] slots)
    {
        var first = slots[0].Field;
        var (register, count) = first.Block ?? new RegisterBlock(first.Register, slots.Max(slot => slot.End) - first.Register);
        return new PlannedRequest(new ReadRequest(unit, BusClient.FunctionOf(first.Table), (ushort)register, (ushort)count, first.RegisterBits / 8), slots);
    }
}
