using ArgoQc.Reviews;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>Reviews of ranges of cycles, each with the profiles that it covers and the measurements that its reviewer saw.</summary>
public sealed class RangeReviewTable : Table
{
    private static readonly string Insert = Statements.InsertAll<RangeReview>("range_reviews");
    private static readonly string InsertProfiles = Statements.InsertAll<RangeProfileRow>("range_profiles");
    private static readonly string Select = $"SELECT {Statements.Columns<RangeReview>()} FROM range_reviews";
    private static readonly string SelectProfiles =
        $"SELECT {Statements.Columns<RangeProfileRow>("t")} FROM range_profiles t JOIN {Keys.InSpans}";

    private readonly ReviewTable _reviews;

    internal RangeReviewTable(Database database, TimeProvider clock, ReviewTable reviews)
        : base(database, clock) => _reviews = reviews;

    /// <summary>Stores a range and undoes the one that it replaces, unless one with its id is stored already.</summary>
    /// <param name="check">Looks at the float while nothing can change it. It may throw, and then nothing is stored.</param>
    public Task AddAsync(RangeReview range, Action<List<ReviewedProfile>> check, CancellationToken cancellation)
    {
        async Task AddInSequenceAsync(Session session)
        {
            var sequence = await FloatTable.LockAsync(session, range.Platform);
            if (await FindAsync(session, range.Id) is not null)
            {
                return;
            }

            var profiles = await ReviewTable.LoadAsync(session, [new CycleSpan(range.Platform)]);
            CallerException.Guard(() => check(profiles));
            var stored = range with { Sequence = sequence, ReviewedAt = Now };
            var seen = stored.On(profiles.Select(profile => profile.Decided.Report.Profile));
            await session.ExecuteAllAsync(Insert, [stored]);
            await InsertAsync(session, seen.Select(RangeProfileRow.Of));
            await SetUndoneAsync(session, range.Replaces, range.Reviewer);
            await _reviews.FinishAsync(session, [.. ReviewsOf(range.Replaces, profiles), .. seen]);
        }

        return Database.WriteAsync(AddInSequenceAsync, cancellation);
    }

    /// <summary>The range that it replaced holds again. Undoing twice changes nothing.</summary>
    /// <param name="check">Looks at the float while nothing can change it. It may throw, and then nothing is undone.</param>
    public Task UndoAsync(RangeReview range, string reviewer, Action<List<ReviewedProfile>> check, CancellationToken cancellation)
    {
        async Task UndoInSequenceAsync(Session session)
        {
            await FloatTable.LockAsync(session, range.Platform);
            if (await FindAsync(session, range.Id) is not { UndoneAt: null })
            {
                return;
            }

            List<CycleSpan> whole = [new(range.Platform)];
            var before = await ReviewTable.LoadAsync(session, whole);
            CallerException.Guard(() => check(before));
            await SetUndoneAsync(session, range.Id, reviewer);
            await SetUndoneAsync(session, range.Replaces, reviewer: null);

            // The earlier range reaches the cycles that have come meanwhile.
            await ReviewIndex.RefreshAsync(new Transaction(session), whole);
            var profiles = await ReviewTable.LoadAsync(session, whole);
            await _reviews.FinishAsync(session, [.. ReviewsOf(range.Id, profiles), .. ReviewsOf(range.Replaces, profiles)]);
        }

        return Database.WriteAsync(UndoInSequenceAsync, cancellation);
    }

    public Task<RangeReview?> FindAsync(Guid id, CancellationToken cancellation) =>
        Database.ReadAsync(session => FindAsync(session, id.ToString()), cancellation);

    /// <summary>Oldest first, with those undone.</summary>
    public Task<List<RangeReview>> OfFloatAsync(string platform, CancellationToken cancellation) =>
        Database.ReadAsync(session => LoadAsync(session, [platform]), cancellation);

    internal static Task<List<RangeReview>> LoadAsync(Session session, IEnumerable<string> platforms) =>
        session.QueryAllAsync<OfFloat, RangeReview>($"{Select} WHERE {Keys.InFloats} ORDER BY sequence", Keys.Floats(platforms));

    /// <summary>The ranges as reviews of the profiles in some cycles.</summary>
    internal static async Task<List<Review>> ReviewsAsync(Session session, IReadOnlyList<CycleSpan> spans)
    {
        var rows = await session.QueryAllAsync<CycleSpan, RangeProfileRow>(SelectProfiles, spans);
        var ranges = (await LoadAsync(session, rows.Select(row => row.Platform))).ToDictionary(range => range.Id);
        return rows.ConvertAll(row => row.ToReview(ranges[row.RangeId]));
    }

    internal static Task InsertAsync(Session session, IEnumerable<RangeProfileRow> rows) => session.ExecuteAllAsync(InsertProfiles, rows);

    private static IEnumerable<Review> ReviewsOf(string? rangeId, List<ReviewedProfile> profiles) =>
        profiles.SelectMany(profile => profile.Reviews).Where(review => review.Range is { } range && range.Id == rangeId);

    private static async Task<RangeReview?> FindAsync(Session session, string id) =>
        (await session.QueryAsync<RangeReview>($"{Select} WHERE id = @id", new { id })).FirstOrDefault();

    /// <param name="id">Null changes nothing.</param>
    /// <param name="reviewer">Null lets the range stand again.</param>
    private Task SetUndoneAsync(Session session, string? id, string? reviewer) => session.ExecuteAllAsync(
        $"UPDATE range_reviews SET undone_by = r.reviewer, undone_at = r.undone_at FROM {Statements.Rows} WHERE range_reviews.id = r.id",
        [new { id, reviewer, UndoneAt = reviewer is null ? (DateTime?)null : Now }]);
}
