using ArgoQc.Models;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>What one model remembers of a float's cycles before one. Its properties are the columns of <c>histories</c>.</summary>
public sealed record StoredHistory
{
    public required string Platform { get; init; }

    public string ModelId { get; init; } = "";

    public int RulesVersion { get; init; } = QcModel.RulesVersion;

    /// <summary>The first that it does not hold; null if the float has no history.</summary>
    public int? NextCycle { get; init; }

    public byte[] Content { get; init; } = [];
}

/// <summary>Each float's history. It is a cache: where it is lacking or of no use, a run starts from the float's first cycle.</summary>
public sealed class HistoryTable : Table
{
    private static readonly string Save = Statements.UpsertAll<StoredHistory>("histories", key: "platform");

    internal HistoryTable(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    public static Task SaveAsync(Transaction transaction, IEnumerable<StoredHistory> histories) =>
        transaction.Session.ExecuteAllAsync(Save, histories);

    /// <summary>An entry for each run whose lease still holds. The others are copies, or have been given up.</summary>
    public async Task<Dictionary<long, StoredHistory>> LoadAsync(IReadOnlyList<FloatRun> runs, CancellationToken cancellation)
    {
        const string Sql = $"""
            SELECT p.platform, h.next_cycle, h.content, p.lease
            FROM {Statements.Rows} JOIN pending_floats p ON p.platform = r.platform AND p.lease = r.lease
            LEFT JOIN histories h ON h.platform = r.platform AND h.next_cycle = r.history_cycle
            """;
        var leases = runs.Select(run => new LeaseRow(run.Platform, run.Lease, run.HistoryCycle));
        var rows = await Database.ReadAsync(session => session.QueryAllAsync<LeaseRow, FoundRow>(Sql, leases), cancellation);
        return rows.ToDictionary(
            row => row.Lease, row => new StoredHistory { Platform = row.Platform, NextCycle = row.NextCycle, Content = row.Content ?? [] });
    }

    public Task DeleteAsync(IEnumerable<string> platforms, CancellationToken cancellation) =>
        Database.ExecuteAllAsync($"DELETE FROM histories WHERE {Keys.InFloats}", Keys.Floats(platforms), cancellation);

    /// <summary>Of those floats whose history this model wrote, under these rules.</summary>
    internal static async Task<Dictionary<string, int?>> NextCyclesAsync(Session session, IEnumerable<string> platforms, QcModel model)
    {
        var sql = $"SELECT platform, model_id, rules_version, next_cycle FROM histories WHERE {Keys.InFloats}";
        var rows = await session.QueryAllAsync<OfFloat, StoredHistory>(sql, Keys.Floats(platforms));
        return rows.Where(row => row.ModelId == model.Id && row.RulesVersion == QcModel.RulesVersion)
            .ToDictionary(row => row.Platform, row => row.NextCycle);
    }

    private sealed record LeaseRow(string Platform, long Lease, int? HistoryCycle);

    private sealed record FoundRow
    {
        public required string Platform { get; init; }

        public int? NextCycle { get; init; }

        public byte[]? Content { get; init; }

        public long Lease { get; init; }
    }
}
