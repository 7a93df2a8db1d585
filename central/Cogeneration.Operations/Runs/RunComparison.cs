using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Series;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Operations.Runs;

/// <summary>A line of two statements. Null where one has no such line.</summary>
public sealed record LineChange(string Key, Phrase Label, decimal? BeforeEur, decimal? AfterEur);

/// <summary>
/// An input that differs between two runs, and what it did to the net amount. Null where that cannot be told apart from the next
/// one's.
/// </summary>
public sealed record MovedInput(Phrase What, decimal? Eur)
{
    public Phrase InWords() =>
        Eur is not { } eur ? What : Phrase.Of(language => $"{What.In(language)}: {(eur > 0 ? "+" : "")}{language.Number(eur, 2)} €");
}

/// <summary>
/// How two runs of one month differ. The inputs are changed from the first run's to the second's one at a time, in a fixed order, and
/// the month is settled after each: so the amounts add up to the difference, though another order might share it out otherwise.
/// </summary>
public sealed record RunComparison(Run Before, Run After, IReadOnlyList<LineChange> Lines, IReadOnlyList<MovedInput> Inputs)
{
    public decimal DifferenceEur => After.NetEur - Before.NetEur;

    public static RunComparison Between(Installation central, Actor actor, long before, long after)
    {
        var (first, second) = (RunLog.Seen(central, actor, before, "comparison"), RunLog.Seen(central, actor, after, "comparison"));
        if ((first.Unit, first.Month) != (second.Unit, second.Month))
        {
            throw new RefusedException(
                "",
                $"run {before} is of {first.Unit} for {first.Month}, and run {after} of {second.Unit} for {second.Month}. Compare runs of one unit and month.");
        }

        var (was, now) = (first.Statement.Lines, second.Statement.Lines);
        var lines = now.Concat(was).DistinctBy(line => line.Key).Select(line =>
            new LineChange(
                line.Key, line.Label, was.FirstOrDefault(old => old.Key == line.Key)?.Eur, now.FirstOrDefault(other => other.Key == line.Key)?.Eur));
        return new RunComparison(first, second, [.. lines], central.Database.Read(sql => Moved(sql, first, second)));
    }

    internal static List<MovedInput> Moved(Sql sql, Run before, Run after)
    {
        var (inputs, to) = (before.Frozen, after.Frozen);
        var (moved, net) = (new List<MovedInput>(), before.NetEur);
        void Step(FrozenInputs next, Func<FrozenInputs, Phrase> what, bool always = false)
        {
            if (next != inputs || always)
            {
                var settled = next == to && after.RulesVersion != Calculation.RulesVersion
                    ? after.NetEur
                    : new FaultList().Gather(() => Calculation.Settle(next.Thaw(sql).Inputs))?.Statement.NetEur;
                moved.Add(new MovedInput(what(inputs), settled - net));
                (inputs, net) = (next, settled ?? net);
            }
        }

        Func<FrozenInputs, Phrase> Rows(SeriesKind kind, Func<FrozenInputs, long?> id, string english, string greek) => was =>
            SeriesDifference.Between(kind, SeriesStore.Rows(sql, id(was)), SeriesStore.Rows(sql, id(to))) is var change
                && change.Added + change.Changed + change.Removed is var count
            && kind is not (SeriesKind.Injection or SeriesKind.MonthlyPrices)
                ? new($"{english}, {count} {(count == 1 ? "row" : "rows")}", $"{greek}, {count} {(count == 1 ? "γραμμή" : "γραμμές")}")
                : Phrase.Of(language => string.Join(", ", change.Values
                    .Select(value => $"{value.What} {Shown(language, value.Before)} → {Shown(language, value.After)}")
                        .Prepend(new Phrase(english, greek).In(language))));

        Step(
            inputs,
            _ => new($"Rules, {before.RulesVersion} → {after.RulesVersion}", $"Κανόνες, {before.RulesVersion} → {after.RulesVersion}"),
            before.RulesVersion != after.RulesVersion);
        Step(
            inputs with { PlantFile = to.PlantFile },
            was => Hours(sql, was, was with { PlantFile = to.PlantFile }, "Revised plant file", "Αναθεωρημένο αρχείο μονάδας"));
        Step(inputs with { SealVersion = to.SealVersion }, was => Hours(sql, was, was with { SealVersion = to.SealVersion }, "Seals", "Σφραγίδες"));
        Step(inputs with { SubstituteVersion = to.SubstituteVersion }, was =>
            Hours(sql, was, was with { SubstituteVersion = to.SubstituteVersion }, "Substitutes", "Τιμές υποκατάστασης"));
        if (to.Prices is not null)
        {
            Step(inputs with { Prices = to.Prices }, Rows(SeriesKind.Prices, frozen => frozen.Prices, "Published prices", "Δημοσιευμένες τιμές"));
        }

        Step(inputs with { Positions = to.Positions }, Rows(SeriesKind.Positions, frozen => frozen.Positions, "Positions", "Θέσεις"));
        Step(
            inputs with { Balancing = to.Balancing },
            Rows(SeriesKind.Balancing, frozen => frozen.Balancing, "Balancing results", "Αποτελέσματα εξισορρόπησης"));
        Step(inputs with { Steps = to.Steps }, Rows(SeriesKind.Steps, frozen => frozen.Steps, "Activated steps", "Ενεργοποιημένα βήματα"));
        Step(inputs with { Injection = to.Injection }, Rows(SeriesKind.Injection, frozen => frozen.Injection, "Metered injection", "Μετρημένη έγχυση"));
        Step(
            inputs with { MonthlyPrices = to.MonthlyPrices },
            Rows(SeriesKind.MonthlyPrices, frozen => frozen.MonthlyPrices, "Monthly prices", "Μηνιαίες τιμές"));
        Step(to with { Prices = inputs.Prices }, was => Terms(was, to));

        // Only where the second run was itself made under older rules can anything be left over.
        return net == after.NetEur ? moved : [.. moved, new MovedInput(new("Rules of calculation", "Κανόνες υπολογισμού"), after.NetEur - net)];
    }

    static Phrase Hours(Sql sql, FrozenInputs was, FrozenInputs now, string english, string greek)
    {
        var count = was.Thaw(sql).Inputs.Hours.Zip(now.Thaw(sql).Inputs.Hours).Count(pair => pair.First != pair.Second);
        return new($"{english}, {count} {(count == 1 ? "hour" : "hours")}", $"{greek}, {count} {(count == 1 ? "ώρα" : "ώρες")}");
    }

    static Phrase Terms(FrozenInputs was, FrozenInputs now)
    {
        var changes = string.Join(", ", JsonDifference.Between(Json.Write(was.Terms), Json.Write(now.Terms))
            .Select(change => change.Key == "gasTariff" ? change.Key : $"{change.Key} {change.Before ?? "–"} → {change.After ?? "–"}"));
        return new($"Terms, {changes}", $"Όροι, {changes}");
    }

    static string Shown(Language language, decimal? value) => value is { } known ? language.Short(known) : "–";
}
