using System.Diagnostics;
using System.Diagnostics.Metrics;
using ArgoQc.Contracts;
using ArgoQc.Hosting.Bus;

namespace ArgoQc.Hosting.Telemetry;

/// <summary>The pipeline's spans and counters. Dashboards and alerts depend on these names.</summary>
public static class Instruments
{
    public const string Name = "ArgoQc";

    public static ActivitySource Traces { get; } = new(Name);

    public static Meter Meter { get; } = new(Name);

    public static Counter<long> Files { get; } = Meter.CreateCounter<long>("argoqc.files", description: "Files fetched, by lane.");

    public static Counter<long> Signatures { get; } = Meter.CreateCounter<long>(
        "argoqc.signatures", description: "Paths turned into terms, by lane.");

    public static Counter<long> Decisions { get; } = Meter.CreateCounter<long>(
        "argoqc.decisions", description: "Decisions made, by lane and decision.");

    public static Counter<long> Failures { get; } = Meter.CreateCounter<long>(
        "argoqc.failures", description: "Failed steps and parked items, by stage.");

    public static Histogram<double> Latency { get; } = Meter.CreateHistogram(
        "argoqc.latency", "s", "From seeing a file to publishing a decision, by lane.",
        advice: new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 30, 60, 300, 1800] });

    public static KeyValuePair<string, object?> Stage(string stage) => new("stage", stage);

    public static KeyValuePair<string, object?> Lane(Lane lane) => new("lane", Queues.Name(lane));
}
