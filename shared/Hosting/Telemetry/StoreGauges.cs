using System.Diagnostics.Metrics;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Hosting.Telemetry;

/// <summary>Shows the store's state as gauges. Every worker reports the same values, so take their maximum, not their sum.</summary>
internal sealed class StoreGauges : RepeatingService
{
    private readonly Store _store;
    private readonly TimeProvider _clock;
    private volatile PipelineStatus? _status;
    private long _readAt;

    public StoreGauges(Store store, TimeProvider clock, ILogger<StoreGauges> logger)
        : base("monitor", logger)
    {
        _store = store;
        _clock = clock;
        _readAt = clock.GetTimestamp();
        Instruments.Meter.CreateObservableGauge(
            "argoqc.store.age", () => clock.GetElapsedTime(_readAt).TotalSeconds, "s",
            "The time since this worker last read the gauges from the store.");
        Gauge("argoqc.waiting.files", null, "Files that wait to be read.",
            status => status.Lanes.Select(lane => Value(lane.Files, Instruments.Lane(lane.Lane))));
        Gauge("argoqc.waiting.profiles", null, "Profiles that wait for a decision.",
            status => status.Lanes.Select(lane => Value(lane.Profiles, Instruments.Lane(lane.Lane))));
        Gauge("argoqc.lag", "s", "The age of the oldest waiting work.",
            status => status.Lanes.Select(lane => Value(lane.LagSeconds, Instruments.Lane(lane.Lane))));
        Gauge("argoqc.parked", null, "Work that keeps failing.",
            status => [Value(status.ParkedFiles, new("kind", "file")), Value(status.ParkedProfiles, new("kind", "profile"))]);
        Gauge("argoqc.model.info", null, "1 for the model in use.",
            status => status.Model is null ? [] : [Value(1, new("model", status.Model))]);
        Gauge("argoqc.poll.age", "s", "The time since a watched source last answered.", status => status.Sources
            .Select(source => Value(
                (clock.GetUtcNow().UtcDateTime - source.PolledAt)?.TotalSeconds ?? double.PositiveInfinity, new("source", source.Source))));
    }

    protected override async Task<TimeSpan> StepAsync(CancellationToken cancellation)
    {
        _status = await PipelineStatus.ReadAsync(_store, _clock, cancellation);
        _readAt = _clock.GetTimestamp();
        return TimeSpan.FromSeconds(2);
    }

    private static Measurement<double> Value(double value, KeyValuePair<string, object?> tag) => new(value, tag);

    private void Gauge(string name, string? unit, string description, Func<PipelineStatus, IEnumerable<Measurement<double>>> read) =>
        Instruments.Meter.CreateObservableGauge(name, () => _status is { } status ? read(status) : [], unit, description);
}
