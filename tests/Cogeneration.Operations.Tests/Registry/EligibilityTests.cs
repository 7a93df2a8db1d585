using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Operations.Registry;

namespace Cogeneration.Operations.Tests.Registry;

public sealed class EligibilityTests : IDisposable
{
    static readonly MarketMonth March = new(2026, 3);

    readonly TestCentral test = new TestCentral().WithExamples();

    public void Dispose() => test.Dispose();

    [Fact]
    public void The_examples_are_eligible_with_the_threshold_of_their_technology()
    {
        var (large, small) = (Of("CHP-01").Terms!, Of("CHP-02").Terms!);

        Assert.Equal(
            (150m, 0.25m, 130m, 0.8m), (large.TariffEurPerMwh, large.FeeEurPerMwh, large.MaxChpMwhPerHour!.Value, large.Routine.ChpEfficiency));
        Assert.Equal((171.42m, true, 0.75m), (small.TariffEurPerMwh, small.AnnexApproved!.Value, small.Routine.ThresholdEfficiency));
    }

    [Fact]
    public void A_dispatchable_unit_with_no_papers_lacks_each_of_them()
    {
        var small = test.Entry<Unit>("CHP-02");
        test.Enter(new Unit
        {
            Code = "BARE",
            From = small.From,
            Name = "Bare",
            Producer = small.Producer,
            Scheme = Settlement.Inputs.Scheme.Dispatchable,
            Technology = Technology.GasTurbine,
            InstalledMw = 35,
        });

        Assert.Equal(
            [
                "contract", "attestations.technology", "attestations.gas-customer",
                "attestations.meters", "attestations.system-boundary", "installedMw", "grid",
                "technicalMinimumMw", "chpOutputMw", "investmentSubsidyEur",
                "productionLicence", "operatingLicence", "specialTerms", "exchangeRegistration",
                "transmissionRegistration", "annexes", "routines", "tariffs",
            ],
            Of("BARE").Lacks.Select(lack => lack.Key));
        Assert.Null(Of("BARE").Terms);
    }

    [Fact]
    public void A_licence_that_ends_in_the_month_is_lacking_for_the_days_after_it_until_its_renewal_is_entered()
    {
        var unit = test.Entry<Unit>("CHP-01");
        test.Enter(unit with { OperatingLicence = unit.OperatingLicence! with { Until = new LocalDate(2026, 3, 20) } });
        Assert.Equal("No operating licence from 2026-03-21 to 2026-03-31", Assert.Single(Of("CHP-01").Lacks).What.English);

        test.Enter(
            unit with { From = new LocalDate(2026, 3, 21), OperatingLicence = new Permit { Reference = "OL-2", From = new LocalDate(2026, 3, 21) } });
        Assert.Empty(Of("CHP-01").Lacks);
    }

    [Fact]
    public void An_attestation_counts_only_from_a_body_that_was_registered_when_it_gave_it()
    {
        test.Enter(test.Entry<CertificationBody>("EXAMPLE-INSPECTORS") with { Until = new LocalDate(2023, 10, 1) });

        Assert.Equal(5, Of("CHP-02").Lacks.Count(lack => lack.Key.StartsWith("attestations", StringComparison.Ordinal)));
    }

    [Fact]
    public void An_autoproducer_is_refused_as_a_limit_of_ours()
    {
        test.Enter(test.Entry<Producer>("EXAMPLE-GREENHOUSES") with { Kind = ProducerKind.Autoproducer });

        Assert.Contains("the limit is ours", Assert.Single(Of("CHP-02").Lacks).What.English);
    }

    [Fact]
    public void A_revoked_annex_stops_a_dispatchable_unit_and_leaves_a_small_one_to_be_settled_without()
    {
        var revoked = new AnnexEvent { On = new LocalDate(2026, 3, 31), Step = AnnexStep.Revoked };
        Registrar.RecordAnnexEvent(test.Central, TestCentral.Clerk, "CHP-01", null, revoked);
        Registrar.RecordAnnexEvent(test.Central, TestCentral.Clerk, "CHP-02", null, revoked);

        Assert.Equal("annexes", Assert.Single(Of("CHP-01").Lacks).Key);
        Assert.False(Of("CHP-02").Terms!.AnnexApproved);
    }

    [Fact]
    public void An_annex_is_approved_tacitly_after_thirty_days_without_a_query()
    {
        var annex = new Annex { Unit = "CHP-02", Reference = "TA-2", From = new LocalDate(2026, 1, 1) };
        var queried = annex with { Events = [new() { On = new(2026, 1, 31), Step = AnnexStep.Queried }, new() { On = new(2026, 3, 1), Step = AnnexStep.Answered }] };

        Assert.Equal(AnnexState.UnderReview, annex.StandingOn(new(2026, 1, 31)).State);
        Assert.Equal(
            (AnnexState.TacitlyApproved, new LocalDate(2026, 3, 18)),
            (annex.StandingOn(new(2026, 2, 1)).State, annex.StandingOn(new(2026, 2, 1)).RoutineDueOn!.Value));
        Assert.Equal(AnnexState.Queried, queried.StandingOn(new(2026, 2, 28)).State);
        Assert.Equal([false, true], new LocalDate[] { new(2026, 3, 31), new(2026, 4, 1) }.Select(day => queried.StandingOn(day).IsApproved));

        var late = annex with { Events = [new() { On = new(2026, 2, 1), Step = AnnexStep.Queried }] };
        Assert.Contains("tacitly approved since 2026-02-01", Assert.Throws<RefusedException>(() => test.Enter(late)).Message);
    }

    [Fact]
    public void A_gas_price_is_not_carried_past_its_month()
    {
        // 90 + (1 − 0.34/0.81)/0.38 · (45 + 0.37 · 70 · 0.38 − 26)
        Assert.Equal(134.0407m, Math.Round(Eligibility.Of(test.Central, TestCentral.Clerk, "CHP-02", new(2027, 1)).Terms!.TariffEurPerMwh, 4));
        Assert.Equal("tariffs", Assert.Single(Eligibility.Of(test.Central, TestCentral.Clerk, "CHP-02", new(2027, 2)).Lacks).Key);
    }

    [Fact]
    public void A_certified_efficiency_that_differs_from_the_tables_is_used_with_a_warning()
    {
        var entered = Registrar.Enter(test.Central, TestCentral.Clerk, test.Entry<CertifiedRoutine>("CHP-02") with { ReferenceHeat = 0.9m });

        Assert.Contains("the EU tables give 0.92", Assert.Single(Registrar.Warnings(test.Central, TestCentral.Clerk, entered)).English);
        Assert.Equal(0.9m, Of("CHP-02").Terms!.Routine.ReferenceHeat);
    }

    Eligibility Of(string unit) => Eligibility.Of(test.Central, TestCentral.Clerk, unit, March);
}
