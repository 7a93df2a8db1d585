using System.Text;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Core.Yaml;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Schemes;

namespace Cogeneration.Settlement.Files;

/// <summary>terms.yaml: one unit's terms for one month.</summary>
public static class TermsFile
{
    const string Emax = "emax";

    public static Terms Read(InputFile file)
    {
        var faults = new FaultList();
        var map = YamlFile.Read(file, faults);
        RefuseWhatCannotBeSettled(map);
        var (unit, month, scheme) = (map.Required("unit")?.AsText(), Month(map.Required("month")), SchemeOf(map.Required("scheme")));
        var (installed, fee) = (map.Required("installedMw")?.AsNumber(), map.Required("feeEurPerMwh")?.AsNumber());
        var (tariff, gas) = Tariff(map);
        var routine = map.Required("routine")?.AsMap() is { } constants ? ReadRoutine(constants) : null;

        // Where the scheme is not known, neither is which keys belong to it.
        YamlValue? OfScheme(string key) => scheme is not { } known || SchemeRules.Of(known).TermKeys.Contains(key) ? map.Optional(key) : null;
        var terms = new Terms(unit!, month ?? default, scheme ?? default, installed ?? 0, tariff ?? 0, fee ?? 0, routine!)
        {
            GasTariff = gas,
            MaxChpMwhPerHour = OfScheme("maxChpMwhPerHour")?.AsNumber(),
            AnnexApproved = OfScheme("annexApproved")?.AsBoolean(),
            InjectedMwh = OfScheme("injectedMwh")?.AsNumber(),
            NonChpPriceEurPerMwh = OfScheme("nonChpPriceEurPerMwh")?.AsNumber(),
            MarketValueEurPerMwh = OfScheme("marketValueEurPerMwh")?.AsNumber(),
        };
        map.RefuseOtherKeys();
        faults.ThrowIfAny();
        Place(map, SchemeRules.Of(terms.Scheme).Faults(terms));
        faults.ThrowIfAny();
        return terms;
    }

    /// <summary>Null after adding faults to the map's file.</summary>
    public static RoutineConstants? ReadRoutine(YamlMap map)
    {
        var required = Numbers(map, "thresholdEfficiency", "referenceElectrical", "referenceHeat");
        var loss = map.Required("powerLoss");
        var measured = string.Equals(loss?.Scalar, Emax, StringComparison.OrdinalIgnoreCase);
        var beta = measured ? null : loss?.AsNumber();
        var (chp, max) = (map.Optional("chpEfficiency")?.AsNumber(), map.Optional("maxOverallEfficiency")?.AsNumber());
        map.RefuseOtherKeys();
        if (required is not [{ } threshold, { } electrical, { } heat] || (beta is null && !measured))
        {
            return null;
        }

        var constants = new RoutineConstants(threshold, electrical, heat, beta)
        {
            ChpEfficiency = chp ?? threshold,
            MaxOverallEfficiency = max ?? RoutineConstants.DefaultMaxOverallEfficiency,
        };
        return Place(map, constants.Faults()) ? null : constants;
    }

    /// <summary>Null after adding faults to the map's file.</summary>
    public static GasTariff? ReadGasTariff(YamlMap map)
    {
        var parts = Numbers(map, "fixedEurPerMwh", "overallEfficiency", "electricalEfficiency", "referenceHeat", "gasEurPerMwh", "co2EurPerTonne");
        map.RefuseOtherKeys();
        var tariff = parts is [{ } basis, { } overall, { } electrical, { } heat, { } gas, { } co2] ? new GasTariff(basis, overall, electrical, heat, gas, co2) : null;
        return tariff is null || Place(map, tariff.Faults()) ? null : tariff;
    }

