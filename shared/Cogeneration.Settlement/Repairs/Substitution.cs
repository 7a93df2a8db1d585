using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Settlement.Repairs;

/// <summary>A value for a second person to approve, and the hours that it was taken from.</summary>
public sealed record ProposedValue(decimal Kwh, SubstituteMethod Method, IReadOnlyList<Instant> Basis);

/// <summary>The Code has no rule for repairing data, so we offer that of the Cyprus market rules, Chapter Η 3.5.</summary>
/// <param name="hours">The month and the weeks around it, as signed: a substitute is never the basis of another.</param>
/// <param name="findings">Hours that these doubt are no basis either.</param>
public sealed class Substitution(IEnumerable<SecondaryHour> hours, IReadOnlyList<Finding>? findings = null)
{
    /// <summary>A check meter's series is a further quantity of the plant's file: <c>ec_check</c> for <c>ec</c>.</summary>
    public const string CheckMeterSuffix = "_check";

    public const int DaysSearched = 35;

    const int DaysAveraged = 3;

    readonly Dictionary<Instant, SecondaryHour> byStart = hours.DistinctBy(hour => hour.Start).ToDictionary(hour => hour.Start);

    /// <summary>
    /// The hours as they are settled: each substitute in place of its quantity, and reliable. Of two for one value, the later in the list holds.
    /// </summary>
    public static IReadOnlyList<SecondaryHour> Apply(IReadOnlyList<SecondaryHour> signed, IEnumerable<SubstituteMark> substitutes)
    {
        var byHour = substitutes.ToLookup(substitute => substitute.Start);
        return byHour.Count == 0 ? signed : [.. signed.Select(hour => byHour[hour.Start].Aggregate(hour, Replaced))];
    }

    /// <summary>By the method named, or else by the first that applies. Null leaves only a documented entry.</summary>
    public ProposedValue? Propose(Instant start, string quantity, SubstituteMethod? method = null) => method switch
    {
        null => CheckMeter(start, quantity) ?? Neighbours(start, quantity) ?? SimilarDays(start, quantity),
        SubstituteMethod.CheckMeter => CheckMeter(start, quantity),
        SubstituteMethod.Neighbours => Neighbours(start, quantity),
        SubstituteMethod.SimilarDays => SimilarDays(start, quantity),
        _ => null,
    };

    static SecondaryHour Replaced(SecondaryHour hour, SubstituteMark substitute)
    {
        var value = new SecondaryQuantity(substitute.Quantity, substitute.Kwh, Reliable: true, []);
        return hour with
        {
            Quantities = hour.Find(value.Name) is null
                ? [.. hour.Quantities, value]
                : [.. hour.Quantities.Select(old => old.Name == value.Name ? value : old)],
        };
    }

    ProposedValue? CheckMeter(Instant start, string quantity) =>
        byStart.GetValueOrDefault(start)?.Find(quantity + CheckMeterSuffix) is { Reliable: true } check
            ? new ProposedValue(check.Kwh, SubstituteMethod.CheckMeter, [start])
            : null;

    /// <summary>For a single bad hour: the mean of the hour before and the hour after.</summary>
    ProposedValue? Neighbours(Instant start, string quantity)
    {
        Instant[] basis = [start - Instants.Hour, start + Instants.Hour];
        return basis.All(hour => IsGood(hour, quantity)) ? Mean(basis, quantity, SubstituteMethod.Neighbours) : null;
    }

    /// <summary>The mean of the same Athens hour on the three latest earlier days on which it is good.</summary>
    ProposedValue? SimilarDays(Instant start, string quantity)
    {
        var local = start.InZone(Zones.Athens).LocalDateTime;
        Instant[] basis =
        [
            .. Enumerable.Range(1, DaysSearched)
                .Select(days => Zones.Athens.MapLocal(local.PlusDays(-days)))
                .Where(mapping => mapping.Count > 0)
                .Select(mapping => mapping.First().ToInstant())
                .Where(hour => IsGood(hour, quantity))
                .Take(DaysAveraged),
        ];
        return basis.Length == DaysAveraged ? Mean(basis, quantity, SubstituteMethod.SimilarDays) : null;
    }

    bool IsGood(Instant start, string quantity) =>
        byStart.GetValueOrDefault(start)?.Find(quantity) is { Reliable: true } && findings?.Any(finding => finding.Doubts(start, quantity)) != true;

    ProposedValue Mean(Instant[] basis, string quantity, SubstituteMethod method) =>
        new(Rounded.To(basis.Average(hour => byStart[hour].Find(quantity)!.Kwh), 3), method, basis);
}
