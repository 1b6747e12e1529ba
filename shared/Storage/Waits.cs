namespace ArgoQc.Storage;

/// <summary>How long the pipeline waits before it acts on silence.</summary>
public sealed record Waits
{
    public static Waits Default { get; } = new();

    /// <summary>How long a float must have had no late cycle before it is decided again.</summary>
    public TimeSpan QuietTime { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>How long work may be on its way before its message first counts as lost.</summary>
    public TimeSpan ResendAfter { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>How long a training run, or a message of the outbox, is left to the process that claimed it.</summary>
    public TimeSpan ClaimTime { get; init; } = TimeSpan.FromSeconds(30);
}
