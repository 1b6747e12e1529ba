using ArgoQc.Hosting;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Normalizer;

/// <summary>Keeps the store's passing rows from piling up. No result waits for it.</summary>
internal sealed partial class Housekeeper(Store store, ILogger<Housekeeper> logger) : RepeatingService("housekeeper", logger)
{
    protected override async Task<TimeSpan> StepAsync(CancellationToken cancellation)
    {
        await store.Counts.FoldAsync(cancellation);
        foreach (var message in await store.Outbox.ExpireAsync(cancellation))
        {
            LogExpired(message.Platform, Outbox.WebhookLifetime.Days);
        }

        return TimeSpan.FromSeconds(10);
    }

    [LoggerMessage(LogLevel.Warning, "An alert of {Platform} has waited over {Days} days, and is not sent to the webhook")]
    private partial void LogExpired(string platform, int days);
}
