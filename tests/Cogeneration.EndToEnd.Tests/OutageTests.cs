using Cogeneration.Demo;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Runs;
using Cogeneration.Settlement;
using Cogeneration.Settlement.Statements;
using Cogeneration.Simulator;

namespace Cogeneration.EndToEnd.Tests;

public class OutageTests
{
    [Fact]
    public async Task With_central_down_for_days_and_the_edge_restarted_in_mid_hour_the_statement_is_the_same()
    {
        var (calm, disturbed) = (await Settle(disturb: false), await Settle(disturb: true));

        Assert.Equal(calm.Inputs.Hours, disturbed.Inputs.Hours);
        Assert.Equal(calm.Statement, disturbed.Statement);
        Assert.Equal(7 * 24, disturbed.Hours.Count(hour => hour.Result.IsPaid));
    }

    /// <summary>The last week of March, over real sockets.</summary>
    static async Task<SettledMonth> Settle(bool disturb)
    {
        using var folder = new TempFolder();
        using var deadline = new CancellationTokenSource(Eventually.Deadline * 3);
        var (month, stop, keys) = (Story.March, deadline.Token, 0);
        var start = month.End - Duration.FromDays(7) - Duration.FromMinutes(30);
        await using var chain = new Chain(folder.PathOf("central"), start, newKey: () => TestKeys.Rsa(keys++));
        await chain.StartCentralAsync(stop);
        var plant = chain.Commission(ExampleRegistry.CombinedCycle, PlantModel.CombinedCycle(), new Pace(Duration.FromMinutes(15), Duration.FromHours(6)), folder.PathOf("edge"));
        await plant.DeliverAsync(stop);
        Importer.Import(chain.Central, Story.Clerk, [ExampleMarket.HeatingValues(plant.Unit, plant.Model, month.Hours()), .. ExampleMarket.Dispatch(plant.Unit, plant.Model, month, true)], stop: stop).ThrowIfRefused();
        await chain.SendWaitingAsync(plant.Unit);
        if (disturb)
        {
            await chain.RunUntilAsync(start + Duration.FromDays(1), stop);
            await chain.StopCentralAsync();
            await chain.RunUntilAsync(start + Duration.FromDays(3) + Duration.FromMinutes(7), stop);
            await plant.RestartAsync();
            await chain.RunUntilAsync(start + Duration.FromDays(5), stop);
            Assert.InRange(plant.Waiting, 15, 17);
            await chain.StartCentralAsync(stop);
        }

        await chain.RunUntilAsync(month.End + Duration.FromHours(12), stop);
        return RunLog.Settled(chain.Central, Story.Clerk, Runner.RunUnit(chain.Central, Story.Clerk, plant.Unit, month, RunKind.Initial).Id);
    }
}
