using Cogeneration.Edge;
using Cogeneration.Terminal;

return await EdgeProgram.RunAsync(args, Surroundings.OfProcess());
