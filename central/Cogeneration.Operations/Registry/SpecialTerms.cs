using NodaTime.Text;

namespace Cogeneration.Operations.Registry;

/// <summary>Art. 10.9.Ε: the special operating terms that the regulator approved for a dispatchable unit.</summary>
public sealed record SpecialTerms : Permit
{
    public required decimal PriorityMw { get; init; }

    public required decimal OwnConsumptionMw { get; init; }

    public required decimal EmaxMwhPerHour { get; init; }

    /// <summary>At the generator terminals, as equation (5) takes it.</summary>
    public required decimal MaxChpMwhPerHour { get; init; }

    /// <summary>ηcog, where the terms set one.</summary>
    public decimal? ThresholdEfficiency { get; init; }

    public required IReadOnlyList<DailyProfile> Profiles { get; init; }

    internal void Check(EntryCheck check, decimal installedMw)
    {
        check.Permit("specialTerms", this);
        check.Within("specialTerms.priorityMw", PriorityMw, 0, installedMw);
        check.Within("specialTerms.ownConsumptionMw", OwnConsumptionMw, 0, PriorityMw);
        check.Within("specialTerms.emaxMwhPerHour", EmaxMwhPerHour, 0, 10_000);
        check.Within("specialTerms.maxChpMwhPerHour", MaxChpMwhPerHour, 0, installedMw);
        check.Within("specialTerms.thresholdEfficiency", ThresholdEfficiency, 0.01m, 1);
        check.That(Profiles.Count > 0, "specialTerms.profiles", "give the 24-hour profile and its season.");
        foreach (var (index, profile) in Profiles.Index())
        {
            var at = $"specialTerms.profiles[{index + 1}]";
            check.That(DailyProfile.Day(profile.SeasonFrom) is not null, $"{at}.seasonFrom", "write the month and day, as 10-01.");
            check.That(DailyProfile.Day(profile.SeasonUntil) is not null, $"{at}.seasonUntil", "write the month and day, as 04-30.");
            check.That(profile.Mw.Count == 24, $"{at}.mw", $"give 24 figures, one for each hour of the day. There are {profile.Mw.Count}.");
            foreach (var (hour, mw) in profile.Mw.Index())
            {
                check.Within($"{at}.mw[{hour + 1}]", mw, 0, installedMw);
            }
        }
    }
}

/// <summary>Art. 10.9.Ε.5: the unit's characteristic output in each hour of a day, and the part of the year in which it holds.</summary>
public sealed record DailyProfile
{
    /// <summary>Month and day, as <c>10-01</c>. A season may run over the new year.</summary>
    public required string SeasonFrom { get; init; }

    public required string SeasonUntil { get; init; }

    public required IReadOnlyList<decimal> Mw { get; init; }

    internal static AnnualDate? Day(string text) => AnnualDatePattern.Iso.Parse(text).TryGetValue(default, out var day) ? day : null;
}
