using Cogeneration.Terminal;

namespace Cogeneration.Edge.Tests.Commissioning;

static class EdgeCommand
{
    public static async Task<Outcome> Run(params string[] args)
    {
        var (output, error) = (new StringWriter(), new StringWriter());
        return new Outcome(await EdgeProgram.RunAsync(args, new Surroundings(output, error, TimeProvider.System)), output.ToString(), error.ToString());
    }
}
