using Cogeneration.Core.Calendar;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Operations.Alerts;

/// <summary>What is wrong now with each enrolled unit that is in the registry today.</summary>
static class Conditions
{
    /// <summary>A monthly file that is still missing stays an alert for this long.</summary>
    const int MonthsWatched = 3;

    public static IEnumerable<Condition> Of(RegistryView registry, Sql sql, AlertSettings settings)
    {
        var (now, today) = (sql.Now, sql.Now.AthensDate());
        var present = MarketMonth.Containing(now);
        var plants = DeliveryOverview.Of(sql, present.Previous).Where(plant => registry.On<Unit>(plant.Unit, today) is not null);
        var late =
            from month in Enumerable.Range(1, MonthsWatched + 1).Select(back => present.Plus(-back)).Where(month => today > month.FileDueOn).Take(MonthsWatched)
            let enrolled = sql.List<string>("SELECT DISTINCT unit FROM unit_certificates WHERE valid_from < @End", new { month.End }).ToHashSet()
            from plant in DeliveryOverview.Of(sql, month)
            where plant.FileId is null && enrolled.Contains(plant.Unit) && registry.On<Unit>(plant.Unit, month.LastDay) is not null
            select new Condition(AlertKind.FileLate, plant.Unit, $"{month}", new(
                $"The monthly file of {month} was due by {Language.English.Date(month.FileDueOn)} and has not been accepted.",
                $"Το μηνιαίο αρχείο του {month} οφειλόταν έως {Language.Greek.Date(month.FileDueOn)} και δεν έχει γίνει δεκτό."));
        return plants.SelectMany(plant => OfPlant(plant, now, settings)).Concat(late);
    }

    static IEnumerable<Condition> OfPlant(UnitDelivery plant, Instant now, AlertSettings settings)
    {
        Condition At(AlertKind kind, Instant time, string english, string greek) => new(
            kind, plant.Unit, $"{time.ToUnixTimeMilliseconds()} {time <= now}", new($"{english} {Language.English.Time(time)}.", $"{greek} {Language.Greek.Time(time)}."));

        if (plant.LastContact is { } heard && settings.IsSilent(heard, now))
        {
            yield return At(AlertKind.PlantSilent, heard, "The plant has not been heard from since", "Ο σταθμός δεν έχει επικοινωνήσει από");
        }

        if (plant.RefusedAt is { } refused)
        {
            // One alert for as long as refusals go on: a plant that sends a bad file every hour must not send a message every hour.
            yield return new Condition(AlertKind.FileRefused, plant.Unit, "", new(
                $"A file was refused at {Language.English.Time(refused)}: {plant.RefusalCause}",
                $"Απορρίφθηκε αρχείο στις {Language.Greek.Time(refused)}. Η αιτία αναφέρεται στο αποδεικτικό παραλαβής."));
        }

        if (plant.SealedUntil is { } seal && seal - now <= settings.ExpiryWarning)
        {
            yield return seal <= now
                ? At(AlertKind.SealExpiring, seal, "Hours earn nothing without a seal. The last ended at", "Οι ώρες χωρίς σφράγιση δεν αποζημιώνονται. Η τελευταία έληξε στις")
                : At(AlertKind.SealExpiring, seal, "The seal ends at", "Η σφράγιση λήγει στις");
        }

        if (plant.CertificateUntil - now <= settings.ExpiryWarning && !plant.KeyRevoked)
        {
            yield return plant.CertificateUntil <= now
                ? At(AlertKind.CertificateExpiring, plant.CertificateUntil, "The plant's certificate ended at", "Το πιστοποιητικό του σταθμού έληξε στις")
                : At(AlertKind.CertificateExpiring, plant.CertificateUntil, "The plant's certificate ends at", "Το πιστοποιητικό του σταθμού λήγει στις");
        }
    }
}
