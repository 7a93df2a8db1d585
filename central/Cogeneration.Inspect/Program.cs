using Cogeneration.Inspect;
using Cogeneration.Terminal;

return await InspectProgram.RunAsync(args, Surroundings.OfProcess());
