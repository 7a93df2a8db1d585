using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Settlement.Schemes;

/// <summary>Art. 11: the unit sells in the markets, and its CHP energy earns the tariff less the market value, which may be negative.</summary>
sealed class PremiumScheme : MonthlyScheme
{
    public override Phrase Title => new("Premium", "Διαφορική προσαύξηση");

    public override Rate ChpRate(Terms terms) => new(
        new("Premium on CHP energy", "Διαφορική προσαύξηση ενέργειας ΣΗΘΥΑ"), "Art. 11", terms.TariffEurPerMwh - terms.MarketValueEurPerMwh,
        "(FiT − market value)", $"({terms.TariffEurPerMwh} − {terms.MarketValueEurPerMwh})", "marketValueEurPerMwh");

    /// <summary>Our reading: nothing also without an annex, where Art. 11.4 would pay a second time for what the markets have paid.</summary>
    public override Rate NonChpRate(Terms terms) =>
        new(new("Other energy, settled in the markets", "Λοιπή ενέργεια, εκκαθαρίζεται στις αγορές"), "Art. 11.5", 0, "0", $"0");
}
