using ArgoQc.Alerts;
using ArgoQc.Argo.Profiles;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace ArgoQc.Portal.Api;

/// <summary>The profiles under one open alert, or a float's other flagged profiles with one fault.</summary>
/// <param name="Fault">Null for an alert, and if the model names no faults.</param>
/// <param name="Reason">The alert's, or that of the worst profile.</param>
internal sealed record FloatQueueRow(
    string Platform, string Centre, AlertRow? Alert, string? Fault,
    int Profiles, int Bad, int FirstCycle, int LastCycle, DateTime? LastTime, string Reason);

/// <param name="OtherProfiles">The flagged ones under no open alert.</param>
/// <param name="HiddenDelayed">The floats that are left out only because their profiles have delayed-mode flags.</param>
/// <param name="Behind">The floats whose latest changes do not show yet.</param>
internal sealed record QueueTotals(int Floats, int OpenAlerts, int OtherProfiles, int HiddenDelayed, long Behind);

/// <param name="Next">The value of <c>offset</c> for the next page; null on the last.</param>
internal sealed record FloatQueuePage(IReadOnlyList<FloatQueueRow> Items, int? Next, QueueTotals Totals);

internal sealed record FloatQueueParameters(
    [FromQuery(Name = "dac")] string? Centre,
    [FromQuery(Name = "with_delayed")] bool WithDelayed = false,
    [FromQuery(Name = "with_reviewed")] bool WithReviewed = false,
    [FromQuery(Name = "offset")] int Offset = 0,
    [FromQuery(Name = "limit")] int? Limit = null);

internal static class FloatQueueApi
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/queue/floats", ListAsync).WithSummary("Open alerts, latest first, then each float's other faults, largest first");
        api.MapGet("/alerts", AlertsAsync).WithSummary("Every alert; with open=true, only the open ones, the last raised first");
    }

    private static async Task<List<AlertRow>> AlertsAsync(Store store, CancellationToken cancellation, bool open = false)
    {
        if (!open)
        {
            return (await store.Alerts.AllAsync(cancellation)).ConvertAll(AlertRow.Of);
        }

        var alerts = (await store.Alerts.OpenAsync(cancellation)).Values.OrderByDescending(alert => alert.RaisedTime);
        return [.. alerts.ThenBy(alert => alert.Platform, StringComparer.Ordinal).ThenBy(alert => alert.Parameter).Select(AlertRow.Of)];
    }

    private static async Task<FloatQueuePage> ListAsync(
        [AsParameters] FloatQueueParameters asked, Store store, CancellationToken cancellation)
    {
        var limit = QueueApi.PageSize(asked.Limit);
        if (asked.Offset < 0)
        {
            throw Refusal.Invalid("offset must be 0 or more.");
        }

        var centre = string.IsNullOrWhiteSpace(asked.Centre) ? null : DataCentres.Folder(asked.Centre.Trim());
        var groups = await store.FaultGroups.ListAsync(centre, asked.WithReviewed, cancellation);
        var alerts = await store.Alerts.OpenAsync(cancellation);
        var rows = groups.Where(group => asked.WithDelayed || !group.IsDelayed)
            .GroupBy(group => (group.Platform, group.AlertId, group.Fault))
            .Select(alike => ToRow(FaultGroup.Merge(alike), alerts.GetValueOrDefault(alike.Key.AlertId ?? "")))
            .ToList();
        var floats = rows.Select(row => row.Platform).ToHashSet();
        var totals = new QueueTotals(
            floats.Count,
            OpenAlerts: rows.Count(row => row.Alert is not null),
            OtherProfiles: rows.Where(row => row.Alert is null).Sum(row => row.Profiles),
            HiddenDelayed: groups.Select(group => group.Platform).Except(floats).Count(),
            Behind: await store.Pending.CountFloatsAsync(seenBy: DateTime.MaxValue, cancellation));
        var hasMore = rows.Count - limit > asked.Offset;
        return new FloatQueuePage([.. InOrder(rows).Skip(asked.Offset).Take(limit)], hasMore ? asked.Offset + limit : null, totals);
    }

    private static IEnumerable<FloatQueueRow> InOrder(List<FloatQueueRow> rows)
    {
        var alerts = rows.Where(row => row.Alert is not null).OrderByDescending(row => row.LastTime);
        var others = rows.Where(row => row.Alert is null).OrderByDescending(row => row.Bad).ThenByDescending(row => row.Profiles);
        return
        [
            .. alerts.ThenBy(row => row.Platform, StringComparer.Ordinal).ThenBy(row => row.Alert?.Parameter, StringComparer.Ordinal),
            .. others.ThenBy(row => row.Platform, StringComparer.Ordinal).ThenBy(row => row.Fault, StringComparer.Ordinal),
        ];
    }

    private static FloatQueueRow ToRow(FaultGroup group, Alert? alert) => new(
        group.Platform,
        group.Centre,
        alert is null ? null : AlertRow.Of(alert),
        group.Fault,
        group.Profiles,
        group.Bad,
        group.FirstCycle,
        group.LastCycle,
        group.LastTime,
        Reason: alert?.Reason ?? group.WorstReason);
}
