using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Settlement;

namespace Cogeneration.Trials.Simulation;

/// <summary>The statement must equal that of the undisturbed run, except for what is flagged.</summary>
static class StatementComparison
{
    /// <summary>Two meters on one generator differ a little: as much as the sealed tolerance, in the example plant.</summary>
    const decimal StandInTolerance = 0.005m;

    /// <summary>A counter that began again at zero cuts the same energy at another last digit.</summary>
    const decimal LastDigitKwh = 0.002m;

    public static void Check(SettledMonth disturbed, SettledMonth undisturbed, TrialResult result)
    {
        var expected = new List<SecondaryHour>();
        foreach (var (hour, calm) in disturbed.Inputs.Hours.Zip(undisturbed.Inputs.Hours))
        {
            expected.Add(new SecondaryHour(hour.Start, [.. hour.Quantities.Select(quantity => Expected(quantity, calm.Find(quantity.Name)!, hour.Start, result))]));
            if (calm.Quantities.All(quantity => quantity.Reliable))
            {
                result.Count(hour.Quantities.All(quantity => quantity.Reliable) ? "hours reliable" : "hours flagged");
            }
        }

        var statement = Calculation.Settle(undisturbed.Inputs with { Hours = expected }).Statement;
        result.Expect(statement == disturbed.Statement, $"The statement is for {disturbed.Statement.NetEur} EUR, and should be for {statement.NetEur}.");
    }

    static SecondaryQuantity Expected(SecondaryQuantity quantity, SecondaryQuantity calm, Instant hour, TrialResult result)
    {
        var stoodIn = quantity.Reasons.Any(reason => reason.Kind == ReasonKind.StandIn);
        result.Expect(
            !quantity.Reliable || (calm.Reliable && Math.Abs(quantity.Kwh - calm.Kwh) <= (stoodIn ? calm.Kwh * StandInTolerance : LastDigitKwh)),
            $"{hour.ToUtcText()}: {quantity.Name} is called reliable at {quantity.Kwh} kWh, and is {calm.Kwh} undisturbed.");
        return quantity.Reliable && quantity.Kwh == calm.Kwh ? calm : quantity;
    }
}
