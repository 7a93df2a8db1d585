using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Inspect.Showing;
using Cogeneration.Settlement.Repairs;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Inspect.Verifying;

/// <summary>A substitute is central's own figure. As much of it is checked as the signed file allows.</summary>
static class SubstituteCheck
{
    public static IEnumerable<Fault> Faults(RecomputedRun run)
    {
        var hours = run.Hours.Hours.DistinctBy(hour => hour.Start).ToDictionary(hour => hour.Start);
        foreach (var mark in run.Evidence.Substitutes)
        {
            var signed = hours.GetValueOrDefault(mark.Start)?.Find(mark.Quantity);
            var fault = !hours.ContainsKey(mark.Start) ? "the signed file has no such hour."
                : mark.OriginalKwh != signed?.Kwh ? $"it gives the original as {Kwh(mark.OriginalKwh)}, and the signed file has {Kwh(signed?.Kwh)}."
                : string.IsNullOrWhiteSpace(mark.ApprovedBy) || mark.ApprovedBy.Trim().Equals(mark.ProposedBy.Trim(), StringComparison.OrdinalIgnoreCase)
                    ? "no second person approved it."
                : null;
            if (fault is not null)
            {
                yield return new Fault(Place(run, mark), fault);
            }
        }
    }

    /// <summary>
    /// Those whose figure rests on central's word. One that departs from its method is no fault,
    /// since the plant may have revised a neighbouring hour after it was approved.
    /// </summary>
    public static IEnumerable<Fault> Notes(RecomputedRun run)
    {
        var proposals = new Substitution(run.Hours.Hours);
        var marks = run.Evidence.Substitutes.Select(mark => (Mark: mark, Kwh: Derived(proposals, mark))).ToList();
        if (marks.Count(derived => derived.Kwh is null) is > 0 and var count)
        {
            yield return new Fault($"run {run.Links.Id}", $"{Say.Count(count, "substitute")} cannot be derived from the signed file alone. Ask central for its records.");
        }

        foreach (var (mark, kwh) in marks.Where(derived => derived.Kwh is not null && derived.Kwh != derived.Mark.Kwh))
        {
            yield return new Fault(Place(run, mark), $"it is {Kwh(mark.Kwh)}, and its method gives {Kwh(kwh)} from the signed file. Ask central why.");
        }
    }

    static string Place(RecomputedRun run, SubstituteMark mark) => $"run {run.Links.Id}, substitute for {mark.Quantity} at {mark.Start.ToAthensText()}";

    // Which days are good enough to average depends on checks against history, which a bundle does not hold.
    static decimal? Derived(Substitution proposals, SubstituteMark mark) =>
        mark.Method is SubstituteMethod.CheckMeter or SubstituteMethod.Neighbours ? proposals.Propose(mark.Start, mark.Quantity, mark.Method)?.Kwh : null;

    static string Kwh(decimal? kwh) => kwh is { } value ? $"{Say.Number(value, 3)} kWh" : "nothing";
}
