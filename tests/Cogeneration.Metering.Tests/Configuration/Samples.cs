using System.Text;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Metering.Configuration;

namespace Cogeneration.Metering.Tests.Configuration;

static class Samples
{
    /// <summary>A plant that uses every key.</summary>
    public const string Everything = """
        unit: CHP-09
        poll: 10s
        maxGap: 2m
        clockLimit: 45s
        buses:
          lan: { tcp: "[fd00::20]:502", timeout: 2s, retries: 2, pauseAfterConnect: 500ms, pauseBetweenRequests: 20ms, connectEachPoll: true }
          server: { rtuOverTcp: "gateway.example:4001" }
          "γραμμή 1": { rtu: 'C:\"x"', baud: 19200, parity: even, stopBits: 2, echo: true }
        meters:
          gas:
            model: "Converter #1: null"
            bus: "γραμμή 1"
            address: 1
            table: input
            order: CDAB
            registerBits: 32
            maxRegisters: 20
            maxSkip: 2
            pauseBetweenRequests: 50ms
            timeout: 3s
            serial: "007"
            serialRegister: { register: 30, type: ascii, length: 8, block: { register: 28, count: 6 } }
            status: [{ register: 9, type: uint32, mask: 0x30, healthy: 0x10, meaning: alarm }, { table: coil, register: 3 }]
            points:
              gas_m3:
                register: 0
                type: uint32
                plus: [{ register: 1, type: bcd16, registerBits: 16, weight: 0.0001, optional: true }]
                scaleFrom: { register: 2, type: int32, meaning: code, codes: { "-1": 0.1, "2": 100 } }
                notAvailable: [0xFFFFFFFF]
                unit: m3
                counter: { maxPerHour: 100, resolution: 0.001, rollover: 1000000, refresh: 3m }
              gas_c: { table: holding, register: 4, type: uint32, order: DCBA, bit: 4, bitCount: 12, scale: 0.1, offset: -50, gauge: { min: -20, max: 60 } }
              running: { table: discrete, register: 1, type: bool }
          generator:
            profile: abb-a-b-series
            bus: lan
            address: 255
            points:
              gen_kwh: { from: export_kwh, counter: { maxPerHour: 900 }, check: { point: check_kwh, tolerancePercent: 1, toleranceAbsolute: 2 } }
          second:
            profile: siemens-pac3200
            bus: server
            address: 2
            points:
              check_kwh: { from: export_kwh, counter: { maxPerHour: 900 } }
        constants: { share: 0.50 }
        curves: { condensing: [[0, 0], [2000, 900.5]] }
        series: { lhv: { unit: kWh/Nm3, min: 8, max: 13 }, bare: }
        quantities:
          fc: gas_m3 * lhv
          ec: gen_kwh
          emax: |
            curve(condensing, gas_m3 * lhv / dt)
              * dt * share
        """;

    public static IEnumerable<string> Files => Directory.GetFiles(Repository.PathOf("deploy", "examples"), "*.yaml")
        .Concat(Directory.GetFiles(Repository.Case("metering"), "plant.yaml", SearchOption.AllDirectories));

    public static string Changed(string from, string to)
    {
        Assert.Contains(from, Everything);
        return Everything.Replace(from, to, StringComparison.Ordinal);
    }

    public static InputFile File(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    public static IReadOnlyList<Fault> FaultsOf(string yaml, params InputFile[] profiles)
    {
        var faults = new FaultList();
        faults.Gather(() => PlantFile.Read(File("plant.yaml", yaml), profiles));
        return faults.ToList();
    }
}
