using System.Net;
using System.Text.RegularExpressions;
using Cogeneration.Core.Quantities;
using Cogeneration.Modbus;

namespace Cogeneration.Simulator;

/// <summary>A plant's example file, pointed at where the simulator is.</summary>
static partial class ExampleYaml
{
    /// <summary>What is null stays as in the example.</summary>
    public static string For(PlantModel model, string? unit, string? bus)
    {
        using var reader = new StreamReader(typeof(ExampleYaml).Assembly.GetManifestResourceStream($"{model.Design.Name}.yaml")!);
        var yaml = SchemaComment().Replace(reader.ReadToEnd().ReplaceLineEndings("\n"), "");
        yaml = unit is null ? yaml : Unit().Replace(yaml, UnitCode.Require(unit));
        return bus is null ? yaml : BusSettings().Replace(yaml, _ => bus);
    }

    public static string OverSocket(string key, IPAddress address, int port) => $"{key}: \"{new IPEndPoint(address, port)}\", timeout: 1s";

    public static string OverLine(SerialLine line) => $"rtu: '{line.Device.Replace("'", "''", StringComparison.Ordinal)}', baud: {line.Baud}, parity: none, stopBits: {line.StopBits}";

    [GeneratedRegex(@"\A# yaml-language-server.*\n#\n")]
    private static partial Regex SchemaComment();

    [GeneratedRegex(@"(?<=\nunit: ).*")]
    private static partial Regex Unit();

    [GeneratedRegex(@"(?<=\nbuses:\n  \w+: \{ ).*(?= \})")]
    private static partial Regex BusSettings();
}
