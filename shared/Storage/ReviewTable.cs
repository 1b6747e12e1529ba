using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>Reviews stand apart from decisions, so scoring again leaves them alone. An undone one is kept, for the record.</summary>
public sealed class ReviewTable : Table
{
    private static readonly string Add = $"{Statements.InsertAll<ReviewRow>("reviews")} ON CONFLICT DO NOTHING";
    private static readonly string Select = $"SELECT {Statements.Columns<ReviewRow>()} FROM reviews";

    private readonly Outbox _outbox;

    internal ReviewTable(Database database, TimeProvider clock, Outbox outbox)
        : base(database, clock) => _outbox = outbox;

    /// <summary>The profiles of some floats that have a standing review.</summary>
    public static async Task<HashSet<ProfileKey>> ReviewedAsync(Transaction transaction, IEnumerable<string> platforms)
    {
        const string Sql = $"SELECT {Keys.Columns} FROM reviews WHERE {Keys.InFloats} AND undone_at IS NULL";
        return [.. (await transaction.Session.QueryAllAsync<OfFloat, KeyRow>(Sql, Keys.Floats(platforms))).Select(row => row.Key)];
    }

    public Task AddAsync(Review review, CancellationToken cancellation) => AddAsync(review, isCurrent: null, cancellation);

    /// <param name="isCurrent">Looks at the profile and its standing review while nothing can change them; null accepts any.</param>
    /// <returns>False if it says no, and nothing was stored.</returns>
    public Task<bool> AddAsync(Review review, Func<DecidedProfile, Review?, bool>? isCurrent, CancellationToken cancellation)
    {
        var key = review.Key;
        async Task<bool> AddInSequenceAsync(Session session)
        {
            var sequence = await FloatTable.LockAsync(session, key.Platform);
            if (isCurrent is not null)
            {
                var decided = await DecisionTable.LoadAsync(session, new CycleSpan(key.Platform, key.Cycle, key.Cycle));
                var standing = (await StandingAsync(session, key.Platform)).GetValueOrDefault(key);
                var isRepeat = standing?.Id == review.Id;
                if (!isRepeat && !decided.Exists(one => one.Report.Key == key && isCurrent(one, standing)))
                {
                    return false;
                }
            }

            await AddAsync(session, [review with { Sequence = sequence }]);
            await FaultGroupTable.RegroupAsync(new Transaction(session), [key.Platform]);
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
                await FloatTable.LockAsync(session, platform);
                await UndoAsync(session, new() { [id] = reviewer });
                await FaultGroupTable.RegroupAsync(new Transaction(session), [platform]);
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

    /// <summary>Newest first.</summary>
    internal static async Task<List<Review>> NotUndoneAsync(Session session, IEnumerable<string> platforms)
    {
        var sql = $"{Select} WHERE {Keys.InFloats} AND undone_at IS NULL ORDER BY sequence DESC";
        return (await session.QueryAllAsync<OfFloat, ReviewRow>(sql, Keys.Floats(platforms))).ConvertAll(row => row.ToReview());
    }

    internal static async Task<Dictionary<ProfileKey, Review>> StandingAsync(Session session, string platform) =>
        (await NotUndoneAsync(session, [platform])).DistinctBy(review => review.Key).ToDictionary(review => review.Key);

    internal async Task AddAsync(Session session, List<Review> reviews)
    {
        await session.ExecuteAllAsync(Add, reviews.Select(review => ReviewRow.Of(review, Now)));
        await AnnounceAsync(session, reviews.Select(review => review.Id));
    }

    /// <param name="undoers">Who undoes each review, by its id.</param>
    internal async Task UndoAsync(Session session, Dictionary<Guid, string> undoers)
    {
        await session.ExecuteAllAsync(
            $"""
            UPDATE reviews SET undone_by = r.undoer, undone_at = r.now FROM {Statements.Rows}
            WHERE reviews.id = r.id AND undone_at IS NULL
            """,
            undoers.Select(one => new { Id = one.Key.ToString(), Undoer = one.Value, Now }));
        await AnnounceAsync(session, undoers.Keys);
    }

    private Task AnnounceAsync(Session session, IEnumerable<Guid> ids) =>
        _outbox.AddAsync(new Transaction(session), ids.Select(id => new OutboxMessage { Kind = OutboxKind.Review, Content = $"{id}" }));

    private async Task<List<Review>> SelectAsync(string condition, object? parameters, CancellationToken cancellation)
    {
        var rows = await Database.QueryAsync<ReviewRow>($"{Select} WHERE {condition}", parameters, cancellation);
        return rows.ConvertAll(row => row.ToReview());
    }
}
