using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Metering.Formulas;
using Cogeneration.Metering.Tracks;

namespace Cogeneration.Metering.Hours;

/// <summary>The part of an hour that one configuration covers.</summary>
public sealed record HourPart(PlantRules Rules, Instant Start, Instant End);

/// <summary>All that is known about one hour. Live collection, replay and audit each gather it in their own way, and compute from it alike.</summary>
/// <param name="Parts">They cover the hour: one, unless the configuration changed within it.</param>
/// <param name="Series">The hour's value of each hourly series that has one.</param>
public sealed record HourEvidence(
    Instant Start, IReadOnlyList<HourPart> Parts, TrackSet Tracks, IReadOnlyList<TrackDoubt> Doubts, IReadOnlyDictionary<string, decimal> Series)
{
    /// <summary>No plant comes near this, so a larger figure is a fault of the formula.</summary>
    const decimal LargestKwh = 1e12m;

    /// <summary>Keeps a month's file within its size when a formula of very many points fails as a whole.</summary>
    const int MostReasons = 16;

    /// <summary>Annex I.2.2.1: the secondary quantities with their reliability flags.</summary>
    public SecondaryHour Compute() =>
        new(Start, [.. Parts.SelectMany(part => part.Rules.Formulas.Select(quantity => quantity.Name)).Distinct().Select(Quantity)]);

    SecondaryQuantity Quantity(string name)
    {
        var reasons = new List<Reason>();
        var kwh = 0m;
        foreach (var part in PartsFor(name))
        {
            if (part.Rules.FormulaOf(name) is { } formula)
            {
                kwh += Sum(formula, part, reasons);
            }
            else
            {
                reasons.Add(new Reason(ReasonKind.Missing));
            }
        }

        if (Math.Abs(kwh) >= LargestKwh)
        {
            kwh = 0;
            reasons.Add(new Reason(ReasonKind.Formula));
        }

        List<Reason> listed =
            [.. reasons.Distinct().OrderBy(reason => reason.Kind).ThenBy(reason => reason.Point, StringComparer.Ordinal).Take(MostReasons)];
        return new SecondaryQuantity(name, Rounding.To(kwh, 3), listed.All(reason => reason.Kind == ReasonKind.StandIn), listed);
    }

    /// <summary>A new configuration divides the hour only for the quantities that it changes.</summary>
    List<HourPart> PartsFor(string quantity)
    {
        List<HourPart> parts = [Parts[0]];
        foreach (var part in Parts.Skip(1))
        {
            if (parts[^1].Rules.ComputesAlike(part.Rules, quantity))
            {
                parts[^1] = parts[^1] with { End = part.End };
            }
            else
            {
                parts.Add(part);
            }
        }

        return parts;
    }

    /// <summary>The formula on each slice between its points' accepted readings. A slice that some input does not reach adds nothing.</summary>
    decimal Sum(Formula formula, HourPart part, List<Reason> reasons)
    {
        var slice = new decimal[formula.Inputs.Count + 1];
        var points = new List<(int Place, Stretch Stretch)>();
        var known = true;
        foreach (var (index, name) in formula.Inputs.Index())
        {
            if (part.Rules.Tracked.TryGetValue(name, out var tracked))
            {
                points.Add((index + 1, Choose(tracked, formula, part, reasons)));
            }
            else if (!TrySeries(name, part, out slice[index + 1]))
            {
                known = false;
                reasons.Add(new Reason(ReasonKind.Missing, name));
            }
        }

        var (sum, failed, from) = (0m, false, part.Start.ToUnixTimeMilliseconds());
        IEnumerable<long> cuts = known ? [.. points.SelectMany(point => point.Stretch.Times()).Distinct().Order(), part.End.ToUnixTimeMilliseconds()] : [];
        foreach (var to in cuts)
        {
            if (TryFill(slice, points, from, to))
            {
                var value = formula.Evaluate(slice) is > -LargestKwh and < LargestKwh and var kwh ? kwh : (decimal?)null;
                (sum, failed) = (sum + (value ?? 0), failed || value is null);
            }

            from = to;
        }

        if (failed)
        {
            reasons.AddRange(formula.Inputs.DefaultIfEmpty().Select(name => new Reason(ReasonKind.Formula, name)));
        }

        return sum;
    }

    static bool TryFill(decimal[] slice, List<(int Place, Stretch Stretch)> points, long from, long to)
    {
        slice[0] = (to - from) / (decimal)Instants.Hour.TotalMilliseconds;
        foreach (var (place, stretch) in points)
        {
            if (stretch.Over(from, to) is not { } value)
            {
                return false;
            }

            slice[place] = value;
        }

        return true;
    }

    bool TrySeries(string name, HourPart part, out decimal value)
    {
        var series = part.Rules.Plant.Series.First(series => series.Name == name);
        return Series.TryGetValue(name, out value) && !(value < series.Min) && !(value > series.Max);
    }

    /// <summary>
    /// The main meter, or its check meter where the main one alone has failed. A wrong serial number is not a failure that a check meter mends.
    /// </summary>
    Stretch Choose(TrackedPoint tracked, Formula formula, HourPart part, List<Reason> reasons)
    {
        var main = StretchOf(tracked, part);
        var faults = main.Reasons(formula.IsProportional);
        if (tracked.Point.Check is { } rule)
        {
            var check = StretchOf(part.Rules.Tracked[rule.Point], part);
            if (faults.Count > 0 && faults.All(fault => fault.Kind != ReasonKind.Meter) && check.Reasons(formula.IsProportional).Count == 0)
            {
                reasons.Add(new Reason(ReasonKind.StandIn, tracked.Point.Name));
                return check;
            }

            if (faults.Count == 0 && check.Reasons(proportional: true).Count == 0 && main.Figure() is var figure
                && Math.Abs(figure - check.Figure()) > (Math.Abs(figure) * rule.TolerancePercent / 100) + rule.ToleranceAbsolute)
            {
                faults.Add(new Reason(ReasonKind.Meter, tracked.Point.Name));
            }
        }

        reasons.AddRange(faults);
        return main;
    }

    Stretch StretchOf(TrackedPoint tracked, HourPart part) =>
        new(tracked, Tracks, Doubts, part.Start.ToUnixTimeMilliseconds(), part.End.ToUnixTimeMilliseconds());
}
