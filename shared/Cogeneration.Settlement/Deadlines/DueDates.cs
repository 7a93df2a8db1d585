using Cogeneration.Core.Calendar;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Settlement.Deadlines;

/// <summary>Last days, each lasting until midnight in Athens.</summary>
public static class DueDates
{
    /// <summary>The Code has no such period. We take that of the Cyprus market rules, Chapter Θ 7.</summary>
    public const int ObjectionWorkingDays = 5;

    public static LocalDate ObjectionsUntil(LocalDate issuedOn) => WorkingDays.After(issuedOn, ObjectionWorkingDays);

    /// <summary>Art. 13Γ, which sets them for premium contracts; we offer the same for every scheme. A trial has none.</summary>
    public static LocalDate? RunDueOn(RunKind kind, MarketMonth month) => kind switch
    {
        RunKind.Initial => month.Next.FirstDay.PlusDays(19),
        RunKind.Corrective => month.Plus(2).LastDay,
        RunKind.Final => month.Month <= 6 ? new LocalDate(month.Year + 1, 8, 10) : new LocalDate(month.Year + 2, 2, 15),
        _ => null,
    };
}
