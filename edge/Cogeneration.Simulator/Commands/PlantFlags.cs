using System.CommandLine;
using System.Net;
using Cogeneration.Core.Faults;
using Cogeneration.Modbus;

namespace Cogeneration.Simulator.Commands;

/// <summary>Which plant, and where it is served. Every command takes these.</summary>
sealed class PlantFlags
{
    public const int DefaultPort = 1502;

    readonly Option<string> plant = new("--plant") { Description = "Which plant.", DefaultValueFactory = _ => "combined-cycle", Recursive = true };
    readonly Option<int> seed = new("--seed") { Description = "The same seed gives the same plant at the same time.", DefaultValueFactory = _ => 1, Recursive = true };
    readonly Option<ushort?> tcp = new("--tcp") { Description = $"The port for Modbus TCP: {DefaultPort} if no way is named, any free one with 0.", HelpName = "PORT", Recursive = true };
    readonly Option<ushort?> rtuOverTcp = new("--rtu-over-tcp") { Description = "The port for RTU frames over TCP.", HelpName = "PORT", Recursive = true };
    readonly Option<string?> rtu = new("--rtu") { Description = "The serial device for Modbus RTU, with no parity and two stop bits.", HelpName = "DEVICE", Recursive = true };
    readonly Option<int> baud = new("--baud") { Description = "Of the serial device.", DefaultValueFactory = _ => 19_200, Recursive = true };
    readonly Option<string> listen = new("--listen") { Description = "The address of the ports.", DefaultValueFactory = _ => "127.0.0.1", HelpName = "ADDRESS", Recursive = true };

    public PlantFlags(Command root)
    {
        plant.AcceptOnlyFromAmong("combined-cycle", "gas-engine");
        Array.ForEach<Option>([plant, seed, tcp, rtuOverTcp, rtu, baud, listen], root.Options.Add);
    }

    public PlantModel Model(ParseResult given) =>
        given.GetValue(plant) == "gas-engine" ? PlantModel.GasEngine(given.GetValue(seed)) : PlantModel.CombinedCycle(given.GetValue(seed));

    public int? Tcp(ParseResult given) => given.GetValue(tcp) ?? (RtuOverTcp(given) is null && Line(given) is null ? DefaultPort : null);

    public int? RtuOverTcp(ParseResult given) => given.GetValue(rtuOverTcp);

    public SerialLine? Line(ParseResult given) =>
        given.GetValue(baud) is < 300 or > 921_600 ? throw new RefusedException("--baud", "expected a rate from 300 to 921600.")
        : given.GetValue(rtu) is { } device ? new SerialLine(device, given.GetValue(baud), StopBits: 2)
        : null;

    public IPAddress Address(ParseResult given) => IPAddress.TryParse(given.GetValue(listen), out var address)
        ? address
        : throw new RefusedException("--listen", $"'{given.GetValue(listen)}' is not an IP address. Write one such as 127.0.0.1.");
}
