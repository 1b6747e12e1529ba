using ArgoQc.Argo.Decisions;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>
/// Gathers one transaction's changes to the counts by day. They are written in order, so that two scorers cannot deadlock.
/// </summary>
internal sealed class DailyCounts
{
    private readonly SortedDictionary<(int Day, Verdict Verdict), long> _changes = [];

    public void Add(DateTime? time, Verdict verdict, int change)
    {
        var key = (DateOnly.FromDateTime(time.GetValueOrDefault()).DayNumber, verdict);
        _changes[key] = _changes.GetValueOrDefault(key) + change;
    }

    public Task SaveAsync(Session session) => session.ExecuteEachAsync(
        "INSERT INTO daily_counts VALUES ($1, $2, $3) ON CONFLICT (day, verdict) DO UPDATE SET profiles = daily_counts.profiles + $3",
        _changes.Where(change => change.Value != 0).Select(change => new object?[] { change.Key.Day, change.Key.Verdict, change.Value }));
}
