using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using Cogeneration.Core.Formats;

namespace Cogeneration.Operations.Alerts;

/// <summary>Alerts as one JSON document. Its <c>text</c> is what chat systems show.</summary>
static class AlertWebhook
{
    public static async Task SendAsync(WebhookSettings settings, IReadOnlyList<Alert> alerts, Instant now, CancellationToken stop)
    {
        var text = alerts.Count == 0 ? "Alerts reach this address." : string.Join('\n', alerts.Select(alert => $"{alert.Unit}: {alert.Message.English}"));
        var body = Encoding.UTF8.GetBytes(Json.Write(new { sentAt = now, text = WithoutMarkup(text), alerts }));
        using var request = new HttpRequestMessage(HttpMethod.Post, settings.Url) { Content = new ByteArrayContent(body) };
        request.Content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
        if (settings.Secret is { } secret)
        {
            request.Headers.Add("Cogen-Signature", $"sha256={Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), body))}");
        }

        // A redirect would take the alerts to an address that nobody configured.
        using var handler = new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !settings.Url.IsLoopback };
        using var client = new HttpClient(handler) { Timeout = TimeSpan.FromSeconds(30) };
        using var answer = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, stop);
        answer.EnsureSuccessStatusCode();
    }

    // A refusal may quote a plant's file, and chat systems read angle brackets as links and mentions.
    static string WithoutMarkup(string text) => text.Replace('<', '‹').Replace('>', '›');
}
