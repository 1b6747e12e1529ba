using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>
/// Reviews of ranges of cycles. Each covered profile gets an ordinary review from them, so that exports, messages and training need to
/// know only that kind.
/// </summary>
public sealed class RangeReviewTable : Table
{
    private static readonly string Add = Statements.InsertAll<RangeReview>("range_reviews");
    private static readonly string Select = $"SELECT {Statements.Columns<RangeReview>()} FROM range_reviews";
    private static readonly string SelectOfFloat = $"{Select} WHERE platform = @platform ORDER BY sequence";

    private readonly ReviewTable _reviews;

    internal RangeReviewTable(Database database, TimeProvider clock, ReviewTable reviews)
        : base(database, clock) => _reviews = reviews;

    /// <param name="isCurrent">Looks at the float and its standing reviews while nothing can change them; null accepts any.</param>
    /// <returns>False if it says no, and nothing was stored.</returns>
    public Task<bool> AddAsync(
        RangeReview range, Func<List<DecidedProfile>, Dictionary<ProfileKey, Review>, bool>? isCurrent, CancellationToken cancellation)
    {
        async Task<bool> AddAndApplyAsync(Session session)
        {
            var platform = range.Platform;
            var sequence = await FloatTable.LockAsync(session, platform);
            if (await session.NumberAsync("SELECT 1 FROM range_reviews WHERE id = @id", new { range.Id }) == 1)
            {
                return true;
            }

            var decided = await DecisionTable.LoadAsync(session, new CycleSpan(platform));
            if (isCurrent?.Invoke(decided, await ReviewTable.StandingAsync(session, platform)) == false)
            {
                return false;
            }

            await session.ExecuteAllAsync(Add, [range with { Sequence = sequence, ReviewedAt = Now }]);
            await ApplyAndRegroupAsync(new Transaction(session), platform, undoer: null);
            return true;
        }

        return Database.WriteAsync(AddAndApplyAsync, cancellation);
    }

    /// <summary>Undoing twice changes nothing.</summary>
    public Task UndoAsync(RangeReview range, string reviewer, CancellationToken cancellation)
    {
        async Task UndoAndApplyAsync(Session session)
        {
            await FloatTable.LockAsync(session, range.Platform);
            await session.ExecuteAsync(
                "UPDATE range_reviews SET undone_by = @reviewer, undone_at = @now WHERE id = @id AND undone_at IS NULL",
                new { reviewer, Now, range.Id });
            await ApplyAndRegroupAsync(new Transaction(session), range.Platform, reviewer);
        }

        return Database.WriteAsync(UndoAndApplyAsync, cancellation);
    }

    public async Task<RangeReview?> FindAsync(Guid id, CancellationToken cancellation) =>
        (await Database.QueryAsync<RangeReview>($"{Select} WHERE id = @id", new { Id = id.ToString() }, cancellation)).FirstOrDefault();

    /// <summary>Oldest first, with those undone.</summary>
    public Task<List<RangeReview>> OfFloatAsync(string platform, CancellationToken cancellation) =>
        Database.QueryAsync<RangeReview>(SelectOfFloat, new { platform }, cancellation);

    /// <summary>Makes the reviews of some cycles agree with their floats' ranges. The floats must be locked.</summary>
    /// <param name="undoer">Named on the reviews that give way; by default their own reviewer.</param>
    public async Task ApplyAsync(Transaction transaction, IReadOnlyList<CycleSpan> spans, string? undoer = null)
    {
        var session = transaction.Session;
        var sql = $"{Select} WHERE {Keys.InFloats} ORDER BY sequence";
        var all = await session.QueryAllAsync<OfFloat, RangeReview>(sql, Keys.Floats(spans.Select(span => span.Platform)));
        var ranges = all.ToLookup(range => range.Platform);
        var reviews = (await ReviewTable.NotUndoneAsync(session, all.Select(range => range.Platform))).ToLookup(review => review.Key);
        List<Review> added = [];
        Dictionary<Guid, string> undone = [];
        foreach (var (_, decided) in await DecisionTable.LoadAsync(session, [.. spans.Where(span => ranges.Contains(span.Platform))]))
        {
            var own = reviews[decided.Report.Key].ToList();
            var wanted = RangeReview.Derive(decided, own, [.. ranges[decided.Report.Key.Platform]]);
            var present = own.Find(review => review.RangeId is not null);
            if (present is not null && present.Basis != wanted?.Basis)
            {
                undone[present.Id] = undoer ?? wanted?.Reviewer ?? present.Reviewer;
            }

            if (wanted is not null && wanted.Basis != present?.Basis)
            {
                added.Add(wanted);
            }
        }

        await _reviews.UndoAsync(session, undone);
        await _reviews.AddAsync(session, added);
    }

    private async Task ApplyAndRegroupAsync(Transaction transaction, string platform, string? undoer)
    {
        await ApplyAsync(transaction, [new CycleSpan(platform)], undoer);
        await FaultGroupTable.RegroupAsync(transaction, [platform]);
    }
}
