using System.Diagnostics;
using System.Net;
using System.Numerics;
using System.Security.Cryptography;
using Cogeneration.Core.Calendar;
using Cogeneration.Operations;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Broker;
using Cogeneration.Operations.Intake;
using Cogeneration.Testing;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Benchmarks;

/// <summary>A thousand edges connect to the embedded broker at once, and each delivers its monthly file. They share the process and its cores with central.</summary>
sealed class FleetBenchmark : IBenchmark
{
    static readonly MarketMonth January = new(2026, 1);

    public string Name => "fleet";

    public async Task<IReadOnlyList<Comparison>> RunAsync(BenchmarkRun run)
    {
        var count = run.Quick ? 20 : 1000;
        using var temp = new TempFolder();
        using var central = Installation.Create(temp.PathOf("central"), new FakeTimeProvider(January.End.ToDateTimeOffset())).WithAuthority(Documents.Keys.Signer.NewKey);
        run.Log.WriteLine($"Enrolling and sealing {count} edges");
        central.Register(Enumerable.Range(0, count).Select(number => $"CHP-{number}"));
        var edges = ManyKeys().Take(count).Index().AsParallel().Select(key => central.Seal(central.Enrol($"CHP-{key.Index}", key.Item)))
            .Select(edge => (edge.Signer, File: edge.Monthly(January).Bytes)).ToList();
        await using var link = await PlantLink.StartAsync(central, new BrokerSettings { Listen = new IPEndPoint(IPAddress.Loopback, 0) }, NullLogger.Instance);

        var trust = CertificateAuthority.Of(central).Trust;
        var watch = Stopwatch.StartNew();
        var receipts = await Task.WhenAll(edges.Select(edge => Task.Run(async () =>
        {
            using var client = await PlantClient.Connect(link.Address!.Port, edge.Signer, trust);
            return await client.Deliver(edge.File);
        })));
        var seconds = watch.Elapsed.TotalSeconds;

        watch.Restart();
        var overview = central.Database.Read(sql => DeliveryOverview.Of(sql, January));
        run.Log.WriteLine($"The overview of {count} units, cold: {watch.ElapsedMilliseconds} ms");
        var stored = overview.Count(unit => unit is { FileId: not null, LastSequence: 1, Seal: SealState.Sealed });
        return
        [
            new($"{count:N0} edges connect over TLS and deliver a monthly file at once", $"{seconds:0.0} s; {stored:N0} stored", "", "", "every file once, at the first try",
                stored == count && receipts.All(receipt => receipt.Accepted) && link.Counts == new LinkCounts(count, 0, 0, 0, 0)),
        ];
    }

    /// <summary>Distinct 2048-bit keys from pairs of a few primes, since finding primes is the slow part. Keys that share a prime protect nothing.</summary>
    static IEnumerable<RSA> ManyKeys()
    {
        static BigInteger Number(byte[]? bytes) => new(bytes, isUnsigned: true, isBigEndian: true);
        static byte[] Bytes(BigInteger value, int length) => [.. new byte[length - value.GetByteCount(isUnsigned: true)], .. value.ToByteArray(isUnsigned: true, isBigEndian: true)];

        const int Exponent = 65537;
        var primes = new List<BigInteger>();
        while (true)
        {
            using var source = RSA.Create(2048);
            var p = Number(source.ExportParameters(includePrivateParameters: true).P);
            foreach (var q in primes.Where(q => (p * q).GetBitLength() == 2048))
            {
                var totient = (p - 1) * (q - 1);
                var d = (1 + (totient * (Exponent - BigInteger.ModPow(totient, Exponent - 2, Exponent)))) / Exponent;
                yield return RSA.Create(new RSAParameters
                {
                    Modulus = Bytes(p * q, 256),
                    Exponent = Bytes(Exponent, 3),
                    D = Bytes(d, 256),
                    P = Bytes(p, 128),
                    Q = Bytes(q, 128),
                    DP = Bytes(d % (p - 1), 128),
                    DQ = Bytes(d % (q - 1), 128),
                    InverseQ = Bytes(BigInteger.ModPow(q, p - 2, p), 128),
                });
            }

            primes.Add(p);
        }
    }
}
