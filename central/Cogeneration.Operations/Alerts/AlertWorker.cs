using System.Data.Common;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Cogeneration.Operations.Alerts;

/// <summary>Reviews and sends the alerts at the start and then every minute.</summary>
public sealed partial class AlertWorker(Installation central, AlertSettings settings, ILogger<AlertWorker> log) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMinutes(1), central.Clock);
        do
        {
            try
            {
                AlertLog.Review(central, settings);
                foreach (var posting in (await AlertPost.SendAsync(central, settings, stoppingToken)).Where(posting => posting.Failure is not null))
                {
                    NotSent(posting.Recipient, posting.Failure);
                }
            }
            catch (DbException error)
            {
                NotReviewed(error.Message);
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    [LoggerMessage(LogLevel.Warning, "Alerts did not reach {Recipient} and will be sent again: {Failure}")]
    partial void NotSent(string recipient, string? failure);

    [LoggerMessage(LogLevel.Error, "Alerts could not be reviewed: {Failure}")]
    partial void NotReviewed(string failure);
}
