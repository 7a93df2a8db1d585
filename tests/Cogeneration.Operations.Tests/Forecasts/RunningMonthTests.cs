using Cogeneration.Core.Calendar;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Forecasts;
using Cogeneration.Operations.Intake;

namespace Cogeneration.Operations.Tests.Forecasts;

public class RunningMonthTests
{
    [Fact]
    public void The_forecast_follows_the_interim_files_and_their_revisions()
    {
        using var test = new TestCentral().WithExamples();
        var central = test.Central.WithAuthority();
        var edge = central.Seal(central.Enrol("CHP-01", TestKeys.Rsa(4)));
        var start = new MarketMonth(2026, 4).Start;
        PlantIntake.Receive(central, edge.Unit, edge.Interim(edge.Hour(start, 41_000), edge.Hour(start + Instants.Hour, 1)).Bytes);
        PlantIntake.Receive(central, edge.Unit, edge.Interim(edge.Hour(start + Instants.Hour, 42_000)).Bytes);

        var forecast = RunningMonth.ForecastOf(central, TestCentral.ProducerOf("CHP-01"), "CHP-01");

        Assert.Equal((2, 83, 1, 0, true), (forecast.HoursCounted, forecast.ChpMwh, forecast.ChpShare, forecast.HeatToThresholdMwh, forecast.Provisional));
        Assert.Throws<NotFoundException>(() => RunningMonth.ForecastOf(central, TestCentral.ProducerOf("CHP-02"), "CHP-01"));
    }
}
