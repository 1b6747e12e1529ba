namespace ArgoQc.Contracts;

/// <summary>Profiles are stored and need a decision from one model.</summary>
public sealed record ProfilesNormalized
{
    public required Lane Lane { get; init; }

    public required string ModelId { get; init; }

    /// <summary>A packed batch of runs, which only the workers read.</summary>
    public required byte[] Paths { get; init; }
}
