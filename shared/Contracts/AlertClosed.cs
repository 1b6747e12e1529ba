namespace ArgoQc.Contracts;

/// <summary>An alert that was raised holds no longer.</summary>
public sealed record AlertClosed
{
    /// <summary>The same whenever this message is repeated.</summary>
    public required Guid Id { get; init; }

    public required SensorAlert Alert { get; init; }

    /// <summary>False if the sensor has recovered; true if revised data or another model no longer show the fault.</summary>
    public required bool Withdrawn { get; init; }
}
