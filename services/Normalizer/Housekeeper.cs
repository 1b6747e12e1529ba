using ArgoQc.Hosting;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Normalizer;

/// <summary>Clears away what would otherwise pile up in the store.</summary>
internal sealed partial class Housekeeper(Store store, ILogger<Housekeeper> logger) : RepeatingService("housekeeper", logger)
{
    protected override async Task<TimeSpan> StepAsync(CancellationToken cancellation)
    {
        // A lease passes over locked floats, so no missed deadline would reveal that a dead process holds them.
        await store.EndAbandonedTransactionsAsync(cancellation);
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
