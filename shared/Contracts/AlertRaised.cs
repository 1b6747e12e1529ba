namespace ArgoQc.Contracts;

/// <summary>A float's sensor has failed, and the alert is stored.</summary>
public sealed record AlertRaised
{
    /// <summary>The same whenever this message is repeated.</summary>
    public required Guid Id { get; init; }

    public required SensorAlert Alert { get; init; }
}
