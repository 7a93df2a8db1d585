using System.Text.Json;

namespace Cogeneration.Edge.Tests.Commissioning;

public class PymodbusTests
{
    static readonly (string Type, int Register, decimal Value)[] Numbers =
    [
        ("int16", 0, -12_345), ("uint16", 1, 54_321), ("int32", 2, -1_234_567_890), ("uint32", 4, 3_456_789_012),
        ("int64", 6, -1_234_567_890_123_456_789), ("uint64", 10, 12_345_678_901_234_567_890), ("float32", 14, 1234.56m), ("float64", 16, -98_765.4321012345m),
    ];

    static readonly (string Name, string Settings, decimal? Value)[] Points =
    [
        .. from order in "ABCD CDAB BADC DCBA".Split(' ').Index()
           from number in Numbers
           select ($"{number.Type}_{order.Item}", $"table: holding, register: {(20 * order.Index) + number.Register}, type: {number.Type}, order: {order.Item}", number.Value),
        ("beyond", "table: holding, register: 80, type: uint16", null),
        ("scaled", "table: input, register: 1, type: uint16, scale: 0.001", 0.022m),
        .. Enumerable.Range(0, 10).Select(coil => ($"coil{coil}", $"table: coil, register: {coil}", (decimal?)(coil == 9 ? 1 : 0))),
        ("contact", "table: discrete, register: 0", 1),
    ];

    [Theory]
    [InlineData("tcp")]
    [InlineData("rtuOverTcp")]
    [InlineData("rtu")]
    public async Task Every_type_order_and_table_of_a_pymodbus_server_is_read(string kind)
    {
        var python = Peer.PythonWith("pymodbus", "python3-pymodbus");
        Peer.PythonWith("serial_asyncio", "python3-serial-asyncio");
        using var folder = new TempFolder();
        using var cable = kind == "rtu" ? await PtyPair.Plug(folder) : null;
        var port = Peer.FreePort();
        using var server = ChildProcess.Start(python, Repository.PathOf("tests", "Cogeneration.Edge.Tests", "Commissioning", "pymodbus_meter.py"), kind, cable?.Far ?? $"{port}");
        string Plant(string timeout) => folder.Write("plant.yaml", $$"""
            unit: T
            buses:
              line: { {{kind}}: "{{cable?.Near ?? $"127.0.0.1:{port}"}}", timeout: {{timeout}} }
            meters:
              meter:
                bus: line
                address: 5
                points: { {{string.Join(", ", Points.Select(point => $"{point.Name}: {{ {point.Settings} }}"))}} }
            """);
        await Eventually.True(async () => (await EdgeCommand.Run("scan", Plant("1s"), "--from", "5", "--to", "5", "--timeout", "1s")).ExitCode == 0);

        var outcome = await EdgeCommand.Run("read", Plant("30s"), "--json");

        Assert.Equal(Points.ToDictionary(point => point.Name, point => point.Value), JsonSerializer.Deserialize<Dictionary<string, decimal?>>(outcome.Out));
        Assert.Equal((0, "warning: beyond: exception 2, no such register"), (outcome.ExitCode, outcome.Error.Trim()));
    }
}
