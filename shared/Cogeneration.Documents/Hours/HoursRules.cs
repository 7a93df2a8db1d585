using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Chain;
using Cogeneration.Documents.Signing;

namespace Cogeneration.Documents.Hours;

/// <summary>What a schema cannot say about an hours file. Central and the inspector apply the same rules.</summary>
public static class HoursRules
{
    /// <summary>Faults for which a file is refused. None means that its signer is its unit, and a monthly file has every hour exactly once.</summary>
    public static IReadOnlyList<Fault> Faults(this Signed<HoursFile> signed)
    {
        var file = signed.Content;
        var faults = new FaultList();
        if (signed.Signer.Name != file.Unit)
        {
            faults.Add("unit", $"the file is for unit {file.Unit}, and was signed by another unit, {signed.Signer}.");
        }

        if ((file.Sequence == 1) != (file.Previous is null))
        {
            faults.Add("previous", "the first file names no previous file, and every later one does.");
        }

        var seen = new HashSet<Instant>();
        var interval = file.Month?.Interval;
        foreach (var hour in file.Hours)
        {
            var fault = hour.Start != hour.Start.StartOfHour() ? "it does not start on the hour."
                : !seen.Add(hour.Start) ? "it is in the file twice."
                : interval?.Contains(hour.Start) == false ? $"it is not in the month {file.Month}."
                : QuantityFault(hour.Hour.Quantities);
            if (fault is not null)
            {
                faults.Add($"hour {hour.Start.ToUtcText()}", fault);
            }
        }

        foreach (var start in file.Month?.Hours().Where(start => !seen.Contains(start)) ?? [])
        {
            faults.Add($"hour {start.ToUtcText()}", $"it is missing. A monthly file has every hour of {file.Month}.");
        }

        return faults.ToList();
    }

    /// <summary>
    /// Breaks in the events that a file carries. <paramref name="previousHead"/> is the head in the file before;
    /// where that file is not at hand, the first event is taken on trust.
    /// </summary>
    public static IReadOnlyList<Fault> LogBreaks(this HoursFile file, ChainHead? previousHead)
    {
        previousHead ??= file.Sequence == 1 ? ChainHead.Empty : null;
        return previousHead is not null ? [.. HashChain.Breaks(file.Events, previousHead, file.LogHead, "event log")]
            : file.Events.Count > 0 ? [.. HashChain.Breaks(file.Events.Skip(1), file.Events[0].Head, file.LogHead, "event log")]
            : [];
    }

    static string? QuantityFault(IReadOnlyList<SecondaryQuantity> quantities)
    {
        for (var i = 0; i < quantities.Count; i++)
        {
            var quantity = quantities[i];
            for (var j = 0; j < i; j++)
            {
                if (quantities[j].Name == quantity.Name)
                {
                    return $"it has '{quantity.Name}' twice.";
                }
            }

            if (quantity is { Reliable: true, Reasons.Count: > 0 } && quantity.Reasons.Any(reason => reason.Kind != ReasonKind.StandIn))
            {
                return $"'{quantity.Name}' is called reliable, and has a reason to be doubted.";
            }
        }

        return null;
    }
}
