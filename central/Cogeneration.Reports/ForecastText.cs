using Cogeneration.Reports.Statements;
using Cogeneration.Settlement.Forecasts;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Reports;

public static class ForecastText
{
    public static string Write(Forecast forecast, Language language = Language.English)
    {
        var title = new Phrase("Provisional forecast", "Προσωρινή πρόβλεψη").In(language);
        var text = BlockText.Write($"{title} · {forecast.Unit} · {language.Month(forecast.Month)}", [Block.Facts("", Facts(forecast, language))]);
        return $"{text}\n{string.Concat(forecast.Notes.Select(note => $"{note.In(language)}\n"))}";
    }

    /// <summary>The figures as labels and values. One that is not known yet has no value.</summary>
    public static IReadOnlyList<(string Label, string? Value)> Facts(Forecast forecast, Language language)
    {
        string T(string english, string greek) => new Phrase(english, greek).In(language);
        string Mwh(decimal mwh) => $"{language.Number(mwh, 3)} MWh";
        string? Against(decimal? ratio, decimal limit) => ratio is not { } known ? null
            : $"{language.Percent(known, 2)} ({T("limit", "όριο")} {language.Percent(limit)}, {T("margin", "περιθώριο")} "
                + $"{(known >= limit ? "+" : "")}{language.Number((known - limit) * 100, 2)} {T("points", "μονάδες")})";
        string? Heat(decimal? mwh) => mwh switch
        {
            null => forecast.HeatToThresholdMwh is null ? null : T("more heat alone would not do it", "δεν αρκεί μόνο περισσότερη θερμότητα"),
            0 => T("none: the limit is met", "καμία: το όριο τηρείται"),
            _ => Mwh(mwh.Value),
        };
        return
        [
            (T("Hours reported", "Ώρες που έχουν σταλεί"), $"{forecast.HoursReported} / {forecast.Month.HourCount}"),
            (T("Reliable and plausible", "Αξιόπιστες και εύλογες"), $"{forecast.HoursCounted}"),
            (T("Until", "Έως"), forecast.Until is { } until ? language.Time(until) : null),
            (T("Fuel", "Καύσιμο"), Mwh(forecast.FuelMwh)),
            (T("Electricity", "Ηλεκτρική ενέργεια"), Mwh(forecast.ElectricityMwh)),
            (T("Useful heat", "Χρήσιμη θερμότητα"), Mwh(forecast.HeatMwh)),
            (T("CHP electricity", "Ηλεκτρική ενέργεια ΣΗΘΥΑ"), Mwh(forecast.ChpMwh)),
            (T("CHP share", "Ποσοστό ΣΗΘΥΑ"), forecast.ChpShare is { } share ? language.Percent(share, 2) : null),
            (T("Overall efficiency", "Ολικός βαθμός απόδοσης"), Against(forecast.OverallEfficiency, forecast.Threshold)),
            (T("More heat to reach the threshold", "Επιπλέον θερμότητα έως το κατώφλι"), Heat(forecast.HeatToThresholdMwh)),
            (T("Primary energy saving", "Εξοικονόμηση πρωτογενούς ενέργειας"), Against(forecast.Saving, forecast.RequiredSaving)),
            (T("More heat to reach the saving", "Επιπλέον θερμότητα έως την εξοικονόμηση"), Heat(forecast.HeatToSavingMwh)),
        ];
    }
}
