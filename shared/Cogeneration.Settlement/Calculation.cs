using Cogeneration.Core.Faults;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Schemes;

namespace Cogeneration.Settlement;

/// <summary>From hourly quantities to money, by the Code of DAPEEP, version 3.2.</summary>
public static class Calculation
{
    /// <summary>The Code's version, and that of our readings of it. It changes whenever the same inputs could give other cents.</summary>
    public const string RulesVersion = "dapeep-3.2/1";

    /// <summary>Refuses, with every fault, inputs that lack an hour, a period, a day-ahead row or a price that a formula needs.</summary>
    public static SettledMonth Settle(MonthInputs inputs)
    {
        var faults = new FaultList();
        var scheme = SchemeRules.Of(inputs.Terms.Scheme);
        faults.AddRange(scheme.Faults(inputs.Terms).Select(fault => fault with { Where = $"{Sources.Terms}, {fault.Where}" }));
        faults.ThrowIfAny();
        try
        {
            return scheme.Settle(inputs, faults);
        }
        catch (OverflowException)
        {
            throw new RefusedException("", "the quantities or prices are too large to settle. Check their units.");
        }
    }
}
