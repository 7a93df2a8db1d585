using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;

namespace Cogeneration.Edge.Status;

/// <summary>A table whose headings begin with '>' where the column holds figures.</summary>
sealed record TextTable(string[] Headings, IReadOnlyList<string?[]> Rows);

/// <summary>A status in words, the same on the terminal and on the page.</summary>
static class StatusText
{
    public static IEnumerable<(string Label, string? Value)> Facts(EdgeStatus status)
    {
        var seal = status.Seal;
        yield return ("Unit", $"{status.Unit}, {(status.Running ? "running" : "stopped")}");
        yield return ("Software", seal is null || seal.Software == status.Software ? status.Software : $"{status.Software} (sealed with {seal.Software})");
        yield return ("Seal", seal is null
            ? "none"
            : $"{seal.Hash[..12]} by {seal.Body}, {seal.State.ToWord().Replace('-', ' ')}, valid to {seal.ValidUntil.ToAthensText()}; "
            + $"at central: {seal.AtCentral?.ToWord()}");
        yield return ("Certificate", status.CertificateUntil is { } until ? $"valid to {until.ToAthensText()}" : "none");
        yield return ("Last reading", When(status.LastReadingAt));
        yield return ("Link", status.Running ? status.Heartbeat?.Link ?? "none" : null);
        yield return ("Outbox",
            $"{status.Waiting} waiting{(status.WaitingSince is { } since ? $" since {since.ToAthensText()}" : "")}, {status.Refused} refused");
        yield return ("Last receipt", When(status.LastReceiptAt));
        yield return ("Clock", $"{status.Now.ToAthensText()}; " + (status.ClockIsOff ? "differs from central's"
            : status.ClockConfirmedAt is { } at ? $"agreed with central's at {at.ToAthensText()}" : "not yet compared with central's"));
        yield return ("Disk", $"{Size(status.DatabaseBytes)} used, {Size(status.FreeBytes)} free");
    }

    public static TextTable Meters(EdgeStatus status) => new(
        ["Meter", "State", "Serial number", "Last answer"],
        [
            .. (status.Running ? status.Heartbeat?.Meters ?? [] : [])
                .Select(meter =>
                    new[] { meter.Name, meter.Fault ?? (meter.LastAnswer is null ? "not yet read" : "good"), meter.Serial, When(meter.LastAnswer) }),
        ]);

    public static TextTable Hours(EdgeStatus status)
    {
        var names = status.LastHours.SelectMany(hour => hour.Quantities.Select(quantity => quantity.Name)).Distinct().ToList();
        string?[] Row(SecondaryHour hour) =>
        [
            hour.Start.ToAthensText(),
            .. names.Select(name => hour.Find(name)?.Kwh.Fixed(3)),
            hour.Quantities.Where(quantity => !quantity.Reliable).Select(quantity => quantity.Name).ToList() is [_, ..] doubted
                ? $"not {string.Join(", ", doubted)}"
                : "yes",
            Replays.HoursCsv.Reasons(hour),
        ];
        return new TextTable(["Hour", .. names.Select(name => $">{name} (kWh)"), "Reliable", "Reasons"], [.. status.LastHours.Select(Row)]);
    }

    static string When(Instant? time) => time?.ToAthensText() ?? "never";

    static string Size(long bytes) => bytes < 1_000_000_000 ? $"{(bytes / 1e6m).Fixed(1)} MB" : $"{(bytes / 1e9m).Fixed(1)} GB";
}
