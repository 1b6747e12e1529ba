using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>
/// Reviews of ranges of cycles. Each covered profile gets an ordinary review from them, so that exports, messages and training need to
/// know only that kind.
/// </summary>
public sealed class RangeReviewTable : Table
{
    private static readonly string Add = Statements.Insert<RangeReview>("range_reviews");
    private static readonly string Select = $"SELECT {Statements.Columns<RangeReview>()} FROM range_reviews";
    private static readonly string SelectOfFloat = $"{Select} WHERE platform = @platform ORDER BY sequence";

    internal RangeReviewTable(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    /// <param name="isCurrent">Looks at the float and its standing reviews while nothing can change them; null accepts any.</param>
    /// <returns>False if it says no, and nothing was stored.</returns>
    public Task<bool> AddAsync(
        RangeReview range, Func<List<DecidedProfile>, Dictionary<ProfileKey, Review>, bool>? isCurrent, CancellationToken cancellation)
    {
        async Task<bool> AddAndApplyAsync(Session session)
        {
            var platform = range.Platform;
            var sequence = await PendingTable.NextRevisionAsync(session, platform);
            if (await session.NumberAsync("SELECT 1 FROM range_reviews WHERE id = @id", new { range.Id }) == 1)
            {
                return true;
            }

            if (isCurrent is not null
                && !isCurrent(await DecisionTable.LoadAsync(session, platform), await ReviewTable.StandingAsync(session, platform)))
            {
                return false;
            }

            await session.ExecuteAsync(Add, range with { Sequence = sequence, ReviewedAt = Now });
            await ApplyAsync(session, platform, Now);
            await FindingTable.MarkAndRefreshAsync(session, platform, Now);
            return true;
        }

        return Database.WriteAsync(AddAndApplyAsync, cancellation);
    }

    /// <summary>Undoing twice changes nothing.</summary>
    public Task UndoAsync(RangeReview range, string reviewer, CancellationToken cancellation)
    {
        async Task UndoAndApplyAsync(Session session)
        {
            await PendingTable.LockFloatAsync(session, range.Platform);
            await session.ExecuteAsync(
                "UPDATE range_reviews SET undone_by = @reviewer, undone_at = @now WHERE id = @id AND undone_at IS NULL",
                new { reviewer, Now, range.Id });
            await ApplyAsync(session, range.Platform, Now, reviewer);
            await FindingTable.MarkAndRefreshAsync(session, range.Platform, Now);
        }

        return Database.WriteAsync(UndoAndApplyAsync, cancellation);
    }

    public async Task<RangeReview?> FindAsync(Guid id, CancellationToken cancellation) =>
        (await Database.QueryAsync<RangeReview>($"{Select} WHERE id = @id", new { Id = id.ToString() }, cancellation)).FirstOrDefault();

    /// <summary>Oldest first, with those undone.</summary>
    public Task<List<RangeReview>> OfFloatAsync(string platform, CancellationToken cancellation) =>
        Database.QueryAsync<RangeReview>(SelectOfFloat, new { platform }, cancellation);

    /// <summary>Makes the reviews that follow from a float's ranges agree with those. The float must be locked.</summary>
    /// <param name="undoer">Named on the reviews that give way; by default their own reviewer.</param>
    internal static async Task ApplyAsync(Session session, string platform, DateTime now, string? undoer = null)
    {
        var ranges = await session.QueryAsync<RangeReview>(SelectOfFloat, new { platform });
        if (ranges.Count == 0)
        {
            return;
        }

        var reviews = (await ReviewTable.NotUndoneAsync(session, platform)).ToLookup(row => row.Key);
        foreach (var decided in await DecisionTable.LoadAsync(session, platform, ranges.Min(range => range.FirstCycle)))
        {
            var own = reviews[decided.Report.Key].ToList();
            var covering = ranges.FindAll(range => range.UndoneAt is null && range.Covers(decided.Report.Profile));
            var wanted = covering.Count == 0 ? null : Derive(decided, own, covering, now);
            var present = own.Find(row => row.RangeId is not null);
            if (present?.Basis == wanted?.Basis)
            {
                continue;
            }

            if (present is not null)
            {
                await ReviewTable.UndoAsync(session, present.Id, undoer ?? wanted?.Reviewer ?? present.Reviewer, now);
            }

            if (wanted is not null)
            {
                await ReviewTable.AddAsync(session, wanted);
            }
        }
    }

    /// <summary>It takes its last range's place in the order of reviews, so a later review of the profile alone outranks it.</summary>
    /// <param name="own">The profile's reviews, newest first.</param>
    private static ReviewRow Derive(DecidedProfile decided, List<ReviewRow> own, List<RangeReview> covering, DateTime now)
    {
        var sequence = covering[^1].Sequence;
        var beneath = own.Find(row => row.RangeId is null && row.Sequence < sequence);
        var ranges = covering.FindAll(range => beneath is null || range.Sequence > beneath.Sequence);
        var basis = $"{decided.Report.Profile.Levels} {beneath?.Id} {string.Join(' ', ranges.Select(range => range.Id))}";
        return ReviewRow.Of(RangeReview.Combine(decided, beneath?.ToReview(), ranges), sequence, now) with { Basis = basis };
    }
}
