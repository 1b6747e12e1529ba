namespace ArgoQc.Contracts;

/// <summary>Asks the trainer to learn a model from the stored labels. A setting left null takes the trainer's default.</summary>
public sealed record TrainModel
{
    /// <summary>Names the run in the store; a repeated request starts no second run.</summary>
    public required Guid RunId { get; init; }

    /// <summary>paper, combined or signature; by default that of the model in use.</summary>
    public string? Method { get; init; }

    public double? Alpha { get; init; }

    public int? Order { get; init; }

    public int? Seed { get; init; }

    /// <summary>Train on every float and publish the result without comparing it with the model in use.</summary>
    public bool Force { get; init; }
}
