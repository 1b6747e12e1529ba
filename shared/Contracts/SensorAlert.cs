namespace ArgoQc.Contracts;

/// <summary>A failed sensor of one float. The names are those of the columns of <c>alerts</c>.</summary>
public sealed record SensorAlert
{
    /// <summary>The same when the alert is raised and when it is closed.</summary>
    public required Guid Id { get; init; }

    public required string Platform { get; init; }

    /// <summary>PRES, TEMP or PSAL.</summary>
    public required string Parameter { get; init; }

    /// <summary>drift, jump, frozen, noisy or pressure.</summary>
    public required string Fault { get; init; }

    /// <summary>The estimate of when the fault began.</summary>
    public required int FirstCycle { get; init; }

    public required int RaisedCycle { get; init; }

    /// <summary>The last cycle that it covered when the message was made.</summary>
    public required int LastCycle { get; init; }

    /// <summary>By how much salinity read too high in its latest doubted cycle; null where no offset was estimated.</summary>
    public double? Size { get; init; }

    public required string Reason { get; init; }

    /// <summary>When the first cycle was measured.</summary>
    public DateTime? FirstTime { get; init; }
}
