using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>
/// Gathers one transaction's changes to the counts by wording. They are written in order, so that two scorers cannot deadlock.
/// </summary>
internal sealed class WordingCounts
{
    private readonly SortedDictionary<string, long> _changes = new(StringComparer.Ordinal);

    /// <summary>A reason without its numbers. If a reason holds some text, its wording holds the wording of that text.</summary>
    public static string Wording(string reason) =>
        string.Concat(reason.Where(letter => letter is not (>= '0' and <= '9' or '.' or ',' or '-')));

    public void Add(string? wording, int change)
    {
        if (wording is not null)
        {
            _changes[wording] = _changes.GetValueOrDefault(wording) + change;
        }
    }

    public Task SaveAsync(Session session) => session.ExecuteEachAsync(
        """
        INSERT INTO wording_counts (wording, profiles) VALUES (@wording, @change)
        ON CONFLICT (wording) DO UPDATE SET profiles = wording_counts.profiles + @change
        """,
        _changes.Where(entry => entry.Value != 0).Select(entry => new { Wording = entry.Key, Change = entry.Value }));
}
