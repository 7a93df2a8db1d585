using Cogeneration.Simulator;
using Cogeneration.Terminal;

return await SimulatorProgram.RunAsync(args, Surroundings.OfProcess());
