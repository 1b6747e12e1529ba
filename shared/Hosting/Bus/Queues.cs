using ArgoQc.Contracts;

namespace ArgoQc.Hosting.Bus;

/// <summary>The names of the queues. Dashboards and autoscalers depend on them.</summary>
public static class Queues
{
    public const string Normalizer = "argoqc-normalizer";
    public const string Signature = "argoqc-signature";
    public const string Scorer = "argoqc-scorer";
    public const string Trainer = "argoqc-trainer";

    public static IEnumerable<string> All =>
        [.. ((string[])[Normalizer, Signature, Scorer])
            .SelectMany(stage => Enum.GetValues<Lane>().Select(lane => Of(stage, lane))), Trainer];

    public static string Of(string stage, Lane lane) => $"{stage}-{Name(lane)}";

    public static string Name(Lane lane) => lane == Lane.Live ? "live" : "replay";
}