    /// <summary>With defaults written out, and the version of the rules, so that the file gives the same cents or is refused.</summary>
    public static string Write(Terms terms)
    {
        var text = new StringBuilder(
            $"unit: \"{UnitCode.Require(terms.Unit)}\"\nmonth: {terms.Month}\nscheme: {terms.Scheme.ToWord()}\nrules: {Calculation.RulesVersion}\n");
        void Lines(params (string Key, object? Value)[] entries)
        {
            foreach (var (key, value) in entries.Where(entry => entry.Value is not null))
            {
                text.Append(
                    $"{key}: {value switch { decimal number => number.Plain(), bool flag => flag ? "true" : "false", _ => value }}".TrimEnd() + "\n");
            }
        }

        (string Key, object? Value)[] ofSchemes =
        [
            ("maxChpMwhPerHour", terms.MaxChpMwhPerHour), ("annexApproved", terms.AnnexApproved), ("injectedMwh", terms.InjectedMwh),
            ("nonChpPriceEurPerMwh", terms.NonChpPriceEurPerMwh), ("marketValueEurPerMwh", terms.MarketValueEurPerMwh),
        ];
        Lines(("installedMw", terms.InstalledMw));
        Lines([.. ofSchemes.Where(entry => SchemeRules.Of(terms.Scheme).TermKeys.Contains(entry.Key))]);
        Lines(terms.GasTariff is { } gas
            ? [
                ("gasTariff", ""), ("  fixedEurPerMwh", gas.FixedEurPerMwh), ("  overallEfficiency", gas.OverallEfficiency),
                ("  electricalEfficiency", gas.ElectricalEfficiency), ("  referenceHeat", gas.ReferenceHeat),
                ("  gasEurPerMwh", gas.GasEurPerMwh), ("  co2EurPerTonne", gas.Co2EurPerTonne),
            ]
            : [("tariffEurPerMwh", terms.TariffEurPerMwh)]);
        var routine = terms.Routine;
        Lines(
            ("feeEurPerMwh", terms.FeeEurPerMwh), ("routine", ""), ("  thresholdEfficiency", routine.ThresholdEfficiency),
            ("  chpEfficiency", routine.ChpEfficiency),
            ("  referenceElectrical", routine.ReferenceElectrical), ("  referenceHeat", routine.ReferenceHeat),
            ("  powerLoss", (object?)routine.PowerLossCoefficient ?? Emax), ("  maxOverallEfficiency", routine.MaxOverallEfficiency));
        return text.ToString();
    }

    static void RefuseWhatCannotBeSettled(YamlMap map)
    {
        if (map.Optional("autoproducer") is { } autoproducer && autoproducer.AsBoolean() == true)
        {
            autoproducer.Refuse(SchemeRules.AutoproducerLimit);
        }

        if (map.Optional("rules") is { } rules && rules.AsText() is { } version && version != Calculation.RulesVersion)
        {
            rules.Refuse($"this release settles by the rules {Calculation.RulesVersion}, not {version}. Use the release that wrote the file, or remove the line.");
        }
    }

    static Scheme? SchemeOf(YamlValue? value)
    {
        if (string.Equals(value?.Scalar, "autoproducer", StringComparison.OrdinalIgnoreCase))
        {
            value!.Refuse(SchemeRules.AutoproducerLimit);
            return null;
        }

        return value?.AsWord<Scheme>();
    }

    static MarketMonth? Month(YamlValue? value)
    {
        if (value?.AsText() is not { } text)
        {
            return null;
        }

        if (!MarketMonth.TryParse(text, out var month))
        {
            value.Refuse($"expected a month such as 2026-03, found '{text}'.");
        }

        return month;
    }

    static (decimal? EurPerMwh, GasTariff? Gas) Tariff(YamlMap map)
    {
        if (map.Optional("gasTariff") is not { } parts)
        {
            return (map.Required("tariffEurPerMwh")?.AsNumber(), null);
        }

        map.Optional("tariffEurPerMwh")?.Refuse("give either tariffEurPerMwh or gasTariff, not both.");
        var gas = parts.AsMap() is { } keys ? ReadGasTariff(keys) : null;
        return (gas?.EurPerMwh(), gas);
    }

    static decimal?[] Numbers(YamlMap map, params string[] keys) => Array.ConvertAll(keys, key => map.Required(key)?.AsNumber());

    /// <summary>Puts faults that name a key on that key's line, and tells whether there were any.</summary>
    static bool Place(YamlMap map, IEnumerable<Fault> faults)
    {
        var all = faults.ToList();
        all.ForEach(fault => (map.Optional(fault.Where) ?? map.Node).Refuse(fault.Message));
        return all.Count > 0;
    }
}
