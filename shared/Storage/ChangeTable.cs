using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>The changes above one number, up to and including another.</summary>
public sealed record ChangeSpan(long After, long Last);

/// <summary>Each profile's last change, so that a reader can fetch only what is new to it.</summary>
public sealed class ChangeTable : Table
{
    private const string InSpan = "change > @after AND change <= @last";

    // Clocks differ between machines, and the times must rise with the numbers.
    private const string TakeNumbers = """
        UPDATE change_counter SET change = change + @count, changed_at = CASE WHEN changed_at > @now THEN changed_at ELSE @now END
        RETURNING change, changed_at
        """;

    private static readonly string Save = Statements.UpsertAll<ChangeRow>("changes");
    private static readonly string Select = $"SELECT {Statements.Columns<ChangeRow>()} FROM changes";

    internal ChangeTable(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    /// <inheritdoc cref="AddAsync(Transaction, IEnumerable{ProfileKey}, DateTime)"/>
    public Task AddAsync(Transaction transaction, IEnumerable<ProfileKey> keys) => AddAsync(transaction, keys, Now);

    /// <summary>All that is committed by now, above a number and from a time on. What changes later gets a higher number.</summary>
    public async Task<ChangeSpan> SpanAsync(long after, DateTime? since, CancellationToken cancellation)
    {
        var last = await Database.NumberAsync("SELECT change FROM change_counter", parameters: null, cancellation);
        if (since is null)
        {
            return new ChangeSpan(after, last);
        }

        const string Sql = "SELECT change FROM changes WHERE changed_at >= @since ORDER BY changed_at, change LIMIT 1";
        var first = await Database.NumberAsync(Sql, new { since }, cancellation);
        return new ChangeSpan(Math.Max(after, first == 0 ? last : first - 1), last);
    }

    /// <summary>In order.</summary>
    public async Task<List<string>> PlatformsAsync(ChangeSpan span, CancellationToken cancellation)
    {
        // The expression hides the index by float, which would have the whole table read.
        const string Sql = $"SELECT DISTINCT platform || '' FROM changes WHERE {InSpan}";
        var platforms = await Database.QueryAsync<string>(Sql, span, cancellation);
        return [.. platforms.Order(StringComparer.Ordinal)];
    }

    public Task<Dictionary<ProfileKey, Change>> OfFloatAsync(string platform, ChangeSpan span, CancellationToken cancellation)
    {
        // Here it hides the index by change, which would have every float's changes read.
        const string Condition = "platform = @platform AND change + 0 > @after AND change + 0 <= @last";
        return SelectAsync(Condition, new { platform, span.After, span.Last }, cancellation);
    }

    /// <summary>The earliest in a span.</summary>
    public Task<Dictionary<ProfileKey, Change>> FirstAsync(int limit, ChangeSpan span, CancellationToken cancellation) =>
        SelectAsync($"{InSpan} ORDER BY change LIMIT @limit", new { span.After, span.Last, limit }, cancellation);

    /// <summary>
    /// Numbers a change to each profile. It must be the transaction's last step: the counter stays locked until the commit, so that no
    /// reader sees a number before all lower ones.
    /// </summary>
    internal static async Task AddAsync(Transaction transaction, IEnumerable<ProfileKey> keys, DateTime now)
    {
        List<ProfileKey> changed = [.. keys.Distinct().Order()];
        if (changed.Count == 0)
        {
            return;
        }

        var last = (await transaction.Session.QueryAsync<ChangeRow>(TakeNumbers, new { changed.Count, now })).Single();
        var first = last.Change - changed.Count + 1;
        await transaction.Session.ExecuteAllAsync(Save, changed.Select((key, place) => last with { Key = key, Change = first + place }));
    }

    private async Task<Dictionary<ProfileKey, Change>> SelectAsync(string condition, object parameters, CancellationToken cancellation)
    {
        var rows = await Database.QueryAsync<ChangeRow>($"{Select} WHERE {condition}", parameters, cancellation);
        return rows.ToDictionary(row => row.Key, row => new Change(row.Change, row.ChangedAt));
    }

    private sealed record ChangeRow : KeyRow
    {
        public long Change { get; init; }

        public DateTime ChangedAt { get; init; }
    }
}
