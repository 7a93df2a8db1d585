using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Repairs;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Operations.Repairs;

/// <summary>Works out the values that a request asks for.</summary>
static class Proposals
{
    /// <summary>Far above any plant, to catch Wh typed for kWh.</summary>
    const decimal KwhPerInstalledMw = 50_000;

    static readonly string[] Quantities = [SecondaryQuantity.Fuel, SecondaryQuantity.Electricity, SecondaryQuantity.UsefulHeat, SecondaryQuantity.FullCondensing];

    /// <summary>At least one, without ids.</summary>
    public static List<Substitute> For(Sql sql, Actor actor, SubstituteRequest request)
    {
        var month = MarketMonth.Containing(request.Start);
        var data = new MonthUnderCheck(sql, request.Unit, month);
        var reason = Checked(request, month, data);
        var signed = data.Plant!.Hours;
        IReadOnlyList<SecondaryHour> before = [.. PlantHours.Live(sql, request.Unit, month.Plus(-2)), .. data.History];
        var findings = DataChecks.Run(data.ToCheck(signed))
            .Concat(DataChecks.Run(new CheckedHours(before, data.InstalledMw, data.MaxOverallEfficiency)));
        var methods = new Substitution([.. before, .. signed, .. PlantHours.Live(sql, request.Unit, month.Next).Take(1)], [.. findings]);
        var taken = Substitutes.OfMonth(sql, request.Unit, month)
            .Where(earlier => earlier.Decision is null or Decision.Approved && earlier.Fits(signed))
            .Select(earlier => (earlier.Start, earlier.Quantity)).ToHashSet();

        var (faults, proposals) = (new FaultList(), new List<Substitute>());
        foreach (var hour in signed.Where(hour => hour.Start >= request.Start).Take(request.Hours))
        {
            foreach (var name in request.Quantity is { } named
                ? [named]
                : data.Doubted(hour).Select(value => value.Name).Where(name => !taken.Contains((hour.Start, name))))
            {
                var original = hour.Find(name);
                var value = request.Kwh is { } kwh
                    ? new ProposedValue(kwh, SubstituteMethod.Documented, [])
                    : methods.Propose(hour.Start, name, request.Method);
                if (value is null)
                {
                    faults.Add(
                        $"{name} of {hour.Start.ToAthensText()}",
                        $"{request.Method?.ToWord() ?? "no method"} {(request.Method is null ? "has" : "lacks")} good values to work from. Make a documented entry.");
                    continue;
                }

                proposals.Add(new Substitute(
                    0, request.Unit, month, hour.Start, name, original?.Kwh, original?.Reliable ?? false,
                    value.Kwh, value.Method, reason, actor.Name, sql.Now)
                {
                    BasisJson = Json.Write(value.Basis),
                });
            }
        }

        faults.ThrowIfAny();
        return proposals.Count > 0
            ? proposals
            : throw new RefusedException(
                request.Start.ToAthensText(),
                "no value here is unreliable and without a substitute. To replace one all the same, name its quantity.");
    }

    static string Checked(SubstituteRequest request, MarketMonth month, MonthUnderCheck data)
    {
        var faults = new FaultList();
        void Require(bool holds, string where, string otherwise) => faults.AddRange(holds ? [] : [new Fault(where, otherwise)]);
        var left = (int)Math.Ceiling((month.End - request.Start).TotalHours);
        var reason = faults.Gather(() => TypedText.Note("reason", request.Reason));
        Require(
            data.Plant is not null, request.Unit, $"no monthly file for {month} has been accepted. Until then the plant may still revise the hour.");
        Require(request.Start == request.Start.StartOfHour(), "start", $"{request.Start.ToAthensText()} does not begin an hour.");
        Require(request.Hours >= 1 && request.Hours <= left, "hours", $"give 1 to {left}, which reaches the end of {month}.");
        Require(
            request.Quantity is null || Quantities.Contains(request.Quantity),
            "quantity",
            $"'{request.Quantity}' is not settled. {Spelling.Hint(request.Quantity ?? "", Quantities)}");
        Require(request.Kwh is null || request.Quantity is not null, "quantity", "say which quantity the documented value is for.");
        Require(
            request.Method is null || request.Method == SubstituteMethod.Documented == request.Kwh is not null,
            "kwh",
            "a value is given for a documented entry, and for no other method.");
        Require(
            !(request.Kwh < 0 || request.Kwh > data.InstalledMw * KwhPerInstalledMw),
            "kwh",
            $"give kWh from 0 to {(data.InstalledMw * KwhPerInstalledMw).Fixed(0)}.");
        faults.ThrowIfAny();
        return reason!;
    }
}
