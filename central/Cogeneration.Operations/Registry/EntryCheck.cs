using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;

namespace Cogeneration.Operations.Registry;

/// <summary>Gathers the faults of one entry. Each names its key as a registry file writes it, such as <c>specialTerms.priorityMw</c>.</summary>
sealed class EntryCheck(LocalDate today, Func<EntryKind, IReadOnlySet<string>> codes)
{
    const int LongestText = 300;

    public List<Fault> Faults { get; } = [];

    public LocalDate Today => today;

    public bool That(bool holds, string key, string otherwise)
    {
        if (!holds)
        {
            Faults.Add(new Fault(key, otherwise));
        }

        return holds;
    }

    public void Add(IEnumerable<Fault> faults) => Faults.AddRange(faults);

    public void Code(string code) => That(UnitCode.IsValid(code), "code", $"'{code}' cannot be a code. {UnitCode.Rule}");

    public void Text(string key, string? text) =>
        That(text is null || TypedText.IsLine(text, LongestText), key, $"give 1 to {LongestText} characters on one line.");

    public void Eic(string? eic) =>
        That(
            eic is null || CheckDigits.IsEic(eic),
            "eic",
            $"'{eic}' is not an EIC: sixteen characters, the last a check character. Look for a typing error.");

    public void Within(string key, decimal? value, decimal min, decimal max) =>
        That(!(value < min || value > max), key, $"{value?.Plain()} is outside {min.Plain()} to {max.Plain()}.");

    public void Refers(string key, EntryKind kind, string code)
    {
        if (!codes(kind).Contains(code))
        {
            Faults.Add(new Fault(key, $"there is no {kind.ToWord()} '{code}' in the registry. {Spelling.Hint(code, codes(kind))}"));
        }
    }

    public bool Date(string key, LocalDate? date) => That(date is null or { Year: >= 1950 and <= 2199 }, key, "give a year from 1950 to 2199.");

    public bool Dates(string prefix, LocalDate? from, LocalDate? until) =>
        Date($"{prefix}from", from) && Date($"{prefix}until", until) && That(!(until < from), $"{prefix}until", "'until' is before 'from'.");

    public void Permit(string key, Permit? permit)
    {
        Text($"{key}.reference", permit?.Reference);
        Dates($"{key}.", permit?.From, permit?.Until);
    }

    /// <summary>A month is settled at one tariff, one fee and one set of constants.</summary>
    public void WholeMonths(RegistryEntry entry)
    {
        That(entry.From.Day == 1, "from", "this holds for whole months. Give the first day of one.");
        That(entry.Until is not { } last || last == MarketMonth.Of(last).LastDay, "until", "this holds for whole months. Give the last day of one.");
    }
}
