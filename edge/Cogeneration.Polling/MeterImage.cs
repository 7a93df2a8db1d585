using Cogeneration.Core.Quantities;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Decoding;
using Cogeneration.Metering.Readings;

namespace Cogeneration.Polling;

/// <summary>All the fields of one meter as the latest poll left them, and the readings that follow from them.</summary>
sealed class MeterImage
{
    readonly Meter meter;
    readonly Slot[][] ofPoints;
    readonly Slot[] ofStatus;
    readonly Slot? ofSerial;
    readonly FieldValue[] scratch;

    public MeterImage(Meter meter)
    {
        var slots = new OrderedDictionary<Field, Slot>();
        Slot SlotOf(Field field) => slots.TryGetValue(field, out var slot) ? slot : slots[field] = new Slot(field);
        this.meter = meter;
        ofPoints = [.. meter.Points.Select(point => PointDecoder.FieldsOf(point).Select(SlotOf).ToArray())];
        ofStatus = [.. meter.Status.Select(status => SlotOf(status.Field))];
        ofSerial = meter.SerialRegister is { } serial ? SlotOf(serial) : null;
        scratch = new FieldValue[ofPoints.Select(point => point.Length).DefaultIfEmpty().Max()];
        Slots = [.. slots.Values];
    }

    public Slot[] Slots { get; }

    /// <summary>Writes one reading for each point, and returns the serial number and what is wrong with the meter as a whole.</summary>
    public (string? Serial, string? Fault) Read(Instant time, Span<Reading> readings)
    {
        var (verdict, fault) = Vouch(out var serial);
        for (var i = 0; i < ofPoints.Length; i++)
        {
            var (status, number) = Value(i);

            // A gauge leaves its range whenever the plant stands still, and that is no fault of the meter.
            fault ??= status is ReadingStatus.Good or ReadingStatus.Absent or ReadingStatus.OutOfRange ? null : $"{meter.Points[i].Name}: {Explain(i, status)}";
            status = status == ReadingStatus.Good ? verdict : status;
            readings[i] = new Reading(time, meter.Points[i].Name, status is ReadingStatus.Good or ReadingStatus.WrongSerial ? number : null, status);
        }

        return (serial, fault);
    }

    public IEnumerable<PointDiagnosis> Diagnose()
    {
        var (verdict, fault) = Vouch(out _);
        return meter.Points.Select((point, i) =>
        {
            var (status, number) = Value(i);
            var isGood = status == ReadingStatus.Good;
            var value = isGood || status == ReadingStatus.OutOfRange ? number : (decimal?)null;
            return new PointDiagnosis(meter, point, value, isGood ? verdict : status, isGood ? fault : Explain(i, status), [.. ofPoints[i].Select(slot => slot.Wire.ToArray())]);
        });
    }

    /// <summary>A register holds no leading zeros, though the label on the meter may show them.</summary>
    static bool SameSerial(string sealedAs, string read) => sealedAs.AsSpan().TrimStart('0').Equals(read.AsSpan().TrimStart('0'), StringComparison.OrdinalIgnoreCase);

    FieldValue Value(int point)
    {
        var slots = ofPoints[point];
        for (var i = 0; i < slots.Length; i++)
        {
            scratch[i] = slots[i].Decode();
        }

        return PointDecoder.Combine(meter.Points[point], scratch.AsSpan(0, slots.Length));
    }

    (ReadingStatus Verdict, string? Fault) Vouch(out string? serial)
    {
        serial = ofSerial is { HasData: true } ? FieldDecoder.Text(ofSerial.Field, ofSerial.Wire) : null;
        for (var i = 0; i < ofStatus.Length; i++)
        {
            var (slot, (field, mask, healthy, meaning)) = (ofStatus[i], meter.Status[i]);
            if (slot.Status == ReadingStatus.Absent)
            {
                continue;
            }

            if (!slot.HasData || !FieldDecoder.TryBits(field, slot.Wire, out var bits))
            {
                return (ReadingStatus.Unverified, $"its status cannot be read: {slot.Result.Detail ?? "not available"}");
            }

            if ((bits & mask) != healthy)
            {
                return (ReadingStatus.MeterFault, $"the meter reports {(meaning.Length > 0 ? meaning : "a fault")} (status 0x{bits & mask:X} at register {field.Register})");
            }
        }

        return meter.Serial is null ? (ReadingStatus.Good, null)
            : serial is null ? (ReadingStatus.Unverified, $"its serial number cannot be read: {ofSerial?.Result.Detail ?? "not available"}")
            : SameSerial(meter.Serial, serial) ? (ReadingStatus.Good, null)
            : (ReadingStatus.WrongSerial, $"its serial number is {serial}, not {meter.Serial}");
    }

    string? Explain(int point, ReadingStatus status) => status switch
    {
        ReadingStatus.NotAvailable => "the meter says that the value is not available",
        ReadingStatus.NotANumber => "not a usable number; check 'type' and 'order'",
        ReadingStatus.OutOfRange when meter.Points[point].Gauge is { } gauge => $"outside its range, {gauge.Min.Plain()} to {gauge.Max.Plain()}",
        ReadingStatus.Absent => "this model lacks the optional register",
        _ => ofPoints[point].First(slot => slot.Status == status).Result.Detail,
    };
}
