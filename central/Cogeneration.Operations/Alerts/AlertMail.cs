using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace Cogeneration.Operations.Alerts;

/// <summary>Alerts as one plain-text e-mail, in Greek and English.</summary>
static class AlertMail
{
    public static async Task SendAsync(EmailSettings settings, string recipient, IReadOnlyList<Alert> alerts, Instant now, CancellationToken stop)
    {
        using var message = new MimeMessage { Date = now.ToDateTimeOffset(), Subject = $"Cogeneration: {Subject(alerts)}" };
        message.From.Add(MailboxAddress.Parse(settings.From));
        message.To.Add(MailboxAddress.Parse(recipient));
        message.Headers.Add("Auto-Submitted", "auto-generated");
        message.Body = new TextPart("plain")
        {
            Text = alerts.Count == 0
                ? "Οι ειδοποιήσεις φτάνουν σε αυτή τη διεύθυνση.\nAlerts reach this address.\n"
                : string.Join('\n', alerts.Select(alert => $"{alert.Unit}\n  {alert.Message.Greek}\n  {alert.Message.English}\n")),
        };

        using var client = new SmtpClient { Timeout = 30_000 };
        var security = settings.Security switch
        {
            MailSecurity.Starttls => SecureSocketOptions.StartTls,
            MailSecurity.Tls => SecureSocketOptions.SslOnConnect,
            _ => SecureSocketOptions.None,
        };
        await client.ConnectAsync(settings.Host, settings.Port, security, stop);
        if (settings.User is not null)
        {
            await client.AuthenticateAsync(settings.User, settings.Password ?? "", stop);
        }

        await client.SendAsync(message, stop);
        await client.DisconnectAsync(quit: true, stop);
    }

    static string Subject(IReadOnlyList<Alert> alerts) => alerts switch
    {
        [] => "δοκιμή / test",
        [var only] => $"{only.Unit}, ειδοποίηση / alert",
        _ => $"{alerts.Count} ειδοποιήσεις / alerts",
    };
}
