using Cogeneration.Core.Calendar;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Settlement.Statements;

/// <summary>
/// An hour that earned no tariff. The figures estimate what it would have added at the month's own CHP share; they are never settled,
/// and are null where the month gives nothing to estimate from. The cost is negative where the market paid more than the tariff.
/// </summary>
public sealed record UnpaidHour(Instant Start, Verdict Verdict, Phrase Why, decimal? EstimatedMwh, decimal? EstimatedEur);

/// <summary>Consecutive unpaid hours with one cause.</summary>
public sealed record UnpaidStretch(Instant Start, int Hours, Verdict Verdict, Phrase Why, decimal? EstimatedMwh, decimal? EstimatedEur)
{
    public static IReadOnlyList<UnpaidStretch> Join(IEnumerable<UnpaidHour> hours)
    {
        var stretches = new List<UnpaidStretch>();
        foreach (var hour in hours)
        {
            if (stretches is [.., var last] && last.Why == hour.Why && last.Start + (Instants.Hour * last.Hours) == hour.Start)
            {
                stretches[^1] = last with
                {
                    Hours = last.Hours + 1,
                    EstimatedMwh = last.EstimatedMwh + hour.EstimatedMwh,
                    EstimatedEur = last.EstimatedEur + hour.EstimatedEur,
                };
            }
            else
            {
                stretches.Add(new UnpaidStretch(hour.Start, 1, hour.Verdict, hour.Why, hour.EstimatedMwh, hour.EstimatedEur));
            }
        }

        return stretches;
    }
}
