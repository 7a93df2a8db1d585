using Cogeneration.Core.Faults;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Settlement.Schemes;

/// <summary>One way of paying a unit. A new scheme is a subclass, a member of <see cref="Scheme"/> and a line in <see cref="Of"/>.</summary>
public abstract class SchemeRules
{
    /// <summary>Said to a unit that the Code admits and we cannot settle.</summary>
    public const string AutoproducerLimit =
        "autoproducers cannot be settled. The Code admits them, but this program lacks their rule (Ministerial Decision 749/2012): the limit is ours.";

    private protected SchemeRules()
    {
    }

    public abstract Phrase Title { get; }

    /// <summary>Whether the scheme needs the results of the exchange and the transmission operator for each period.</summary>
    public abstract bool SettlesByPeriod { get; }

    /// <summary>The keys of terms.yaml that the scheme takes besides the common ones.</summary>
    internal abstract IReadOnlyList<string> TermKeys { get; }

    public static SchemeRules Of(Scheme scheme) => scheme switch
    {
        Scheme.Dispatchable => new DispatchableScheme(),
        Scheme.FixedTariff => new FixedTariffScheme(),
        Scheme.Premium => new PremiumScheme(),
        _ => throw new ArgumentOutOfRangeException(nameof(scheme)),
    };

    /// <summary>What is wrong with the terms, or absent from them. Each fault names its key.</summary>
    public IEnumerable<Fault> Faults(Terms terms) => TermsCheck.Faults(terms).Concat(Lacking(terms).Select(Missing));

    internal abstract SettledMonth Settle(MonthInputs inputs, FaultList faults);

    private protected static Fault Missing(string key) => new(key, $"'{key}' is missing, and this scheme needs it. Give it a value.");

    private protected abstract IEnumerable<string> Lacking(Terms terms);
}
