using System.Text.RegularExpressions;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Readings;
using Cogeneration.Polling;
using Cogeneration.Simulator;
using Cogeneration.Terminal;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Modbus.Tests.Simulator;

public class ProgramTests
{
    readonly FakeTimeProvider clock = new(new DateTimeOffset(2026, 3, 4, 8, 0, 0, TimeSpan.Zero));

    async Task<Outcome> Run(params string[] args)
    {
        var (output, error) = (new StringWriter(), new StringWriter());
        return new Outcome(await SimulatorProgram.RunAsync(args, new Surroundings(output, error, clock)), output.ToString(), error.ToString());
    }

    [Fact]
    public async Task Mbpoll_reads_the_simulator_over_tcp()
    {
        var mbpoll = Peer.Program("mbpoll", "mbpoll");
        using var simulated = new SimulatedPlant(PlantModel.CombinedCycle(), clock);
        var port = $"{simulated.ServeTcp()}";
        Task<Outcome> Ask(params string[] what) => ChildProcess.Run(mbpoll, ["-m", "tcp", "-p", port, "-0", "-1", "-B", "-o", "10", .. what, "127.0.0.1"]);
        Assert.Matches(@"\[129\]:\s+540122087", (await Ask("-a", "2", "-t", "4:int", "-r", "129")).Out);
        Assert.Matches(@"\[4\]:\s+1[12]\.\d+\s+\[6\]:\s+2[23]\d\.", (await Ask("-a", "3", "-t", "4:float", "-r", "4", "-c", "2")).Out);
        Assert.Contains("Illegal data address", (await Ask("-a", "3", "-t", "4", "-r", "5")).Error);
    }

    [Fact]
    public async Task Mbpoll_reads_the_simulator_over_a_serial_line()
    {
        var mbpoll = Peer.Program("mbpoll", "mbpoll");
        using var folder = new TempFolder();
        using var cable = await PtyPair.Plug(folder);
        using var simulated = new SimulatedPlant(PlantModel.GasEngine(), clock);
        simulated.ServeRtu(new SerialLine(cable.Far, 19_200));
        var outcome = await ChildProcess.Run(mbpoll, "-m", "rtu", "-P", "none", "-0", "-1", "-o", "10", "-a", "1", "-t", "4:int", "-r", "108", cable.Near);
        Assert.Matches(@"\[108\]:\s+4471208", outcome.Out);
    }

    [Fact]
    public async Task Faults_come_from_flags_and_from_a_file_while_it_runs()
    {
        using var folder = new TempFolder();
        using var stop = new CancellationTokenSource();
        var output = new StringWriter();
        var guarded = TextWriter.Synchronized(output);
        string Port()
        {
            lock (guarded)
            {
                return Regex.Match(output.ToString(), @"127\.0\.0\.1:(\d+)").Groups[1].Value;
            }
        }

        string[] args = ["--tcp", "0", "--fault", "generator:wrong-serial", "--fault-file", folder.PathOf("faults")];
        var serving = SimulatorProgram.RunAsync(args, new Surroundings(guarded, TextWriter.Null, clock), stop.Token);
        await Eventually.True(() => Port().Length > 0);
        using var poller = new PlantPoller(PlantFile.Parse((await Run("yaml", "--tcp", Port())).Out), clock);
        Task Shows(ReadingStatus gas) => Eventually.True(() => poller.PollOnce() is [var first, { Status: ReadingStatus.WrongSerial }, ..] && first.Status == gas);

        await Shows(ReadingStatus.Good);
        folder.Write("faults", "# on demand\r\nnonsense\r\nGas:status\r\ngas:status\r\n");
        await Shows(ReadingStatus.MeterFault);
        folder.Write("faults", "");
        await Shows(ReadingStatus.Good);
        await stop.CancelAsync();
        Assert.Equal(ExitCode.Done, await serving);
    }

    [Theory]
    [InlineData("stem:silent", "Did you mean 'steam'?")]
    [InlineData("steam:silnt", "Did you mean 'silent'?")]
    [InlineData("steam:silent+soon", "not a length of time")]
    [InlineData("steam", "METER:KIND")]
    public async Task A_mistyped_fault_is_refused(string fault, string message)
    {
        var outcome = await Run("--tcp", "0", "--fault", fault);
        Assert.Equal(ExitCode.Refused, outcome.ExitCode);
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public async Task The_truth_is_a_row_for_each_hour()
    {
        var lines = (await Run("truth", "--from", "2026-03-19T01:00Z", "--to", "2026-03-19T03:00Z")).Out.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(3, lines.Length);
        Assert.StartsWith("2026-03-19T02:00:00Z,0,0,0,0,10.", lines[2]);
    }
}
