using System.Text;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Yaml;
using Cogeneration.Documents.Seals;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Seals;
using Cogeneration.Operations.Series;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Operations.Imports;

/// <summary>An edge uses only the hourly series that its sealed configuration names. Others are still stored, since a seal may be on its way.</summary>
static class SealedSeries
{
    /// <summary>A note for each name that the seal of any of its hours lacks. Of an hour with no seal, nothing is known.</summary>
    public static IEnumerable<Phrase> Unknown(Sql sql, string unit, MarketMonth month, IEnumerable<SeriesRow> rows)
    {
        var seals = SealRegister.Of(sql, unit);
        return
            from hours in rows.GroupBy(row => seals.LastOrDefault(seal => seal.ValidFrom <= row.Start && row.Start < seal.ValidUntil)?.Hash)
            where hours.Key is not null
            let names = NamesIn(SignedStore.Read<Seal>(sql, hours.Key!).Content)
            from name in hours.Select(row => row.Name).Distinct().Except(names)
            let known = string.Join(", ", names)
            select new Phrase(
                $"{unit}, {month}: the sealed configuration has no series '{name}', so the plant will not use these values. "
                + (names.Count > 0 ? $"In the column 'series', give one that it has: {known}." : "It takes no hourly values."),
                $"{unit}, {month}: η σφραγισμένη διαμόρφωση δεν έχει σειρά '{name}', οπότε ο σταθμός δεν θα χρησιμοποιήσει αυτές τις τιμές. "
                + (names.Count > 0 ? $"Στη στήλη 'series' δώστε μία από τις: {known}." : "Δεν δέχεται ωριαίες τιμές."));
    }

    static List<string> NamesIn(Seal seal)
    {
        var faults = new FaultList();
        var plant = faults.Gather(() => YamlFile.Read(new InputFile("seal", Encoding.UTF8.GetBytes(seal.Configuration)), faults));
        return [.. plant?.Optional("series")?.AsMap()?.Entries.Select(entry => entry.Key) ?? []];
    }
}
