using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Signing;

namespace Cogeneration.Operations.Intake;

/// <summary>A genuine hours file, with all the work done that needs no database.</summary>
sealed class ExaminedFile
{
    public ExaminedFile(Signed<HoursFile> signed)
    {
        Signed = signed;
        var faults = signed.Faults();
        var (earliest, latest) = (new MarketMonth(2000, 1).Start, new MarketMonth(2199, 12).End);
        Faults = signed.Content.Hours.FirstOrDefault(hour => hour.Start < earliest || hour.Start >= latest) is { } stray
            ? [.. faults, new Fault($"hour {stray.Start.ToUtcText()}", "it is outside the years 2000 to 2199. Set the edge's clock.")]
            : faults;
        Packed = Faults.Count > 0 ? [] : [.. signed.Content.Hours
            .GroupBy(hour => signed.Content.Month ?? MarketMonth.Containing(hour.Start))
            .Select(month => (month.Key, PackedHours.Pack([.. month.OrderBy(hour => hour.Start)])))];
    }

    public Signed<HoursFile> Signed { get; }

    public IReadOnlyList<Fault> Faults { get; }

    public IReadOnlyList<(MarketMonth Month, byte[] Bytes)> Packed { get; }
}
