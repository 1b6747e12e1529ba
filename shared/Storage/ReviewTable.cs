using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>Reviews stand apart from decisions, so scoring again leaves them alone. An undone one is kept, for the record.</summary>
public sealed class ReviewTable : Table
{
    private static readonly string Insert = Statements.InsertAll<ReviewRow>("profile_reviews");
    private static readonly string SelectInSpans =
        $"SELECT {Statements.Columns<ReviewRow>("t")} FROM profile_reviews t JOIN {Keys.InSpans}";

    private readonly Outbox _outbox;

    internal ReviewTable(Database database, TimeProvider clock, Outbox outbox)
        : base(database, clock) => _outbox = outbox;

    /// <summary>Stores a review, unless one with its id is stored already.</summary>
    /// <param name="make">Makes it from the profile while nothing can change that. It may throw, and then nothing is stored.</param>
    public Task AddAsync(ProfileKey key, Guid id, Func<ReviewedProfile, Review> make, CancellationToken cancellation)
    {
        async Task AddInSequenceAsync(Session session)
        {
            var sequence = await FloatTable.LockAsync(session, key.Platform);
            if (await KeyOfAsync(session, id) is null && await FindAsync(session, key) is { } profile)
            {
                var review = CallerException.Guard(() => make(profile)) with { Id = id, Sequence = sequence, ReviewedAt = Now };
                await InsertAsync(session, [review]);
                await FinishAsync(session, [review]);
            }
        }

        return Database.WriteAsync(AddInSequenceAsync, cancellation);
    }

    /// <summary>Undoing twice changes nothing.</summary>
    /// <param name="check">Looks at the profile while nothing can change it. It may throw, and then nothing is undone.</param>
    public Task UndoAsync(Review review, string reviewer, Action<ReviewedProfile> check, CancellationToken cancellation)
    {
        async Task UndoInSequenceAsync(Session session)
        {
            await FloatTable.LockAsync(session, review.Key.Platform);
            if (await FindAsync(session, review.Key) is { } profile && Review.Standing(profile.Reviews).Exists(one => one.Id == review.Id))
            {
                CallerException.Guard(() => check(profile));
                await session.ExecuteAsync(
                    "UPDATE profile_reviews SET undone_by = @reviewer, undone_at = @now WHERE id = @id",
                    new { reviewer, Now, Id = review.Id.ToString() });
                await FinishAsync(session, [review]);
            }
        }

        return Database.WriteAsync(UndoInSequenceAsync, cancellation);
    }

    /// <summary>A review with its profile. It may stand for a range.</summary>
    public Task<(Review Review, ReviewedProfile Profile)?> FindAsync(Guid id, CancellationToken cancellation)
    {
        async Task<(Review, ReviewedProfile)?> FindByIdAsync(Session session)
        {
            var profile = await KeyOfAsync(session, id) is { } key ? await FindAsync(session, key) : null;
            return profile is null ? null : (profile.Reviews.First(review => review.Id == id), profile);
        }

        return Database.ReadAsync(FindByIdAsync, cancellation);
    }

    public Task<ReviewedProfile?> FindAsync(ProfileKey key, CancellationToken cancellation) =>
        Database.ReadAsync(session => FindAsync(session, key), cancellation);

    /// <summary>The decided profiles of some cycles with their reviews, if any, in key order.</summary>
    public Task<List<ReviewedProfile>> LoadAsync(IReadOnlyList<CycleSpan> spans, CancellationToken cancellation) =>
        Database.ReadAsync(session => LoadAsync(session, spans), cancellation);

    public async Task<bool> AnyAsync(CancellationToken cancellation) => await Database.NumberAsync(
        "SELECT 1 FROM profile_reviews UNION ALL SELECT 1 FROM range_reviews LIMIT 1", parameters: null, cancellation) > 0;

    /// <summary>Carries the floats' reviews over to new decisions. The floats must be locked.</summary>
    public async Task RefreshAsync(Transaction transaction, IReadOnlyList<CycleSpan> spans) =>
        await AnnounceAsync(transaction, await ReviewIndex.RefreshAsync(transaction, spans));

    internal static async Task<List<ReviewedProfile>> LoadAsync(Session session, IReadOnlyList<CycleSpan> spans)
    {
        var decisions = await DecisionTable.LoadAsync(session, spans);
        var own = await session.QueryAllAsync<CycleSpan, ReviewRow>(SelectInSpans, spans);
        var ofRanges = await RangeReviewTable.ReviewsAsync(session, spans);
        var reviews = own.Select(row => row.ToReview()).Concat(ofRanges).OrderBy(review => review.Sequence).ToLookup(review => review.Key);
        return decisions.ConvertAll(
            stored => new ReviewedProfile(stored.Decided, [.. reviews[stored.Decided.Report.Key]]) { IsOutdated = stored.IsOutdated });
    }

    internal static Task InsertAsync(Session session, IEnumerable<Review> reviews) =>
        session.ExecuteAllAsync(Insert, reviews.Select(ReviewRow.Of));

    /// <summary>Does all that follows when some reviews of one float have come or gone.</summary>
    internal async Task FinishAsync(Session session, List<Review> changed)
    {
        var transaction = new Transaction(session);
        var keys = changed.Select(review => review.Key).ToHashSet();
        var spans = CycleSpan.Of(keys);
        var linked = await ReviewIndex.RefreshAsync(transaction, spans);

        // A message holds the flags of the reviews before its own, so the one that now holds is told again.
        var profiles = (await LoadAsync(session, spans)).Where(profile => keys.Contains(profile.Decided.Report.Key));
        var latest = profiles.Select(profile => profile.Summarize()?.Latest).OfType<Review>();
        var oldest = changed.Select(review => review.Sequence).DefaultIfEmpty().Min();
        await AnnounceAsync(transaction, [.. changed, .. linked, .. latest.Where(review => review.Sequence > oldest)]);
        await FaultGroupTable.RegroupAsync(transaction, [.. spans.Select(span => span.Platform).Distinct()]);
        await ChangeTable.AddAsync(transaction, keys, Now);
    }

    private static async Task<ReviewedProfile?> FindAsync(Session session, ProfileKey key) =>
        (await LoadAsync(session, CycleSpan.Of([key]))).Find(profile => profile.Decided.Report.Key == key);

    private static async Task<ProfileKey?> KeyOfAsync(Session session, Guid id)
    {
        const string Sql =
            $"SELECT {Keys.Columns} FROM profile_reviews WHERE id = @id UNION ALL SELECT {Keys.Columns} FROM range_profiles WHERE id = @id";
        return (await session.QueryAsync<KeyRow>(Sql, new { Id = id.ToString() })).FirstOrDefault()?.Key;
    }

    private Task AnnounceAsync(Transaction transaction, IEnumerable<Review> reviews) => _outbox.AddAsync(
        transaction,
        reviews.DistinctBy(review => review.Id).Select(review => new OutboxMessage { Kind = OutboxKind.Review, Content = $"{review.Id}" }));
}
