using Cogeneration.Operations.Registry;

namespace Cogeneration.Web.Pages.Units;

sealed class TermsModel : UnitPage
{
    public Eligibility Eligibility { get; private set; } = null!;

    /// <summary>The entries that bear on the month.</summary>
    public IReadOnlyList<RecordedEntry> Entries { get; private set; } = [];

    protected override void Load()
    {
        Eligibility = Eligibility.Of(Registry, Code, Month);
        var day = Month.LastDay;
        RegistryEntry?[] inForce =
        [
            Unit, Registry.Nearest<Producer>(Unit.Producer, day), .. Registry.All<Annex>(Code),
            Registry.On<CertifiedRoutine>(Code, day), Registry.On<Tariff>(Code, day), Registry.FeeOn(Unit.Scheme, day),
        ];
        Entries = [.. Registry.Entries.Where(recorded => inForce.Contains(recorded.Entry))];
    }
}
