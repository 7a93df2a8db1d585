using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Schemes;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Web.Pages.Units;

static class SchemeHours
{
    /// <summary>The hours that will earn nothing, before a run has the prices to say what they cost. A month's sums leave out only the doubtful ones.</summary>
    public static IEnumerable<UnpaidHour> Unpaid(Scheme scheme, IEnumerable<JudgedHour> hours) => hours
        .Where(hour => SchemeRules.Of(scheme).SettlesByPeriod ? !hour.Result.IsPaid : hour.Result.Verdict is Verdict.Unreliable or Verdict.Implausible)
        .Select(hour => new UnpaidHour(hour.Start, hour.Result.Verdict, Causes.Of(hour), null, null));
}
