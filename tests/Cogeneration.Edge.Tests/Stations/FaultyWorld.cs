using Cogeneration.Edge.Tests.Rig;
using Cogeneration.Metering.Readings;

namespace Cogeneration.Edge.Tests.Stations;

/// <summary>A generator whose load jumps about at random, and meters that fail in every way. All of it follows from the seed.</summary>
sealed class FaultyWorld
{
    public const int Hours = 14;
    public const decimal MaxPerHour = 10_000;
    public const decimal Rollover = 100_000_000;

    public static readonly string Yaml = TestPlant.WithHeatingValues
        .Replace("resolution: 1 } }", "resolution: 1, rollover: 100000000 }, check: { point: check_kwh, tolerancePercent: 5 } }", StringComparison.Ordinal)
        .Replace("heat_kw * dt", "heat_kw * heat_kw * dt / 3000 + gas_nm3", StringComparison.Ordinal)
        .Replace("  heat:\n", """
              check:
                bus: hall
                address: 4
                points:
                  check_kwh: { table: holding, register: 0, type: uint64, unit: kWh, counter: { maxPerHour: 10000, resolution: 1 } }
              heat:

            """, StringComparison.Ordinal);

    static readonly string[] Points = ["gas_nm3", "gen_kwh", "gen_kwh", "check_kwh", "heat_kw"];

    readonly Random random;
    readonly decimal[] totals = new decimal[(Hours + 4) * 60];
    readonly List<(string Point, double From, double To, Kind Kind)> faults = [];
    readonly decimal origin;

    public FaultyWorld(int seed)
    {
        random = new Random(seed);
        for (var (minute, kw) = (1, 6000); minute < totals.Length; minute++)
        {
            kw = random.Next(40) != 0 ? kw : random.Next(4) == 0 ? 0 : random.Next(10_001);
            totals[minute] = totals[minute - 1] + (kw / 60m);
        }

        origin = random.Next(3) == 0 ? Rollover - random.Next(60_000) : 40_000_000;
        for (var count = random.Next(2, 9); count > 0; count--)
        {
            var (point, from, kind) = (Points[random.Next(Points.Length)], random.NextDouble() * Hours * 60, (Kind)random.Next(7));

            // Near its rollover a zero is a step that the counter could have made, and passes like any false step within the allowed one.
            kind = kind == Kind.Zero && point == "gen_kwh" && origin > 50_000_000 ? Kind.Spike : kind;
            faults.Add((point, from, kind == Kind.Replaced ? double.MaxValue : from + random.GetItems([1.0, 3, 5, 6, 20, 70, 200], 1)[0], kind));
        }
    }

    enum Kind
    {
        Silent,
        Flaky,
        Zero,
        Spike,
        StepBack,
        Replaced,
        WrongSerial,
    }

    public decimal TrueKwh(Instant from, Instant to) => Total(Minutes(to)) - Total(Minutes(from));

    /// <summary>A register that may be up to a minute stale, cut to its resolution, and then spoilt by the faults under way.</summary>
    public Reading Read(Reading reading, Instant trueTime)
    {
        var minute = Minutes(trueTime);
        var counted = Math.Floor(Total(Math.Floor(minute * 1.25) / 1.25));
        reading =
            reading with { Value = reading.Point switch { "gen_kwh" => origin + counted, "heat_kw" => counted % 4000, "gas_nm3" => 500_000 + (counted / 10), _ => 7_000_000 + counted } };
        foreach (var (index, fault) in faults.Index().Where(each => each.Item.Point == reading.Point && each.Item.From <= minute && minute < each.Item.To)
            .OrderBy(each => each.Item.Kind != Kind.Replaced))
        {
            reading = reading.Value is not { } value ? reading : fault.Kind switch
            {
                Kind.Silent => Reading.Failed(reading.Time, reading.Point),
                Kind.Flaky => random.Next(3) == 0 ? reading : Reading.Failed(reading.Time, reading.Point, ReadingStatus.BadReply),
                Kind.Zero => reading with { Value = 0 },
                Kind.Spike => reading with { Value = value + 4_294_967 + (random.Next(2) * 1_000_000) },
                Kind.StepBack => reading with { Value = value - (random.Next(2) / 10m) },
                Kind.Replaced => reading with { Value = value + (200_000 * (index + 1)) },
                _ => reading with { Status = ReadingStatus.WrongSerial },
            };
        }

        return reading.Point == "gen_kwh" ? reading with { Value = reading.Value % Rollover } : reading;
    }

    static double Minutes(Instant time) => (time - EdgeRig.Start).TotalMinutes;

    decimal Total(double minutes) => totals[(int)minutes] + ((totals[(int)minutes + 1] - totals[(int)minutes]) * (decimal)(minutes % 1));
}
