using Cogeneration.Core.Formats;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Operations.Registry;

/// <summary>Annex I.3.1: a unit's tariff, as a figure or as the parts of the gas-indexed formula.</summary>
public sealed record Tariff : RegistryEntry
{
    public required string Unit { get; init; }

    public decimal? EurPerMwh { get; init; }

    public GasTariff? Gas { get; init; }

    public override (EntryKind Kind, string Subject) Identify() => (EntryKind.Tariff, Unit);

    public decimal Figure() => EurPerMwh ?? Gas!.EurPerMwh();

    internal override void Check(EntryCheck check)
    {
        check.Refers("unit", EntryKind.Unit, Unit);
        check.WholeMonths(this);
        check.That(EurPerMwh is null != Gas is null, "eurPerMwh", "give either 'eurPerMwh' or 'gas'.");
        check.Within("eurPerMwh", EurPerMwh, 0, 10_000);
        check.That(
            Gas is null || Until is not null,
            "until",
            "a gas price holds for a stated time. Give 'until', so that no later month is settled on it by oversight.");
        check.Add(Gas?.Faults().Select(fault => fault with { Where = $"gas.{fault.Where}" }) ?? []);
    }
}

/// <summary>Art. 22: the operator's fee, for one scheme or for all that have none of their own.</summary>
public sealed record Fee : RegistryEntry
{
    internal const string EveryScheme = "all";

    public Scheme? Scheme { get; init; }

    public required decimal EurPerMwh { get; init; }

    public override (EntryKind Kind, string Subject) Identify() => (EntryKind.Fee, Scheme?.ToWord() ?? EveryScheme);

    internal override void Check(EntryCheck check)
    {
        check.WholeMonths(this);
        check.Within("eurPerMwh", EurPerMwh, 0, 1000);
    }
}
