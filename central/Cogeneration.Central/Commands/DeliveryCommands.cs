using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Operations;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Storage;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

/// <summary>What one unit's edge has delivered.</summary>
static class DeliveryCommands
{
    const int Recent = 10;

    public static Command Show(Surroundings around)
    {
        var unit = CentralOptions.Unit();
        return new Command("show", "Shows one edge, with its latest findings and refusals.") { unit }.OnInstallation(around, (parsed, central, actor) =>
        {
            var edge = Enrolled(central, parsed.GetValue(unit)!);
            var missing = PlantRecords.Missing(central, actor, edge.Unit).Take(Recent).Select(run => run.First == run.Last ? $"{run.First}" : $"{run.First} to {run.Last}");
            around.Facts(
                ("Unit", edge.Unit),
                ("Key", edge.KeyRevoked ? $"{edge.KeyId}, revoked" : edge.KeyId),
                ("Certificate until", edge.CertificateUntil.ToAthensText()),
                ("Sealed until", edge.SealedUntil?.ToAthensText() ?? "no seal"),
                ("Last contact", edge.LastContact?.ToAthensText() ?? "never"),
                ("Last file", $"{edge.LastSequence}"),
                ("Missing files", edge.MissingFiles == 0 ? "none" : $"{edge.MissingFiles}: {string.Join(", ", missing)}"),
                ("Held files", edge.HeldFiles == 0 ? "none" : $"{edge.HeldFiles}. If the edge was restored from a backup, run 'cogen-central edge accept {edge.Unit}'."),
                ("Messages waiting", $"{edge.WaitingMessages}"));
            var findings = PlantRecords.Findings(central, actor, edge.Unit, new Page(Take: Recent)).Select(finding => (finding.At, Kind: finding.Kind.ToWord(), finding.Detail));
            var refusals = PlantRecords.Receipts(central, actor, edge.Unit, new Page(Take: 1000)).Where(receipt => receipt.Cause is not null).Take(Recent)
                .Select(receipt => (receipt.At, Kind: "refused", Detail: receipt.Cause!));
            if (findings.Concat(refusals).Reverse().OrderBy(row => row.At).ToList() is { Count: > 0 } rows)
            {
                around.Table(["When", "What", "Detail"], rows.Select(row => new[] { row.At.ToAthensText(), row.Kind, row.Detail }));
            }
        });
    }

    public static Command Files(Surroundings around)
    {
        var (unit, last, json) = (CentralOptions.Unit(), Last(), CentralOptions.Json());
        var month = CentralOptions.MonthOption("Only the monthly files of this month.");
        var output = new Option<string>("--out") { Description = "Also save the listed files and their receipts in this folder.", HelpName = "DIR" };
        return new Command("files", "Lists a unit's files.") { unit, month, last, output, json }.OnInstallation(around, (parsed, central, actor) =>
        {
            var files = PlantRecords.Files(central, actor, Enrolled(central, parsed.GetValue(unit)!).Unit, new Page(Take: parsed.GetValue(last)), parsed.GetValue(month));
            if (parsed.GetValue(output) is { } folder)
            {
                foreach (var file in files)
                {
                    // A restored edge uses a number twice.
                    var isTwin = files.Any(other => other.Sequence == file.Sequence && other.Id < file.Id);
                    var (signed, receipt) = (SignedStore.Download(central, actor, file.Hash), SignedStore.Download(central, actor, file.Receipt));
                    WholeFile.Write(Path.Combine(folder, isTwin ? Path.ChangeExtension(signed.Name, $"{file.Hash[..8]}.xml") : signed.Name), signed.Bytes);
                    WholeFile.Write(Path.Combine(folder, receipt.Name), receipt.Bytes);
                }
            }

            Print(around, parsed.GetValue(json), files, [">File", "Kind", ">Hours", "Received", "State", "Software", "Hash"], file =>
                [$"{file.Sequence}", file.Month?.ToString() ?? "interim", $"{file.HourCount}", file.ReceivedAt.ToAthensText(), file.State.ToWord(), file.Software, file.Hash[..16]]);
        });
    }

    public static Command Events(Surroundings around)
    {
        var (unit, last, json) = (CentralOptions.Unit(), Last(), CentralOptions.Json());
        return new Command("events", "Lists the event log that a unit's files carried.") { unit, last, json }.OnInstallation(around, (parsed, central, actor) =>
        {
            var events = PlantRecords.Events(central, actor, Enrolled(central, parsed.GetValue(unit)!).Unit, new Page(Take: parsed.GetValue(last)));
            Print(around, parsed.GetValue(json), events, [">Entry", "When", "Kind", "Detail"], entry => [$"{entry.Sequence}", entry.At.ToAthensText(), entry.Kind, entry.Detail]);
        });
    }

    internal static UnitDelivery Enrolled(Installation central, string unit) =>
        central.Database.Read(sql => DeliveryOverview.Of(sql, MarketMonth.Containing(sql.Now), unit)) is [var edge]
            ? edge
            : throw new NotFoundException($"unit '{unit}' has no enrolled edge. See 'cogen-central edge list'.");

    internal static void Print<T>(Surroundings around, bool json, IReadOnlyList<T> newestFirst, string[] headings, Func<T, string?[]> cells)
    {
        if (json)
        {
            around.Out.WriteLine(Json.WriteIndented(newestFirst));
        }
        else
        {
            around.Table(headings, newestFirst.Reverse().Select(cells));
        }
    }

    static Option<int> Last() => new("--last") { Description = $"How many, up to {Page.MaxTake}.", DefaultValueFactory = _ => 50 };
}
