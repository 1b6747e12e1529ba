using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

public sealed record ParkedProfile(ProfileKey Key, string Cause);

/// <summary>The profiles that keep failing. Their floats go on without them.</summary>
public sealed class ParkedTable : Table
{
    private static readonly string Save = Statements.UpsertAll<ParkedRow>("parked_profiles");

    internal ParkedTable(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    /// <param name="tried">The cycles that have been tried again, whose profiles are no longer parked unless they failed anew.</param>
    public static async Task ReplaceAsync(Transaction transaction, IEnumerable<CycleSpan> tried, IEnumerable<ParkedProfile> failed)
    {
        const string Delete = $"""
            DELETE FROM parked_profiles WHERE ({Keys.Columns}) IN (
                SELECT t.platform, t.cycle, t.direction, t.number FROM parked_profiles t JOIN {Keys.InSpans})
            """;
        await transaction.Session.ExecuteAllAsync(Delete, tried);
        await transaction.Session.ExecuteAllAsync(Save, failed.Select(one => new ParkedRow { Key = one.Key, Cause = one.Cause }));
    }

    public async Task<List<ParkedProfile>> ListAsync(int limit, CancellationToken cancellation)
    {
        const string Sql = $"SELECT {Keys.Columns}, cause FROM parked_profiles ORDER BY {Keys.Columns} LIMIT @limit";
        var rows = await Database.QueryAsync<ParkedRow>(Sql, new { limit }, cancellation);
        return rows.ConvertAll(row => new ParkedProfile(row.Key, row.Cause));
    }

    internal static async Task<IEnumerable<ProfileKey>> KeysAsync(Session session, IEnumerable<string> platforms)
    {
        const string Sql = $"SELECT {Keys.Columns} FROM parked_profiles WHERE {Keys.InFloats}";
        return (await session.QueryAllAsync<OfFloat, KeyRow>(Sql, Keys.Floats(platforms))).Select(row => row.Key);
    }

    private sealed record ParkedRow : KeyRow
    {
        public required string Cause { get; init; }
    }
}
