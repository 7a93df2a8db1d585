using System.Text.Json;
using Cogeneration.Core.Calendar;
using Cogeneration.Metering.Configuration;
using Cogeneration.Simulator;
using Cogeneration.Terminal;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Edge.Tests.Commissioning;

public sealed class CommissioningTests : IDisposable
{
    readonly FakeTimeProvider clock = new(new DateTimeOffset(2026, 3, 4, 8, 0, 0, TimeSpan.Zero));
    readonly TempFolder folder = new();
    readonly SimulatedPlant simulated;
    readonly string yaml;
    readonly string plant;

    public CommissioningTests()
    {
        simulated = new SimulatedPlant(PlantModel.GasEngine(), clock);
        yaml = simulated.PlantYaml("CHP-02", simulated.ServeTcp()).Replace("timeout: 1s", "timeout: 30s");
        plant = folder.Write("plant.yaml", yaml);
    }

    public void Dispose()
    {
        simulated.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task A_failed_point_is_null_and_never_zero()
    {
        simulated.Faults.Add(new MeterFault("heat", FaultKind.NotAvailable, clock.Now()));
        var outcome = await EdgeCommand.Run("read", plant, "--json");
        var values = JsonSerializer.Deserialize<Dictionary<string, decimal?>>(outcome.Out)!;
        Assert.Equal(["heat_kwh", "supply_c", "return_c"], values.Where(point => point.Value is null).Select(point => point.Key));
        Assert.InRange(values["gas_bar"]!.Value, 3.9m, 4.1m);
        Assert.Equal(ExitCode.Done, outcome.ExitCode);
    }

    [Fact]
    public async Task The_table_shows_wire_address_raw_words_value_fault_and_serial_number()
    {
        simulated.Faults.Add(new MeterFault("heat", FaultKind.OutOfRange, clock.Now()));
        var table = (await EdgeCommand.Run("read", plant)).Out;
        Assert.Matches(@"return_c +heat +holding 8 \(0x0008\) +C61C 3C00 +-9999 +degC +outside its range, 0 to 180", table);
        Assert.Matches("Serial number of generator +1284417", table);
    }

    [Fact]
    public async Task A_live_table_polls_again_until_it_is_stopped()
    {
        using var stop = new CancellationTokenSource();
        var screen = new CountingWriter();
        var running = EdgeProgram.RunAsync(["read", plant, "--every", "10ms"], new Surroundings(screen, TextWriter.Null, TimeProvider.System), stop.Token);
        await Eventually.True(() => screen.Headings >= 2);
        await stop.CancelAsync();
        Assert.Equal(ExitCode.Done, await running);
    }

    [Theory]
    [InlineData("--meter", "gas")]
    [InlineData("--address", "1")]
    public async Task One_register_is_shown_in_every_type_and_order_that_the_meter_gives(string flag, string which)
    {
        var table = (await EdgeCommand.Run("read", plant, flag, which, "--register", "0x6C")).Out;
        Assert.Matches(@"uint32 +\d+ +4471208 +\d+ +\d+", table);
        Assert.DoesNotContain("float64", table);
    }

    [Fact]
    public async Task Scan_lists_the_addresses_that_answer_before_any_meter_is_configured()
    {
        var outcome = await EdgeCommand.Run("scan", folder.Write("buses.yaml", yaml[..yaml.IndexOf("meters:", StringComparison.Ordinal)]), "--bus", "rs485", "--timeout", "30s");
        Assert.Equal(["1", "2", "3"], outcome.Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line[..3].Trim()));
    }

    [Fact]
    public async Task Check_lists_every_fault_and_prints_no_result()
    {
        var outcome = await EdgeCommand.Run("check", folder.Write("bad.yaml", yaml.Replace("poll:", "pol:").Replace("* lhv", "* lvh")));
        Assert.Equal((ExitCode.Refused, ""), (outcome.ExitCode, outcome.Out));
        Assert.Matches(@"(?s)^error: .*bad.yaml, line \d+, quantities.fc: .*'lhv'\?\nerror: .*bad.yaml, line 4, pol: .*Did you mean 'poll'\?\n$", outcome.Error.ReplaceLineEndings("\n"));
    }

    [Fact]
    public async Task Check_fails_on_a_swapped_meter_only_when_asked_to_poll()
    {
        Assert.Contains("Every meter answers", (await EdgeCommand.Run("check", plant, "--meters")).Out);
        simulated.Faults.Add(new MeterFault("generator", FaultKind.WrongSerial, clock.Now()));
        Assert.Equal(ExitCode.Done, (await EdgeCommand.Run("check", plant)).ExitCode);
        var outcome = await EdgeCommand.Run("check", plant, "--meters");
        Assert.Equal(ExitCode.Refused, outcome.ExitCode);
        Assert.Contains("its serial number is 1284418, not 1284417", outcome.Error);
    }

    [Fact]
    public async Task A_user_adds_a_profile_by_saving_a_file_beside_the_plant()
    {
        folder.Write("profiles/mine.yaml", (await EdgeCommand.Run("profiles", "abb-a-b-series")).Out.Replace("two-sources", "hardware"));
        var own = folder.Write("own.yaml", yaml.Replace("abb-a-b-series", "mine"));
        Assert.Equal(PlantFile.Parse(yaml), PlantFile.Parse((await EdgeCommand.Run("check", own, "--resolved")).Out));
        Assert.Matches("mine +ABB A and B series +hardware", (await EdgeCommand.Run("profiles", "--plant", own)).Out);
    }

    [Theory]
    [InlineData(ExitCode.Refused, "Did you mean 'heat'?", "read", "--meter", "haet")]
    [InlineData(ExitCode.Refused, "one below the manual's number", "read", "--meter", "heat", "--register", "21")]
    [InlineData(ExitCode.Refused, "Did you mean 'rs485'?", "scan", "--bus", "rs-485")]
    [InlineData(ExitCode.Refused, "no address answered", "scan", "--from", "9", "--to", "10")]
    [InlineData(ExitCode.WrongUsage, "either --meter or --address", "read", "--register", "1")]
    [InlineData(ExitCode.WrongUsage, "from 0 to 255", "scan", "--to", "256")]
    public async Task A_mistake_on_the_command_line_is_explained(int exitCode, string message, string command, params string[] flags)
    {
        var outcome = await EdgeCommand.Run([command, plant, .. flags]);
        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(message, outcome.Error);
    }

    sealed class CountingWriter : StringWriter
    {
        int headings;

        public int Headings => Volatile.Read(ref headings);

        public override void WriteLine(string? value) => Interlocked.Add(ref headings, value?.StartsWith("CHP-02 at", StringComparison.Ordinal) == true ? 1 : 0);
    }
}
