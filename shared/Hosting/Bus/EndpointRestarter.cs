using System.Collections.Concurrent;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Hosting.Bus;

/// <summary>
/// Starts the consumers of a queue anew while they stay without the broker, since MassTransit gives up for good after some faults, such as
/// a refused login. That time counts as a stall.
/// </summary>
internal sealed class EndpointRestarter(Broker broker, WorkerHealth health, ILogger<EndpointRestarter> logger)
    : RepeatingService("bus", logger), IReceiveEndpointObserver
{
    private readonly ConcurrentDictionary<Uri, IReceiveEndpoint> _down = [];

    public Task Ready(ReceiveEndpointReady ready)
    {
        _down.TryRemove(ready.InputAddress, out _);
        return Task.CompletedTask;
    }

    public Task Stopping(ReceiveEndpointStopping stopping) => Task.CompletedTask;

    public Task Completed(ReceiveEndpointCompleted completed) => NoteDownAsync(completed);

    public Task Faulted(ReceiveEndpointFaulted faulted) => NoteDownAsync(faulted);

    protected override async Task<TimeSpan> StepAsync(CancellationToken cancellation)
    {
        await health.TrackAsync("reconnect", () => RestartUntilReadyAsync(cancellation));
        return Timeout.InfiniteTimeSpan;
    }

    private Task NoteDownAsync(ReceiveEndpointEvent change)
    {
        _down[change.InputAddress] = change.ReceiveEndpoint;
        Wake();
        return Task.CompletedTask;
    }

    private async Task RestartUntilReadyAsync(CancellationToken cancellation)
    {
        while (!_down.IsEmpty)
        {
            await Task.Delay(broker.Timeout, cancellation);
            await Task.WhenAll(_down.Values.Select(RestartAsync));
        }

        async Task RestartAsync(IReceiveEndpoint endpoint)
        {
            await endpoint.Stop(cancellation);
            endpoint.Start(cancellation);
        }
    }
}
