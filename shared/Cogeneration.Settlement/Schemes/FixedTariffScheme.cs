using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Settlement.Schemes;

/// <summary>Art. 11: CHP energy at the tariff, and the rest of the injection at the month's market price.</summary>
sealed class FixedTariffScheme : MonthlyScheme
{
    public override Phrase Title => new("Fixed tariff", "Σταθερή τιμή");

    public override Rate ChpRate(Terms terms) =>
        new(new("CHP energy at the tariff", "Ενέργεια ΣΗΘΥΑ στη σταθερή τιμή"), "Art. 11", terms.TariffEurPerMwh, "FiT", $"{terms.TariffEurPerMwh}");

    public override Rate NonChpRate(Terms terms) => new(
        new("Other energy at the market price", "Λοιπή ενέργεια στην τιμή αγοράς"), "Art. 11", terms.NonChpPriceEurPerMwh,
        "price", $"{terms.NonChpPriceEurPerMwh}", "nonChpPriceEurPerMwh");
}
