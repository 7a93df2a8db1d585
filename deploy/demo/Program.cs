using Cogeneration.Demo;
using Cogeneration.Terminal;

return await DemoProgram.RunAsync(args, Surroundings.OfProcess());
