using System.Globalization;
using System.Text;

namespace Cogeneration.Edge.Status;

/// <summary>The status in the Prometheus text format. A figure that is not known is left out.</summary>
static class StatusMetrics
{
    public static string Text(EdgeStatus status)
    {
        var text = new StringBuilder();
        void Many(string name, string help, IEnumerable<(string Labels, decimal? Value)> samples)
        {
            text.Append(CultureInfo.InvariantCulture, $"# HELP cogen_edge_{name} {help}\n");
            text.Append(CultureInfo.InvariantCulture,
                $"# TYPE cogen_edge_{name} {(name.EndsWith("_total", StringComparison.Ordinal) ? "counter" : "gauge")}\n");
            foreach (var (labels, value) in samples.Where(sample => sample.Value is not null))
            {
                text.Append(CultureInfo.InvariantCulture, $"cogen_edge_{name}{labels} {value}\n");
            }
        }

        void One(string name, string help, decimal? value) => Many(name, help, [("", value)]);
        var hour = status.LastHours is [.., var last] ? last : null;
        One("healthy", "1 while readings are being kept.", Flag(status.Faults.Count == 0));
        One("warnings", "Findings that need a person.", status.Warnings.Count);
        One("readings_total", "Readings taken.", status.Heartbeat?.Readings);
        One("readings_dropped_total", "Readings that had no believable time, or found no room.", status.Heartbeat?.Dropped);
        Many("meter_up", "1 if the meter has no fault.",
            (status.Heartbeat?.Meters ?? []).Select(meter => (Label("meter", meter.Name), Flag(meter.Fault is null))));
        One("last_hour_start_seconds", "Start of the last closed hour.", hour?.Start.ToUnixTimeSeconds());
        Many("last_hour_kwh", "Its quantities.", (hour?.Quantities ?? []).Select(quantity => (Label("quantity", quantity.Name), (decimal?)quantity.Kwh)));
        Many("last_hour_reliable", "Their flags.",
            (hour?.Quantities ?? []).Select(quantity => (Label("quantity", quantity.Name), Flag(quantity.Reliable))));
        One("outbox_waiting", "Documents without a receipt.", status.Waiting);
        One("outbox_refused", "Documents that central refused.", status.Refused);
        One("last_receipt_seconds", "When the last receipt came.", status.LastReceiptAt?.ToUnixTimeSeconds());
        One("sealed", "1 while a seal is in force.", Flag(status.Seal?.State == SealState.InForce));
        One("seal_expiry_seconds", "When the seal expires.", status.Seal?.ValidUntil.ToUnixTimeSeconds());
        One("certificate_expiry_seconds", "When the certificate expires.", status.CertificateUntil?.ToUnixTimeSeconds());
        One("clock_off", "1 while the clock is known to be wrong.", Flag(status.ClockIsOff || status.Heartbeat?.ClockFault is not null));
        One("database_bytes", "Size of the database.", status.DatabaseBytes);
        One("disk_free_bytes", "Room left on its disk.", status.FreeBytes);
        return text.ToString();
    }

    static decimal? Flag(bool value) => value ? 1 : 0;

    static string Label(string name, string value) =>
        $"{{{name}=\"{value.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal).ReplaceLineEndings("\\n")}\"}}";
}
