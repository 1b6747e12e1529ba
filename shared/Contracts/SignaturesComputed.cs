namespace ArgoQc.Contracts;

/// <summary>The signature terms that one model reads are ready for some profiles.</summary>
public sealed record SignaturesComputed
{
    public required Lane Lane { get; init; }

    public required string ModelId { get; init; }

    /// <summary>A packed batch of runs with their descriptions, which only the workers read.</summary>
    public required byte[] Terms { get; init; }
}
