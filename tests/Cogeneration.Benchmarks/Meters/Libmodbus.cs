using System.Globalization;
using Cogeneration.Testing;

namespace Cogeneration.Benchmarks.Meters;

/// <summary>A libmodbus server on loopback ports, and libmodbus's client, compiled from peer.c.</summary>
sealed class Libmodbus(string program, ChildProcess server) : IDisposable
{
    public IReadOnlyList<int> Ports { get; } = [.. server.Out.Split(' ').Select(port => int.Parse(port, CultureInfo.InvariantCulture))];

    public static async Task<Libmodbus> Serve(TempFolder folder, int ports)
    {
        var program = folder.PathOf("peer");
        Peer.Require(Directory.Exists("/usr/include/modbus"), "libmodbus-dev");
        Succeeded(await ChildProcess.Run(Peer.Program("cc", "gcc"), "-O2", "-o", program, Repository.PathOf("tests", "Cogeneration.Benchmarks", "Meters", "peer.c"), "-lmodbus"));
        var server = ChildProcess.Start(program, "serve", $"{ports}");
        await Eventually.True(() => server.Out.Length > 0);
        return new Libmodbus(program, server);
    }

    public async Task<double> RoundTripsPerSecond(int count) =>
        count / double.Parse(Succeeded(await ChildProcess.Run(program, "ask", $"{Ports[0]}", $"{count}")), CultureInfo.InvariantCulture);

    public void Dispose() => server.Dispose();

    static string Succeeded(Outcome outcome) => outcome.ExitCode == 0 ? outcome.Out : throw new InvalidOperationException($"The libmodbus peer failed. {outcome.Error}");
}
