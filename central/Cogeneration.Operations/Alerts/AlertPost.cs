using System.Net.Sockets;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Accounts;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Alerts;

/// <summary>What was sent to one recipient in one message, and why it did not arrive, if it did not.</summary>
public sealed record Posting(string Recipient, int Alerts, string? Failure);

/// <summary>
/// Sends each standing alert to each recipient until it has arrived, with all that is new in one message.
/// A crash between sending and recording repeats a message; it never loses one.
/// </summary>
public static class AlertPost
{
    const string WebhookName = "webhook";
    const int MostInOneMessage = 1000;

    static readonly Duration FirstRetry = Duration.FromMinutes(2);
    static readonly Duration LongestRetry = Duration.FromHours(1);

    public static async Task<IReadOnlyList<Posting>> SendAsync(Installation central, AlertSettings settings, CancellationToken stop = default)
    {
        var postings = new List<Posting>();
        foreach (var (recipient, sees) in Recipients(central, settings))
        {
            if (central.Database.Write(sql => Claim(sql, recipient, sees)) is not [_, ..] alerts)
            {
                continue;
            }

            var posting = await Post(central, settings, recipient, alerts, stop);
            central.Database.Write(sql => sql.Execute(
                "UPDATE alert_deliveries SET sent_at = @sentAt, failure = @Failure WHERE alert = @Id AND recipient = @recipient",
                alerts.ConvertAll(alert => new { sentAt = posting.Failure is null ? sql.Now : (Instant?)null, posting.Failure, alert.Id, recipient })));
            postings.Add(posting);
        }

        return postings;
    }

    /// <summary>Sends every recipient a message that holds no alert, to try the settings.</summary>
    public static async Task<IReadOnlyList<Posting>> TryOutAsync(Installation central, Actor actor, AlertSettings settings, CancellationToken stop = default)
    {
        actor.Require(Role.Administrator);
        var postings = new List<Posting>();
        foreach (var (recipient, _) in Recipients(central, settings))
        {
            postings.Add(await Post(central, settings, recipient, [], stop));
        }

        return postings;
    }

    static List<(string Recipient, Func<AlertRow, bool> Sees)> Recipients(Installation central, AlertSettings settings)
    {
        List<(string Recipient, Actor Actor)> all = settings.Webhook is null ? [] : [(WebhookName, Actor.Central)];
        if (settings.Email is { } email)
        {
            all.AddRange(email.To.Select(address => (address, Actor.Central)));
            all.AddRange(central.Database.Read(sql => Users.All(sql).ToList()).Where(account => account is { WantsAlerts: true, Disabled: false })
                .Select(account => (account.Email!, Parties.ActorOf(central, account))));
        }

        return [.. all.GroupBy(one => one.Recipient).Select(same => (same.Key, new Func<AlertRow, bool>(alert => same.Any(one => alert.Concerns(one.Actor, central.Now)))))];
    }

    /// <summary>Setting the time of the next attempt before sending keeps a second process from sending the same.</summary>
    static List<Alert> Claim(Sql sql, string recipient, Func<AlertRow, bool> sees)
    {
        var tried = sql.List<Tried>(
            "SELECT alert, attempts, next_at, sent_at FROM alert_deliveries JOIN alerts ON id = alert WHERE cleared_at IS NULL AND recipient = @recipient",
            new { recipient }).ToDictionary(delivery => delivery.Alert);
        var due = AlertLog.Standing(sql)
            .Where(alert => sees(alert) && (!tried.TryGetValue(alert.Id, out var before) || (before.SentAt is null && before.NextAt <= sql.Now)))
            .Take(MostInOneMessage).ToList();
        foreach (var alert in due)
        {
            var attempts = tried.GetValueOrDefault(alert.Id)?.Attempts ?? 0;
            sql.Execute(
                """
                INSERT INTO alert_deliveries VALUES (@Id, @recipient, @attempts, @nextAt, NULL, NULL)
                ON CONFLICT (alert, recipient) DO UPDATE SET attempts = @attempts, next_at = @nextAt
                """,
                new { alert.Id, recipient, attempts = attempts + 1, nextAt = sql.Now + Duration.Min(FirstRetry * (1L << (int)Math.Min(attempts, 10)), LongestRetry) });
        }

        return due.ConvertAll(alert => alert.ToAlert());
    }

    static async Task<Posting> Post(Installation central, AlertSettings settings, string recipient, List<Alert> alerts, CancellationToken stop)
    {
        try
        {
            await (recipient == WebhookName
                ? AlertWebhook.SendAsync(settings.Webhook!, alerts, central.Now, stop)
                : AlertMail.SendAsync(settings.Email!, recipient, alerts, central.Now, stop));
            return new Posting(recipient, alerts.Count, null);
        }
        catch (Exception error) when (!stop.IsCancellationRequested && error is IOException or SocketException or HttpRequestException or TimeoutException
            or OperationCanceledException or NotSupportedException or MailKit.CommandException or MailKit.ProtocolException
            or MailKit.ServiceNotAuthenticatedException or MailKit.Security.AuthenticationException or MailKit.Security.SslHandshakeException)
        {
            return new Posting(recipient, alerts.Count, string.Concat(error.Message.Take(300).Select(c => char.IsControl(c) ? ' ' : c)));
        }
    }

    sealed record Tried(long Alert, long Attempts, Instant NextAt, Instant? SentAt);
}
