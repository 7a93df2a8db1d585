using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;

namespace Cogeneration.Settlement.Declarations;

/// <summary>Art. 15.2 to 15.5. Faults name the field of the <see cref="Declaration"/> that they are about.</summary>
public static class DeclarationRules
{
    const string PeriodsKey = "periods";

    /// <summary>Art. 15.2: the priority quantity less the auxiliary load, for one period, in whole kWh.</summary>
    public static decimal LimitMwh(decimal priorityMw, decimal auxiliaryMw, int periodMinutes) =>
        Math.Floor((priorityMw - auxiliaryMw) * periodMinutes * 1000 / 60) * 0.001m;

    /// <summary>Refuses a declaration that is late, incomplete, oversized or undocumented, with every reason. Otherwise returns its gate.</summary>
    /// <param name="inForce">What has been accepted for the day. Where there is any, this is an amendment.</param>
    public static GateDeadline Admit(Declaration declaration, GateSchedule schedule, decimal limitMwh, IReadOnlyList<DeclaredPeriod> inForce, Instant now)
    {
        var faults = new FaultList();
        var isAmendment = inForce.Count > 0;
        var gate = GateOf(declaration, schedule, isAmendment, now, faults);
        var complete = CheckPeriods(declaration, schedule, faults);
        CheckSizes(declaration.Periods, limitMwh, faults);
        if (isAmendment || declaration.Periods.Any(period => period.Mwh < limitMwh))
        {
            RequireEvidence(declaration, isAmendment ? "an amendment needs" : $"a figure below {limitMwh.Plain()} MWh needs", isAmendment, faults);
        }

        if (isAmendment && complete)
        {
            CheckChange(declaration.Periods.Except(inForce).Select(period => period.Start).Order().ToList(), gate, faults);
        }

        faults.ThrowIfAny();
        return gate;
    }

    static GateDeadline GateOf(Declaration declaration, GateSchedule schedule, bool isAmendment, Instant now, FaultList faults)
    {
        var day = declaration.Day.ToIsoText();
        var possible = schedule.Deadlines(declaration.Day).Where(deadline => deadline.Gate != Gate.First == isAmendment).ToList();
        var gate = possible.Find(deadline => deadline.Gate == declaration.Gate) ?? possible.Find(deadline => now <= deadline.SubmitBy) ?? possible[^1];
        if (declaration.Gate is { } asked && asked != gate.Gate)
        {
            faults.Add("gate", isAmendment ? $"{day} is already declared. Submit an amendment, for a later gate." : $"there is no declaration for {day} to amend.");
        }

        if (now > gate.SubmitBy)
        {
            var what = isAmendment ? $"an amendment for the {gate.Gate.ToWord()} gate" : "the declaration";
            faults.Add("day", $"too late: {what} of {day} was due by {gate.SubmitBy.ToAthensText()} (Art. 15).");
        }

        return gate;
    }

    static bool CheckPeriods(Declaration declaration, GateSchedule schedule, FaultList faults)
    {
        var (expected, given, before) = (schedule.Periods(declaration.Day), declaration.Periods.Select(period => period.Start).ToList(), faults.Count);
        var day = $"{declaration.Day.ToIsoText()}, which has {expected.Count} periods of {schedule.PeriodMinutes} minutes from {expected[0].ToAthensText()}";
        Report(faults, expected.Except(given), $"is missing from {day}");
        Report(faults, given.Except(expected), $"is not a period of {day}");
        Report(faults, given.CountBy(start => start).Where(count => count.Value > 1).Select(count => count.Key), "is given twice");
        return faults.Count == before;
    }

    static void CheckSizes(IReadOnlyList<DeclaredPeriod> periods, decimal limitMwh, FaultList faults)
    {
        Report(faults, periods.Where(period => period.Mwh < 0).Select(period => period.Start), "is negative");
        Report(
            faults,
            periods.Where(period => period.Mwh > limitMwh).Select(period => period.Start),
            $"is above {limitMwh.Plain()} MWh, the unit's priority quantity less its auxiliary load (Art. 15.2)");
    }

    static void RequireEvidence(Declaration declaration, string needs, bool isAmendment, FaultList faults)
    {
        var article = isAmendment ? "Art. 15.3" : "Art. 15.2";
        if (string.IsNullOrWhiteSpace(declaration.Evidence))
        {
            faults.Add("evidence", $"{needs} evidence of {(isAmendment ? "changed" : "reduced")} availability ({article}).");
        }

        if (string.IsNullOrWhiteSpace(declaration.NonAvailability))
        {
            faults.Add("nonAvailability", $"{needs} the reference of the matching non-availability declaration to the transmission operator ({article}).");
        }
    }

    static void CheckChange(List<Instant> changed, GateDeadline gate, FaultList faults)
    {
        if (changed.Count == 0)
        {
            faults.Add(PeriodsKey, "these are the figures in force: there is nothing to amend.");
        }

        Report(faults, changed.Where(start => start < gate.CoversFrom), $"is changed, but this gate trades only the periods from {gate.CoversFrom.ToAthensText()}");
    }

    static void Report(FaultList faults, IEnumerable<Instant> periods, string what)
    {
        if (periods.ToList() is [var first, .. var others])
        {
            faults.Add(PeriodsKey, $"{first.ToAthensText()} {what}.{(others.Count > 0 ? $" The same holds for {others.Count} more." : "")}");
        }
    }
}
