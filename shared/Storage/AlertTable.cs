using ArgoQc.Alerts;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>The alerts that follow from the stored decisions. <see cref="FindingTable"/> keeps them up to date.</summary>
public sealed class AlertTable : Table
{
    private const string InOrder = "ORDER BY platform, raised_cycle, parameter";

    private static readonly string Save = Statements.Upsert<AlertRow>("alerts", key: "id");
    private static readonly string Select = $"SELECT {Statements.Columns<AlertRow>()} FROM alerts";

    internal AlertTable(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    public async Task<List<Alert>> AllAsync(CancellationToken cancellation) =>
        (await Database.QueryAsync<AlertRow>($"{Select} {InOrder}", parameters: null, cancellation)).ConvertAll(row => row.ToAlert());

    /// <summary>By their ids.</summary>
    public async Task<Dictionary<string, Alert>> OpenAsync(CancellationToken cancellation)
    {
        var rows = await Database.QueryAsync<AlertRow>($"{Select} WHERE is_open = 1", parameters: null, cancellation);
        return rows.ToDictionary(row => row.Id, row => row.ToAlert());
    }

    /// <summary>
    /// Replaces a float's alerts. A late cycle or another model may shift an alert, so one that overlaps a stored alert of its sensor is
    /// taken to be that alert, and is not raised again.
    /// </summary>
    /// <returns>The rows as they now stand, and what subscribers must hear, in order.</returns>
    internal static async Task<(List<AlertRow> Rows, List<(AlertChange Change, AlertRow Alert)> Changes)> ReplaceAsync(
        Session session, string platform, List<Alert> alerts)
    {
        var unmatched = await session.QueryAsync<AlertRow>($"{Select} WHERE platform = @platform {InOrder}", new { platform });
        List<AlertRow> rows = [];
        List<(AlertChange, AlertRow)> changes = [];
        foreach (var alert in alerts)
        {
            var before = unmatched.Find(
                row => row.Parameter == alert.Parameter && row.FirstCycle <= alert.LastCycle && alert.FirstCycle <= row.LastCycle);
            var row = AlertRow.Of(before?.Id ?? Guid.NewGuid().ToString(), alert);
            rows.Add(row);
            unmatched.RemoveAll(stored => stored.Id == row.Id);
            if (before is null || (alert.IsOpen && !before.IsOpen))
            {
                changes.Add((AlertChange.Raised, row));
            }

            if (!alert.IsOpen && before?.IsOpen != false)
            {
                changes.Add((AlertChange.Closed, row));
            }
        }

        changes.InsertRange(0, unmatched.Where(row => row.IsOpen).Select(row => (AlertChange.Withdrawn, row)));
        await session.ExecuteEachAsync("DELETE FROM alerts WHERE id = @id", unmatched.Select(row => new { row.Id }));
        await session.ExecuteEachAsync(Save, rows);
        return (rows, changes);
    }
}
