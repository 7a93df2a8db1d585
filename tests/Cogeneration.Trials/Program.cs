using System.CommandLine;
using Cogeneration.Terminal;
using Cogeneration.Trials;
using Cogeneration.Trials.Kills;
using Cogeneration.Trials.Simulation;

if (args is [HostedProgram.Verb, .. var hosted])
{
    return await HostedProgram.RunAsync(hosted);
}

var around = Surroundings.OfProcess();
var seed = new Option<int>("--seed") { Description = "The seed, or the first of them.", DefaultValueFactory = _ => 1, Recursive = true };
var count = new Option<int>("--count") { Description = "How many seeds, or kills.", DefaultValueFactory = _ => 1, Recursive = true };
var trace = new Option<string>("--keep") { Description = "Print each fault, and leave the data folders here.", HelpName = "DIR" };
var cluster = new Option<bool>("--cluster") { Description = "Two central processes on one PostgreSQL and one Mosquitto." };

var simulate = new Command("simulate", "The real edge and central in one process, under the faults that a seed gives.") { trace };
simulate.SetAction(given => Campaign.Run(given.GetValue(seed), given.GetValue(count), given.GetValue(trace), around.Out));

var kill = new Command("kill", "Real processes over real sockets, ended with SIGKILL again and again.") { cluster };
kill.SetAction(async (given, _) =>
{
    var result = await KillTrial.RunAsync(given.GetValue(seed), given.GetValue(count), given.GetValue(cluster));
    around.Out.WriteLine(result);
    return result.Breaches.Count == 0 ? ExitCode.Done : ExitCode.Refused;
});

var target = new Argument<string>("DIR");
var freeze = new Command("freeze", "Writes this version's stored formats as a fixture that later versions must open.") { target };
freeze.SetAction((given, stop) => Fixture.FreezeAsync(given.GetRequiredValue(target), stop));

return await CommandRunner.RunAsync(new RootCommand("Fault trials.") { seed, count, simulate, kill, freeze }, args, around, default);
