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
        """
        INSERT INTO daily_counts (day, verdict, profiles) VALUES (@day, @verdict, @change)
        ON CONFLICT (day, verdict) DO UPDATE SET profiles = daily_counts.profiles + @change
        """,
        _changes.Where(entry => entry.Value != 0).Select(entry => new { entry.Key.Day, entry.Key.Verdict, Change = entry.Value }));
}
