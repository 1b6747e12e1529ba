using ArgoQc.Alerts;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>The alerts that follow from the stored decisions.</summary>
public sealed class AlertTable : Table
{
    private const string InOrder = "ORDER BY platform, raised_cycle, parameter";

    private static readonly string Add = Statements.InsertAll<AlertRow>("alerts");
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

    /// <summary>By float, in the order in which they were raised.</summary>
    public static async Task<ILookup<string, KnownAlert>> LoadAsync(Transaction transaction, IEnumerable<string> platforms)
    {
        var sql = $"{Select} WHERE {Keys.InFloats} {InOrder}";
        var rows = await transaction.Session.QueryAllAsync<OfFloat, AlertRow>(sql, Keys.Floats(platforms));
        return rows.ToLookup(row => row.Platform, row => row.ToKnown());
    }

    public static async Task ReplaceAsync(Transaction transaction, IEnumerable<string> platforms, IEnumerable<KnownAlert> alerts)
    {
        await transaction.Session.ExecuteAllAsync($"DELETE FROM alerts WHERE {Keys.InFloats}", Keys.Floats(platforms));
        await transaction.Session.ExecuteAllAsync(Add, alerts.Select(known => AlertRow.Of(known.Id, known.Alert, known.WasNews)));
    }
}
