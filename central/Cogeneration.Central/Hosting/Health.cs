using System.Data.Common;
using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Text;
using Cogeneration.Core;
using Cogeneration.Core.Calendar;
using Cogeneration.Operations;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Broker;
using Cogeneration.Operations.Intake;
using Microsoft.AspNetCore.Http;

namespace Cogeneration.Central.Hosting;

/// <summary><c>/healthz</c> and <c>/metrics</c>. They need no sign-in, and so name no unit and show no quantity.</summary>
sealed class Health(Installation central, PlantLink link, bool publicMetrics)
{
    public Task AnswerAsync(HttpContext context, RequestDelegate next)
    {
        var isRead = HttpMethods.IsGet(context.Request.Method) || HttpMethods.IsHead(context.Request.Method);
        var isLocal = context.Connection.RemoteIpAddress is { } caller && IPAddress.IsLoopback(caller.IsIPv4MappedToIPv6 ? caller.MapToIPv4() : caller);
        return context.Request.Path.Value switch
        {
            "/healthz" when isRead => HealthAsync(context.Response),
            "/metrics" when isRead && (isLocal || publicMetrics) => MetricsAsync(context.Response),
            _ => next(context),
        };
    }

    static T? Unless<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (DbException)
        {
            return default;
        }
    }

    Task HealthAsync(HttpResponse response)
    {
        var (database, broker) = (Unless(() => CertificateAuthority.Exists(central)), link.IsUp);
        response.StatusCode = database && broker ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        response.Headers.CacheControl = "no-store";
        return response.WriteAsJsonAsync(new { status = database && broker ? "ok" : "failing", database = database ? "up" : "down", broker = broker ? "up" : "down" });
    }

    /// <summary>In the Prometheus text format, which an OpenTelemetry collector reads too. A figure that cannot be had is left out.</summary>
    async Task MetricsAsync(HttpResponse response)
    {
        var text = new StringBuilder();
        void Metric(string name, string help, params (string Labels, double? Value)[] samples)
        {
            text.Append(CultureInfo.InvariantCulture, $"# HELP {name} {help}\n# TYPE {name} {(name.EndsWith("_total", StringComparison.Ordinal) ? "counter" : "gauge")}\n");
            foreach (var (labels, value) in samples.Where(sample => sample.Value is not null))
            {
                text.Append(CultureInfo.InvariantCulture, $"{name}{labels} {value}\n");
            }
        }

        var counts = link.Counts;
        var units = Unless(() => central.Database.Read(sql => DeliveryOverview.Of(sql, MarketMonth.Containing(sql.Now))));
        using var process = Process.GetCurrentProcess();
        Metric("cogen_build_info", "The running version.", ($"{{version=\"{SoftwareIdentity.Version}\"}}", 1));
        Metric("cogen_database_up", "Whether the database answers.", ("", units is null ? 0 : 1));
        Metric("cogen_broker_up", "Whether plants can deliver.", ("", link.IsUp ? 1 : 0));
        Metric("cogen_broker_connections", "Edges connected to the embedded broker.", ("", await link.CountConnectedAsync()));
        Metric("cogen_broker_turned_away_total", "Connections, subscriptions and packets that the embedded broker refused.", ("", counts.TurnedAway));
        Metric(
            "cogen_intake_documents_total", "Documents that came over the link to this process.",
            ("{outcome=\"accepted\"}", counts.Accepted), ("{outcome=\"refused\"}", counts.Refused), ("{outcome=\"repeated\"}", counts.Repeated));
        Metric("cogen_intake_failures_total", "Messages that got no answer because central failed.", ("", counts.Failed));
        Metric("cogen_units_enrolled", "Units with an edge.", ("", units?.Count));
        Metric("cogen_units_silent", "Enrolled units not heard on the link for a day.", ("", units?.Count(unit => !(unit.LastContact > central.Now - Duration.FromDays(1)))));
        Metric("cogen_files_missing", "Sequence numbers that edges have skipped.", ("", units?.Sum(unit => unit.MissingFiles)));
        Metric("cogen_files_held", "Files that wait for a restored edge to be accepted.", ("", units?.Sum(unit => unit.HeldFiles)));
        Metric("cogen_messages_waiting", "Messages that edges have not confirmed.", ("", units?.Sum(unit => unit.WaitingMessages)));
        Metric("cogen_authority_expiry_seconds", "When the authority's certificate expires.", ("", CertificateAuthority.Of(central).Certificate.Validity.End.ToUnixTimeSeconds()));
        Metric("process_cpu_seconds_total", "Processor time used.", ("", process.TotalProcessorTime.TotalSeconds));
        Metric("process_resident_memory_bytes", "Resident memory.", ("", process.WorkingSet64));
        response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        await response.WriteAsync(text.ToString());
    }
}
