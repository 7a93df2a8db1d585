using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Series;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Schemes;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Operations.Runs;

/// <summary>The latest version of every input of a month, for one unit or for all, read in three queries.</summary>
sealed class StandingInputs
{
    readonly MarketMonth month;
    readonly int periods;
    readonly Dictionary<(string Unit, SeriesKind Kind), SeriesHead> series;
    readonly Dictionary<string, long> sealVersions;
    readonly Dictionary<string, long> substituteVersions;

    public StandingInputs(Sql sql, MarketMonth month, string? unit = null)
    {
        (this.month, periods) = (month, month.PeriodCount);
        var only = unit is null ? "" : "AND unit = @unit";
        Dictionary<string, long> ByUnit(string query) =>
            sql.List<UnitNumber>(query, new { month, unit, month.End }).ToDictionary(row => row.Unit, row => row.Number);

        series = SeriesStore.Latest(sql, month, unit);

        // Seals and revocations that lie wholly after the month cannot change its hours, and so do not make its runs out of date.
        sealVersions = ByUnit($"""
            SELECT unit, MAX(version) AS number FROM (
                SELECT unit, version FROM seals WHERE (valid_from < @End OR signed_at < @End) {only}
                UNION ALL SELECT unit, version FROM revocations WHERE revoked_from < @End {only}) AS bearing
            GROUP BY unit
            """);
        substituteVersions = ByUnit($"""
            SELECT unit, MAX(d.id) AS number FROM substitutes s JOIN substitute_decisions d ON d.substitute_id = s.id
            WHERE month = @month AND decision IN ('approved', 'revoked') {only} GROUP BY unit
            """);
    }

    public long? Prices => Head(SeriesStore.Market, SeriesKind.Prices)?.Id;

    /// <summary>What a run made now would freeze. Refuses with all that is lacking.</summary>
    public static FrozenInputs Require(Sql sql, RegistryView registry, string unit, MarketMonth month)
    {
        var (standing, eligibility, file) = (new StandingInputs(sql, month, unit), Eligibility.Of(registry, unit, month), PlantHours.MonthlyFile(
            sql, unit, month));
        var faults = new FaultList();
        faults.AddRange(eligibility.Lacks.Select(lack => new Fault("registry", $"{lack.What.English}.")));
        faults.AddRange(file is null ? [new Fault("plant file", $"no monthly file for {month} has been accepted.")] : []);
        faults.AddRange(standing.Lacking(unit, eligibility.Unit.Scheme).Where(lack => lack.Stops)
            .Select(lack => new Fault("market data", $"import {lack.What.English}.")));
        faults.ThrowIfAny();
        return standing.Freeze(eligibility.Terms!, file!.Id);
    }

    public SeriesHead? Head(string unit, SeriesKind kind) => series.GetValueOrDefault((unit, kind));

    public long SealVersion(string unit) => sealVersions.GetValueOrDefault(unit);

    public long SubstituteVersion(string unit) => substituteVersions.GetValueOrDefault(unit);

    public FrozenInputs Freeze(Terms terms, long plantFile)
    {
        var unit = terms.Unit;
        var frozen = new FrozenInputs(terms, plantFile, SealVersion(unit), SubstituteVersion(unit));
        return SchemeRules.Of(terms.Scheme).SettlesByPeriod
            ? frozen with { Positions = Head(unit, SeriesKind.Positions)?.Id, Balancing = Head(unit, SeriesKind.Balancing)?.Id, Steps = Head(unit, SeriesKind.Steps)?.Id, Prices = Prices }
            : frozen with { Injection = Head(unit, SeriesKind.Injection)?.Id, MonthlyPrices = Head(SeriesStore.Market, SeriesKind.MonthlyPrices)?.Id };
    }

    /// <summary>
    /// The market data that has yet to come. A missing price does not stop a run by itself: only the calculation knows whether it
    /// needs it.
    /// </summary>
    public IEnumerable<(Phrase What, bool Stops)> Lacking(string unit, Scheme scheme)
    {
        Phrase Part(Phrase what, int have, int of) =>
            have == 0 ? what : new($"{what.English} ({of - have} periods)", $"{what.Greek} ({of - have} περίοδοι)");
        if (!SchemeRules.Of(scheme).SettlesByPeriod)
        {
            if (Head(unit, SeriesKind.Injection) is null)
            {
                yield return (new("metered injection", "μετρημένη έγχυση"), true);
            }

            if (Head(SeriesStore.Market, SeriesKind.MonthlyPrices) is null)
            {
                yield return (new($"monthly prices of {month}", $"μηνιαίες τιμές του {month}"), false);
            }

            yield break;
        }

        var (positions, metered) = (Head(unit, SeriesKind.Positions), Head(unit, SeriesKind.Balancing)?.Periods ?? 0);
        if ((positions?.Periods ?? 0) < periods)
        {
            yield return (Part(new("positions", "θέσεις"), positions?.Periods ?? 0, periods), positions is null);
        }

        if (metered < periods)
        {
            yield return (Part(new("balancing results", "αποτελέσματα εξισορρόπησης"), metered, periods), metered == 0);
        }

        var published = Head(SeriesStore.Market, SeriesKind.Prices)?.Periods ?? 0;
        if (published < positions?.Unpriced)
        {
            yield return (Part(new("day-ahead prices", "τιμές επόμενης ημέρας"), published, positions.Unpriced), false);
        }
    }
}

sealed record UnitNumber(string Unit, long Number);
