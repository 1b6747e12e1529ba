using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Hosting;

/// <summary>Keeps the alerts and the queue of floats up with the decisions. Any number may run on one store.</summary>
public sealed class FindingsRefresher(Store store, ILogger<FindingsRefresher> logger) : RepeatingService("alerts", logger)
{
    protected override async Task<TimeSpan> StepAsync(CancellationToken cancellation)
    {
        await store.Findings.RefreshAsync(cancellation);
        return TimeSpan.FromSeconds(1);
    }
}
