using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Schemes;
using Cogeneration.Settlement.Statements;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Settlement.Forecasts;

/// <summary>Runs the settlement's own routine on the part of a month that is known.</summary>
public static class Forecasting
{
    static readonly Phrase ProvisionalNote = new(
        "Provisional: from the hours reported so far, without substitutes. This is not a settlement.",
        "Προσωρινή εκτίμηση από τις ώρες που έχουν σταλεί έως τώρα, χωρίς τιμές υποκατάστασης. Δεν αποτελεί εκκαθάριση.");

    static readonly Phrase HourlyNote = new(
        "This unit is tested hour by hour. The margins are those of the sums; the heat is what the hours that fall short lack together.",
        "Η μονάδα ελέγχεται ανά ώρα. Τα περιθώρια αφορούν τα αθροίσματα· η θερμότητα είναι όση λείπει συνολικά από τις ώρες που υστερούν.");

    static readonly Phrase AnnexNote = new(
        "The unit has no approved technical annex for the whole month. Without one, none of this is paid as CHP electricity.",
        "Η μονάδα δεν έχει εγκεκριμένο τεχνικό προσάρτημα για όλο τον μήνα. Χωρίς αυτό, τίποτε δεν αποζημιώνεται ως ενέργεια ΣΗΘΥΑ.");

    public static Forecast Of(
        string unit, MarketMonth month, Scheme scheme, decimal installedMw, RoutineConstants constants, IEnumerable<SecondaryHour> reported,
        bool annexApproved = true)
    {
        var interval = month.Interval;
        var hours = reported.Where(hour => interval.Contains(hour.Start)).Select(hour => HourlyRoutine.Judge(hour, constants, installedMw)).ToList();
        var counted = hours.Where(MonthlyRoutine.Counts).Select(hour => hour.Result).ToList();
        var sums = MonthlyRoutine.Run(hours, constants, installedMw);
        var hourly = SchemeRules.Of(scheme).SettlesByPeriod;
        var tested = (hourly ? counted : [sums]).FindAll(result => result.Energies is { FuelMwh: > 0, ElectricityMwh: > 0 });
        var chpMwh = tested.Sum(result => result.ChpMwh);
        decimal? Total(Func<RoutineResult, decimal?> heat) =>
            tested.Count == 0 ? null : tested.Aggregate((decimal?)0, (sum, result) => sum + heat(result));

        Phrase?[] notes =
            [ProvisionalNote, hourly ? HourlyNote : null, annexApproved || (!hourly && PrimaryEnergySaving.IsSmall(installedMw)) ? null : AnnexNote];
        var until = hours.Max(hour => (Instant?)hour.Start) + Instants.Hour;
        return new Forecast(unit, month, hours.Count, counted.Count, until, constants.ThresholdEfficiency, PrimaryEnergySaving.Required(installedMw))
        {
            FuelMwh = Rounded.Mwh(sums.Energies.FuelMwh),
            ElectricityMwh = Rounded.Mwh(sums.Energies.ElectricityMwh),
            HeatMwh = Rounded.Mwh(sums.Energies.HeatMwh),
            ChpMwh = Rounded.Mwh(chpMwh),
            ChpShare = Shown(Energies.Ratio(chpMwh, sums.Energies.ElectricityMwh)),
            OverallEfficiency = Shown(sums.OverallEfficiency),
            Saving = Shown(hourly ? PrimaryEnergySaving.Ratio(ChpParts(tested), constants) : sums.Saving),
            HeatToThresholdMwh = Total(result => HeatToThreshold(result)),
            HeatToSavingMwh = Total(result => HeatToSaving(result, installedMw, hourly ? SavingTest.ChpPart : SavingTest.WholeUnit)),
            Notes = [.. notes.OfType<Phrase>()],
        };
    }

    static decimal? Shown(decimal? ratio) => ratio is { } known ? Rounded.To(known, 6) : null;

    static Energies ChpParts(List<RoutineResult> hours) => hours.Where(hour => hour.HasChpPart)
        .Aggregate(default(Energies), (sum, hour) => sum + new Energies(hour.ChpFuelMwh!.Value, hour.SplitMwh, hour.Energies.HeatMwh));

    /// <summary>In whole kWh, upward, so that the figure is enough.</summary>
    static decimal HeatToThreshold(RoutineResult result) =>
        Math.Ceiling(Math.Max(RoomKwh(result.Energies, result.Constants.ThresholdEfficiency), 0)) * Energies.MwhPerKwh;

    /// <summary>The saving of a CHP part has no simple inverse, so the least whole number of kWh that passes is found by halving.</summary>
    static decimal? HeatToSaving(RoutineResult result, decimal installedMw, SavingTest test)
    {
        bool Passes(decimal kwh) =>
            ChpRoutine.Run(result.Energies + new Energies(0, 0, kwh * Energies.MwhPerKwh), result.Constants, installedMw, test).IsPaid;
        var (failing, passing) = (0m, Math.Floor(RoomKwh(result.Energies, result.Constants.MaxOverallEfficiency)));
        if (result.IsPaid || !Passes(passing))
        {
            return result.IsPaid ? Rounded.Mwh(0) : null;
        }

        while (passing - failing > 1)
        {
            var middle = Math.Floor((failing + passing) / 2);
            (failing, passing) = Passes(middle) ? (failing, middle) : (middle, passing);
        }

        return passing * Energies.MwhPerKwh;
    }

    static decimal RoomKwh(Energies energies, decimal efficiency) => ((efficiency * energies.FuelMwh) - energies.ElectricityMwh - energies.HeatMwh) * 1000;
}
