using ArgoQc.Alerts;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Portal.Api;

/// <summary>An alert, under the names of the columns of <c>alerts</c>.</summary>
/// <param name="Flag">The flag that the model gave most of the sensor's values when it was raised.</param>
internal sealed record AlertRow(
    string Platform, string Parameter, string Fault, int FirstCycle, int RaisedCycle, int LastCycle, bool Open, double? Size, string Reason,
    DateTime? FirstTime, int? Flag, DateTime? RaisedTime, DateTime? LastTime)
{
    public static AlertRow Of(Alert alert) => new(
        alert.Platform, alert.Parameter.ToCode(), alert.FaultWord, alert.FirstCycle, alert.RaisedCycle, alert.LastCycle, alert.IsOpen,
        alert.Size, alert.Reason, alert.FirstTime, alert.Flag.ToDigit(), alert.RaisedTime, alert.LastTime);
}
