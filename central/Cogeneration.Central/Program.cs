using Cogeneration.Central;
using Cogeneration.Terminal;

return await CentralProgram.RunAsync(args, Surroundings.OfProcess());
