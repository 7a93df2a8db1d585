using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;

namespace Cogeneration.Settlement.Inputs;

/// <summary>The market rows of a dispatchable unit, by period.</summary>
sealed class MarketMonthData
{
    readonly ExchangeRow?[][] auctions;
    readonly List<StepRow>?[] steps;

    /// <summary>Usable only if it added no fault.</summary>
    public MarketMonthData(MonthInputs inputs, FaultList faults)
    {
        var month = inputs.Terms.Month;
        var balancing = new MonthGrid<BalancingRow>(month, 15, Sources.Balancing, faults);
        foreach (var row in inputs.Balancing)
        {
            balancing.Put(row.Start, row);
        }

        Balancing = balancing.Complete();
        auctions = ByAuction(inputs.Exchange, month, faults);
        steps = ByPeriod(inputs.Steps, month, faults);
    }

    public BalancingRow[] Balancing { get; }

    public ExchangeRow DayAhead(int period) => auctions[(int)Auction.Dam][period]!;

    public ExchangeRow? Row(Auction auction, int period) => auctions[(int)auction][period];

    /// <summary>In step order.</summary>
    public List<StepRow>? Steps(int period) => steps[period];

    static ExchangeRow?[][] ByAuction(IReadOnlyList<ExchangeRow> rows, MarketMonth month, FaultList faults)
    {
        var grids = Array.ConvertAll(Enum.GetValues<Auction>(), _ => new MonthGrid<ExchangeRow>(month, 15, Sources.Exchange, faults));
        foreach (var row in rows)
        {
            if (row.Minutes is 15 or 60)
            {
                grids[(int)row.Market].Put(row.Start, row, row.Minutes / 15);
            }
            else
            {
                faults.Add(Sources.Exchange, $"the row of {row.Start.ToAthensText()} lasts {row.Minutes} minutes. Give 15 or 60.");
            }
        }

        grids[(int)Auction.Dam].Complete("day-ahead (DAM) row");
        return Array.ConvertAll(grids, grid => grid.Slots);
    }

    static List<StepRow>?[] ByPeriod(IReadOnlyList<StepRow> rows, MarketMonth month, FaultList faults)
    {
        var grid = new MonthGrid<List<StepRow>>(month, 15, Sources.Steps, faults);
        foreach (var row in rows.OrderBy(row => row.Step))
        {
            if (grid.IndexOf(row.Start) is >= 0 and var index)
            {
                var earlier = grid.Slots[index] ??= [];
                if (earlier.Count > 0 && earlier[^1].Step == row.Step && earlier.Exists(
                    other => (other.Direction, other.Step) == (row.Direction, row.Step)))
                {
                    faults.Add(Sources.Steps, $"step {row.Step} of {row.Start.ToAthensText()} is given twice. Keep one.");
                }

                earlier.Add(row);
            }
        }

        return grid.Slots;
    }
}
