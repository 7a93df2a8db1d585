using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Reports.Statements;

namespace Cogeneration.Reports.Conformity;

public static class ConformanceText
{
    public static string Write(ConformanceResult result)
    {
        var summary = Block.Facts(
            "",
            ("Hours compared", $"{result.Hours}: {string.Join(", ", result.Verdicts.Select(count => $"{count.Hours} {count.Verdict.ToWord()}"))}"),
            ("Tolerance", $"{result.ToleranceMwh.Plain()} MWh of E_CHP, {result.ToleranceSaving.Plain()} of PESR_CHP"),
            ("E_CHP, theirs", $"{result.TheirChpMwh.Plain()} MWh"),
            ("E_CHP, ours", $"{result.OurChpMwh.Plain()} MWh"));
        var differences = new Block(
            "Hours that differ",
            [new("Hour", 22), new("Row", 6, true), new("Our verdict", 12), new("Their E_CHP", 15, true), new("Our E_CHP", 15, true),
                new("Their PESR_CHP", 15, true), new("Our PESR_CHP", 15, true)],
            [.. result.Differences.Select(hour => new BlockRow(
            [
                hour.Start.ToAthensText(), $"{hour.Line}", hour.Verdict.ToWord(), hour.TheirChpMwh.Fixed(6), hour.OurChpMwh.Fixed(6),
                hour.TheirSaving?.Fixed(6) ?? "–", hour.OurSaving?.Fixed(6) ?? "–",
            ]))]);
        var file = BlockRow.Plain(result.File);
        return result.Conforms
            ? BlockText.Write($"{file} conforms.", [summary])
            : BlockText.Write($"{file} does not conform in {result.Differences.Count} of {result.Hours} hours.", [summary, differences]);
    }
}
