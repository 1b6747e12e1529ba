using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Storage;

namespace ArgoQc.Fetcher;

/// <summary>Holds a producer back while the stages behind it lag, so that queues and memory stay flat on any archive.</summary>
public sealed class Backpressure(Store store, PipelineSettings settings)
{
    // A gzipped file holds about a profile for each kilobyte, and a single-cycle file only one.
    private const int BytesForEachProfile = 2048;
    private const int ProfilesForEachFile = 4;

    public async Task WaitAsync(Lane lane, CancellationToken cancellation)
    {
        for (var pause = 10; await IsFullAsync(lane, cancellation); pause = Math.Min(pause + 10, 500))
        {
            await Task.Delay(pause, cancellation);
        }
    }

    private async Task<bool> IsFullAsync(Lane lane, CancellationToken cancellation)
    {
        if ((await store.Pending.BacklogAsync(lane, cancellation)).Due >= settings.Backlog)
        {
            return true;
        }

        var queued = await store.Files.BacklogAsync(lane, cancellation);
        return queued.Files * ProfilesForEachFile >= settings.Backlog || queued.Bytes >= (long)settings.Backlog * BytesForEachProfile;
    }
}
