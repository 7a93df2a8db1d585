using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Operations.Registry;
using Cogeneration.Settlement.Efficiencies;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class EligibilityCommands
{
    public static Command Annex(Surroundings around)
    {
        var unit = CentralOptions.Unit();
        var step = CentralOptions.Word<AnnexStep>("STEP");
        var reference = new Option<string>("--reference") { Description = "Which annex, where the unit has several." };
        var day = CentralOptions.DateOption("--on", "The day of the step. Default: today.");
        var note = new Option<string>("--note") { Description = "Such as the decision's protocol number." };
        var command = new Command("annex", "Records a step in the review of a technical annex.") { unit, step, reference, day, note };
        return command.OnInstallation(around, (parsed, central, actor) =>
        {
            var happening = new AnnexEvent { On = parsed.GetValue(day) ?? central.Today, Step = parsed.GetValue(step), Note = parsed.GetValue(note) };
            var annex = Registrar.RecordAnnexEvent(central, actor, parsed.GetRequiredValue(unit), parsed.GetValue(reference), happening);
            var standing = annex.StandingOn(central.Today);
            around.Facts(
                ("Annex", annex.Reference), ("State", standing.ToString()),
                ("Decide by", standing.DecisionDueOn?.ToIsoText()), ("Set the routine up by", standing.RoutineDueOn?.ToIsoText()));
        });
    }

    public static Command Eligible(Surroundings around)
    {
        var (unit, month) = (CentralOptions.Unit(), CentralOptions.Month());
        var command = new Command("eligibility", "Lists what a unit lacks to be settled for a month.") { unit, month };
        return command.OnInstallation(around, (parsed, central, actor) =>
        {
            var (code, settled) = (parsed.GetRequiredValue(unit), parsed.GetValue(month));
            var registry = Registries.OfUnit(central, actor, code);
            var eligibility = Eligibility.Of(registry, code, settled);
            around.Out.WriteLine(
                $"{code} {(eligibility.IsEligible ? "can" : "cannot")} be settled for {settled}, as a {eligibility.Unit.Scheme.ToWord()} unit.");
            if (!eligibility.IsEligible)
            {
                around.Table(["Lacking", "Key"], eligibility.Lacks.Select(lack => new[] { lack.What.English, lack.Key }));
            }

            foreach (var warning in Eligibility.Warnings(registry, code, settled))
            {
                around.Error.WriteLine($"warning: {warning.English}");
            }

            return eligibility.IsEligible ? ExitCode.Done : ExitCode.Refused;
        });
    }

    public static Command Efficiencies(Surroundings around)
    {
        var (unit, month) = (CentralOptions.Unit(), CentralOptions.Month());
        var command = new Command("efficiencies", "Proposes a unit's reference efficiencies from the EU tables.") { unit, month };
        return command.OnInstallation(around, (parsed, central, actor) =>
        {
            var (code, settled) = (parsed.GetRequiredValue(unit), parsed.GetValue(month));
            var registry = Registries.OfUnit(central, actor, code);
            var design = registry.Nearest<Unit>(code, settled.LastDay)!.Design
                ?? throw new RefusedException(code, "the unit has no 'design'. Enter its year of construction, fuels, kind of heat and voltage.");
            var proposed = ReferenceEfficiencies.Propose(design, settled);
            var certified = registry.On<CertifiedRoutine>(code, settled.FirstDay);
            around.Table(["Constant", ">EU tables", ">Certified"],
            [
                ["referenceElectrical", proposed.Electrical.Fixed(5), certified?.ReferenceElectrical.Fixed(5)],
                ["referenceHeat", proposed.Heat.Fixed(5), certified?.ReferenceHeat.Fixed(5)],
            ]);
            foreach (var note in proposed.Notes.Concat(Eligibility.Warnings(registry, code, settled)))
            {
                around.Out.WriteLine(note.English);
            }
        });
    }
}
