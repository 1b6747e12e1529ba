using System.Text.Json;
using ArgoQc.Alerts;
using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Storage;

namespace ArgoQc.Hosting.Publishing;

/// <summary>A change to an alert, as it waits in the outbox.</summary>
public static class AlertMessage
{
    public static OutboxMessage Of(AlertChange change, long revision, int place) => new()
    {
        Kind = change.Event switch
        {
            AlertEvent.Raised => OutboxKind.AlertRaised,
            AlertEvent.Closed => OutboxKind.AlertClosed,
            _ => OutboxKind.AlertWithdrawn,
        },
        Content = JsonSerializer.Serialize(ToContract(change.Known.Id, change.Known.Alert)),
        Platform = change.Known.Alert.Platform,
        Revision = revision,
        Place = place,
        IsNews = change.IsNews,
    };

    public static SensorAlert AlertIn(OutboxMessage message) =>
        JsonSerializer.Deserialize<SensorAlert>(message.Content) ?? throw new InvalidDataException("A stored alert is empty.");

    private static SensorAlert ToContract(Guid id, Alert alert) => new()
    {
        Id = id,
        Platform = alert.Platform,
        Parameter = alert.Parameter.ToCode(),
        Fault = alert.FaultWord,
        FirstCycle = alert.FirstCycle,
        RaisedCycle = alert.RaisedCycle,
        LastCycle = alert.LastCycle,
        Size = alert.Size,
        Reason = alert.Reason,
        FirstTime = alert.FirstTime,
    };
}
