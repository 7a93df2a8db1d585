using Cogeneration.Core.Quantities;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Inspect.Tests.Bundles;

/// <summary>Substitutes, and months that are settled again.</summary>
public sealed class RepairTests : IDisposable
{
    static readonly CaseRun Engine = CaseRun.Engine;
    static readonly CaseRun Corrected = Engine with
    {
        Id = "2",
        Previous = "1",
        Inputs = Engine.Inputs with { Terms = Engine.Inputs.Terms with { FeeEurPerMwh = 1 } },
        Complete = document => document with { Kind = RunKind.Corrective, AlreadyIssuedEur = Engine.NetEur, CarriedForward = true },
    };

    readonly Desk desk = new();

    static SubstituteMark Mark =>
        new(Engine.Inputs.Hours[10].Start, "ec", Kwh(10), Rounding.To((Kwh(9) + Kwh(11)) / 2, 3), SubstituteMethod.Neighbours, "spike", "clerk", "approver");

    static Correction Correction => new(Engine.Month, RunKind.Corrective, "2", Engine.NetEur, Corrected.NetEur, []);

    [Fact]
    public async Task A_substitute_is_applied_before_recomputing_and_noted_where_the_signed_file_does_not_give_it()
    {
        var documented = Engine with { Substitutes = [Mark with { Method = SubstituteMethod.Documented, Kwh = 900_000 }] };
        Assert.NotEqual(Engine.NetEur, documented.NetEur);

        (await desk.Verify((Engine with { Substitutes = [Mark] }).Zip())).IsVerified("passed Substitutes");
        (await desk.Verify((Engine with { Substitutes = [Mark with { Kwh = Mark.Kwh + 1 }] }).Zip())).IsVerified("its method gives");
        (await desk.Verify(documented.Zip())).IsVerified("1 substitute cannot be derived from the signed file alone");
    }

    [Fact]
    public async Task A_substitute_must_keep_the_original_have_a_second_name_and_be_on_the_statement()
    {
        Task<Outcome> With(SubstituteMark mark) => desk.Verify((Engine with { Substitutes = [mark] }).Zip());

        (await With(Mark with { OriginalKwh = 1 })).Fails("gives the original as 1.000 kWh");
        (await With(Mark with { ApprovedBy = "Clerk " })).Fails("no second person approved it");
        (await With(Mark with { Start = Engine.Month.End })).Fails("no such hour");
        (await desk.Verify((Engine with { Substitutes = [Mark], Complete = document => document with { Substitutes = [] } }).Zip()))
            .Fails("substitutes: the statement says a list of 0");
    }

    [Fact]
    public async Task The_amount_issued_before_a_corrective_run_is_recomputed_too()
    {
        CaseRun Stating(decimal issued) => Corrected with { Complete = document => document with { Kind = RunKind.Corrective, AlreadyIssuedEur = issued } };

        (await desk.Verify(Stating(Engine.NetEur).Zip(Engine))).IsVerified("issued before", "2 runs");
        (await desk.Verify(Stating(Engine.NetEur + 0.01m).Zip(Engine))).Fails("alreadyIssuedEur");
        (await desk.Verify(Stating(Engine.NetEur).Zip())).Fails("holds no such earlier run");
    }

    [Fact]
    public async Task A_correction_on_a_later_statement_is_recomputed_from_both_its_runs()
    {
        var month = Engine.Month.Next;
        var hours = month.Hours().Select(start => Engine.Inputs.Hours[10] with { Start = start });
        var inputs = Engine.Inputs with { Terms = Engine.Inputs.Terms with { Month = month }, Hours = [.. hours] };
        var next = CaseRun.Signed(inputs, Engine.Edge, Engine.Seal, after: Engine.File) with { Id = "3" };
        CaseRun Carrying(params Correction[] corrections) => next with { Complete = document => document with { Corrections = corrections } };
        var falsified = Engine with { Inputs = Engine.WithMoreElectricity() };

        (await desk.Verify(Carrying(Correction).Zip(Corrected, Engine))).IsVerified("1 correction", "3 runs");
        (await desk.Verify(Carrying(Correction with { CorrectedEur = Correction.CorrectedEur + 0.01m }).Zip(Corrected, Engine))).Fails("corrections[1].correctedEur", "totalEur");
        (await desk.Verify(Carrying(Correction with { PreviousEur = falsified.NetEur }).Zip(Corrected, falsified))).Fails("corrections[1].previousEur", "runs/1/statement.json");
        (await desk.Verify(Carrying(Correction, Correction).Zip(Corrected, Engine))).Fails("more than once");
        (await desk.Verify(Carrying(Correction).Zip(Corrected with { Complete = document => document }, Engine))).Fails("did not carry forward");
        (await desk.Verify(Carrying(Correction).Zip())).Fails("from run 2, and the bundle holds no such other run");
    }

    public void Dispose() => desk.Dispose();

    static decimal Kwh(int hour) => Engine.Inputs.Hours[hour].Find("ec")!.Kwh;
}
