using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>Reviews stand apart from decisions, so scoring again leaves them alone. An undone one is kept, for the record.</summary>
public sealed class ReviewTable : Table
{
    private static readonly string Add = $"{Statements.Insert<ReviewRow>("reviews")} ON CONFLICT DO NOTHING";
    private static readonly string Select = $"SELECT {Statements.Columns<ReviewRow>()} FROM reviews";

    internal ReviewTable(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    public Task AddAsync(Review review, CancellationToken cancellation) => AddAsync(review, isCurrent: null, cancellation);

    /// <param name="isCurrent">Looks at the profile and its standing review while nothing can change them; null accepts any.</param>
    /// <returns>False if it says no, and nothing was stored.</returns>
    public Task<bool> AddAsync(Review review, Func<DecidedProfile, Review?, bool>? isCurrent, CancellationToken cancellation)
    {
        var key = review.Key;
        async Task<bool> AddInSequenceAsync(Session session)
        {
            var sequence = await PendingTable.NextRevisionAsync(session, key.Platform);
            if (isCurrent is not null)
            {
                var decided = await DecisionTable.LoadAsync(session, key.Platform, key.Cycle, key.Cycle);
                var standing = (await StandingAsync(session, key.Platform)).GetValueOrDefault(key);
                var isRepeat = standing?.Id == review.Id;
                if (!isRepeat && !decided.Exists(one => one.Report.Key == key && isCurrent(one, standing)))
                {
                    return false;
                }
            }

            await AddAsync(session, ReviewRow.Of(review, sequence, Now));
            await FindingTable.MarkAndRefreshAsync(session, key.Platform, Now);
            return true;
        }

        return Database.WriteAsync(AddInSequenceAsync, cancellation);
    }

    /// <summary>Undoing twice changes nothing.</summary>
    public Task UndoAsync(Guid id, string reviewer, CancellationToken cancellation)
    {
        async Task UndoAndRefreshAsync(Session session)
        {
            const string Sql = "SELECT platform FROM reviews WHERE id = @id";
            if (await session.QueryAsync<string>(Sql, new { Id = id.ToString() }) is [var platform])
            {
                await PendingTable.LockFloatAsync(session, platform);
                await UndoAsync(session, id.ToString(), reviewer, Now);
                await FindingTable.MarkAndRefreshAsync(session, platform, Now);
            }
        }

        return Database.WriteAsync(UndoAndRefreshAsync, cancellation);
    }

    public async Task<Review?> FindAsync(Guid id, CancellationToken cancellation) =>
        (await SelectAsync("id = @id", new { Id = id.ToString() }, cancellation)).FirstOrDefault();

    /// <summary>Newest first, with those undone.</summary>
    public Task<List<Review>> HistoryAsync(ProfileKey key, CancellationToken cancellation) =>
        SelectAsync($"{Keys.Match} ORDER BY sequence DESC, reviewed_at DESC", new { key }, cancellation);

    /// <summary>The review that holds for each reviewed profile of a float.</summary>
    public Task<Dictionary<ProfileKey, Review>> StandingAsync(string platform, CancellationToken cancellation) =>
        Database.ReadAsync(session => StandingAsync(session, platform), cancellation);

    public async Task<bool> AnyAsync(CancellationToken cancellation) =>
        await Database.NumberAsync("SELECT 1 FROM reviews LIMIT 1", parameters: null, cancellation) > 0;

    public Task<List<Review>> UnpublishedAsync(CancellationToken cancellation) =>
        SelectAsync("published = 0 ORDER BY reviewed_at LIMIT 100", parameters: null, cancellation);

    /// <summary>One that was undone in the meantime stays unpublished.</summary>
    public Task MarkPublishedAsync(Review review, CancellationToken cancellation)
    {
        var isUnchanged = review.UndoneAt is null ? "undone_at IS NULL" : "undone_at IS NOT NULL";
        var sql = $"UPDATE reviews SET published = 1 WHERE id = @id AND {isUnchanged}";
        return Database.ExecuteAsync(sql, new { Id = review.Id.ToString() }, cancellation);
    }

    internal static Task AddAsync(Session session, ReviewRow row) => session.ExecuteAsync(Add, row);

    internal static Task UndoAsync(Session session, string id, string reviewer, DateTime now) => session.ExecuteAsync(
        "UPDATE reviews SET undone_by = @reviewer, undone_at = @now, published = 0 WHERE id = @id AND undone_at IS NULL",
        new { reviewer, now, id });

    /// <summary>Newest first.</summary>
    internal static Task<List<ReviewRow>> NotUndoneAsync(Session session, string platform) => session.QueryAsync<ReviewRow>(
        $"{Select} WHERE platform = @platform AND undone_at IS NULL ORDER BY sequence DESC", new { platform });

    internal static async Task<Dictionary<ProfileKey, Review>> StandingAsync(Session session, string platform) =>
        (await NotUndoneAsync(session, platform)).DistinctBy(row => row.Key).ToDictionary(row => row.Key, row => row.ToReview());

    private async Task<List<Review>> SelectAsync(string condition, object? parameters, CancellationToken cancellation)
    {
        var rows = await Database.QueryAsync<ReviewRow>($"{Select} WHERE {condition}", parameters, cancellation);
        return rows.ConvertAll(row => row.ToReview());
    }
}
