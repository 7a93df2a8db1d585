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
        var proposals = new Substitution(run.Hours.Hours);
        foreach (var mark in run.Evidence.Substitutes)
        {
            var signed = hours.GetValueOrDefault(mark.Start)?.Find(mark.Quantity);
            var fault = !hours.ContainsKey(mark.Start) ? "the signed file has no such hour."
                : mark.OriginalKwh != signed?.Kwh ? $"it gives the original as {Kwh(mark.OriginalKwh)}, and the signed file has {Kwh(signed?.Kwh)}."
                : string.IsNullOrWhiteSpace(mark.ApprovedBy) || mark.ApprovedBy.Trim().Equals(mark.ProposedBy.Trim(), StringComparison.OrdinalIgnoreCase)
                    ? "no second person approved it."
                : Derived(proposals, mark) is { } kwh && kwh != mark.Kwh ? $"it is {Kwh(mark.Kwh)}, and its method gives {Kwh(kwh)} from the signed file."
                : null;
            if (fault is not null)
            {
                yield return new Fault($"run {run.Links.Id}, substitute for {mark.Quantity} at {mark.Start.ToAthensText()}", fault);
            }
        }
    }

    /// <summary>Those that rest on central's word: documented entries, and figures from hours that it chose or that are in another month.</summary>
    public static int Underived(RecomputedRun run)
    {
        var proposals = new Substitution(run.Hours.Hours);
        return run.Evidence.Substitutes.Count(mark => Derived(proposals, mark) is null);
    }

    // Which days are good enough to average depends on checks against history, which a bundle does not hold.
    static decimal? Derived(Substitution proposals, SubstituteMark mark) =>
        mark.Method is SubstituteMethod.CheckMeter or SubstituteMethod.Neighbours ? proposals.Propose(mark.Start, mark.Quantity, mark.Method)?.Kwh : null;

    static string Kwh(decimal? kwh) => kwh is { } value ? $"{Say.Number(value, 3)} kWh" : "nothing";
}
