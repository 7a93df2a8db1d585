using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Metering.Configuration;

namespace Cogeneration.Inspect.Tests;

/// <summary>A small plant, and requests and seals for it.</summary>
static class Plants
{
    public const string Yaml = """
        unit: CHP-01
        buses:
          hall: { tcp: "127.0.0.1:1502" }
        meters:
          gas:
            bus: hall
            address: 1
            serial: "7001"
            serialRegister: { table: holding, register: 100, type: uint32 }
            points:
              gas_nm3: { table: holding, register: 0, type: float64, counter: { maxPerHour: 12000, resolution: 0.1 } }
          generator:
            bus: hall
            address: 2
            points:
              gen_kwh: { table: holding, register: 0, type: uint64, counter: { maxPerHour: 50000, resolution: 1 } }
              heat_kwh: { table: holding, register: 4, type: uint64, counter: { maxPerHour: 50000, resolution: 1 } }
        quantities:
          fc: gas_nm3 * 10.4
          ec: gen_kwh
          hchp: heat_kwh
        """;

    public static Instant SealedAt { get; } = Instant.FromUtc(2021, 1, 1, 0, 0);

    public static Signer Edge { get; } = TestParties.Unit("CHP-01");

    public static Signer OtherEdge { get; } = TestParties.Unit("CHP-01", key: 5);

    public static Signed<SealRequest> Request(Signer edge, string yaml = Yaml, string? serial = "7001", Signed<Seal>? previous = null)
    {
        var unit = edge.Certificate.Name;
        var configuration = PlantYaml.Write(PlantFile.Parse(yaml.Replace("CHP-01", unit, StringComparison.Ordinal)));
        return new SealRequest(unit, Instant.FromUtc(2026, 4, 20, 8, 0), "1.0.0", configuration, [new("gas", serial), new("generator", null)], previous?.Bytes).Sign(edge);
    }

    public static Signed<Seal> SealOf(Signer edge, Signer? body = null, Func<Seal, Seal>? change = null)
    {
        var seal = Seal.For(Request(edge), SealedAt, new Interval(SealedAt, Instant.FromUtc(2030, 1, 1, 0, 0)), ["A-1001"]);
        return (change?.Invoke(seal) ?? seal).Sign(body ?? TestParties.Body);
    }
}
