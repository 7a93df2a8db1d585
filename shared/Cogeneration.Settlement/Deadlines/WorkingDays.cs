using PublicHoliday;

namespace Cogeneration.Settlement.Deadlines;

/// <summary>Monday to Friday, except the public holidays of Greece. A holiday that a decree moves in one year is not known.</summary>
public static class WorkingDays
{
    public static bool IsWorkingDay(LocalDate day) =>
        day.DayOfWeek is not (IsoDayOfWeek.Saturday or IsoDayOfWeek.Sunday) && !new GreecePublicHoliday().IsPublicHoliday(day.ToDateTimeUnspecified());

    /// <summary>The day itself does not count.</summary>
    public static LocalDate After(LocalDate day, int count)
    {
        for (var left = count; left > 0; left -= IsWorkingDay(day) ? 1 : 0)
        {
            day = day.PlusDays(1);
        }

        return day;
    }
}
