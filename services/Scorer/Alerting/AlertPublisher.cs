using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Scorer.Alerting;

/// <summary>Sends the stored messages about alerts out on the bus.</summary>
internal sealed class AlertPublisher(Store store, Messenger messenger, ILogger<AlertPublisher> logger) : RepeatingService("alerts", logger)
{
    protected override async Task<TimeSpan> StepAsync(CancellationToken cancellation)
    {
        if (await store.AlertMessages.ClaimAsync(AlertChannel.Bus, cancellation) is not { } message)
        {
            return TimeSpan.FromSeconds(1);
        }

        if (message.Change == AlertChange.Raised)
        {
            await messenger.PublishAsync(new AlertRaised { Id = message.Id, Alert = message.Alert }, cancellation);
        }
        else
        {
            var closed = new AlertClosed { Id = message.Id, Alert = message.Alert, Withdrawn = message.Change == AlertChange.Withdrawn };
            await messenger.PublishAsync(closed, cancellation);
        }

        await store.AlertMessages.RemoveAsync(message, cancellation);
        return TimeSpan.Zero;
    }
}
