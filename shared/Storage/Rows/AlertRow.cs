using ArgoQc.Alerts;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Storage.Rows;

/// <summary>A row of <c>alerts</c>.</summary>
internal sealed record AlertRow
{
    public required string Id { get; init; }

    public required string Platform { get; init; }

    public required string Centre { get; init; }

    public Parameter Parameter { get; init; }

    public required string Fault { get; init; }

    public int FirstCycle { get; init; }

    public int RaisedCycle { get; init; }

    public int LastCycle { get; init; }

    public bool IsOpen { get; init; }

    public double? Size { get; init; }

    public required string Reason { get; init; }

    public DateTime? FirstTime { get; init; }

    public DateTime? RaisedTime { get; init; }

    public DateTime? LastTime { get; init; }

    public Flag Flag { get; init; }

    public bool WasNews { get; init; }

    public static AlertRow Of(Guid id, Alert alert, bool wasNews) => new()
    {
        Id = id.ToString(),
        WasNews = wasNews,
        Platform = alert.Platform,
        Centre = alert.Centre,
        Parameter = alert.Parameter,
        Fault = alert.FaultWord,
        FirstCycle = alert.FirstCycle,
        RaisedCycle = alert.RaisedCycle,
        LastCycle = alert.LastCycle,
        IsOpen = alert.IsOpen,
        Size = alert.Size,
        Reason = alert.Reason,
        FirstTime = alert.FirstTime,
        RaisedTime = alert.RaisedTime,
        LastTime = alert.LastTime,
        Flag = alert.Flag,
    };

    public Alert ToAlert() => new()
    {
        Platform = Platform,
        Centre = Centre,
        Parameter = Parameter,
        Fault = Enum.Parse<SensorFault>(Fault, ignoreCase: true),
        FirstCycle = FirstCycle,
        RaisedCycle = RaisedCycle,
        LastCycle = LastCycle,
        IsOpen = IsOpen,
        Size = Size,
        Reason = Reason,
        FirstTime = FirstTime,
        RaisedTime = RaisedTime,
        LastTime = LastTime,
        Flag = Flag,
    };

    public KnownAlert ToKnown() => new(Guid.Parse(Id), ToAlert(), WasNews);
}
