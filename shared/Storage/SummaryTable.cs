using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>What one model keeps of a primary profile for the float's later cycles.</summary>
/// <param name="Content">Null if the store has none from that model.</param>
/// <param name="Revision">Tells a summary from one that has replaced it.</param>
public sealed record StoredSummary(ProfileKey Key, byte[]? Content, long Revision);

/// <summary>The summaries, which are written as their tickets close. One that is stored is up to date.</summary>
public sealed class SummaryTable : Table
{
    private static readonly string Save = Statements.Upsert<SummaryRow>("summaries");

    internal SummaryTable(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    /// <summary>An entry for each primary profile in a range of cycles, in key order.</summary>
    public async Task<List<StoredSummary>> LoadAsync(
        string platform, int firstCycle, int lastCycle, string modelId, CancellationToken cancellation)
    {
        const string Sql = """
            SELECT p.platform, p.cycle, p.direction, p.number, coalesce(s.revision, 0) AS revision, s.content
            FROM profiles p LEFT JOIN summaries s ON s.platform = p.platform AND s.cycle = p.cycle AND s.direction = p.direction
                AND s.number = p.number AND s.model_id = @model_id
            WHERE p.platform = @platform AND p.cycle BETWEEN @first_cycle AND @last_cycle AND p.number = 0
            ORDER BY p.cycle, p.direction
            """;
        var rows = await Database.QueryAsync<SummaryRow>(Sql, new { platform, firstCycle, lastCycle, modelId }, cancellation);
        return rows.ConvertAll(row => new StoredSummary(row.Key, row.Content, row.Revision));
    }

    internal static Task SaveAsync(Session session, string modelId, IEnumerable<StoredSummary> summaries) => session.ExecuteEachAsync(
        Save,
        summaries.Select(summary => new SummaryRow
        {
            Key = summary.Key,
            ModelId = modelId,
            Revision = summary.Revision,
            Content = summary.Content,
        }));

    internal static Task DeleteFromCycleAsync(Session session, string platform, int firstCycle) =>
        session.ExecuteAsync("DELETE FROM summaries WHERE platform = @platform AND cycle >= @first_cycle", new { platform, firstCycle });

    private sealed record SummaryRow : KeyRow
    {
        public string ModelId { get; init; } = "";

        public long Revision { get; init; }

        public byte[]? Content { get; init; }
    }
}
