using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>Which profiles are reviewed, and how far, so that the queue need not derive it. It holds no flag.</summary>
public static class ReviewIndex
{
    private const string InSpans = $"SELECT t.platform, t.cycle, t.direction, t.number FROM reviewed_profiles t JOIN {Keys.InSpans}";

    private const string ReviewedFloats = $"""
        SELECT platform FROM {Statements.Rows} WHERE EXISTS (SELECT 1 FROM profile_reviews t WHERE t.platform = r.platform)
            OR EXISTS (SELECT 1 FROM range_reviews t WHERE t.platform = r.platform)
        """;

    private static readonly string Insert = Statements.InsertAll<IndexRow>("reviewed_profiles");

    public static async Task<Dictionary<ProfileKey, ReviewScope>> ScopesAsync(Transaction transaction, IEnumerable<string> platforms)
    {
        var sql = $"SELECT {Statements.Columns<IndexRow>()} FROM reviewed_profiles WHERE {Keys.InFloats}";
        var rows = await transaction.Session.QueryAllAsync<OfFloat, IndexRow>(sql, Keys.Floats(platforms));
        return rows.ToDictionary(row => row.Key, row => row.Scope);
    }

    /// <summary>Brings some cycles up to date. The floats must be locked.</summary>
    /// <returns>The reviews by which ranges have reached profiles that came after them.</returns>
    internal static async Task<List<Review>> RefreshAsync(Transaction transaction, IReadOnlyList<CycleSpan> spans)
    {
        var session = transaction.Session;
        var reviewed = await session.QueryAllAsync<OfFloat, string>(ReviewedFloats, Keys.Floats(spans.Select(span => span.Platform)));
        spans = [.. spans.Where(span => reviewed.Contains(span.Platform))];
        var profiles = await ReviewTable.LoadAsync(session, spans);
        var ranges = await RangeReviewTable.LoadAsync(session, reviewed);

        var reached = profiles.SelectMany(profile => Reach(ranges, profile)).ToLookup(review => review.Key);
        List<Review> added = [.. reached.SelectMany(reviews => reviews)];
        await RangeReviewTable.InsertAsync(session, added.Select(RangeProfileRow.Of));

        var rows = profiles.Select(one => RowOf(one with { Reviews = [.. one.Reviews, .. reached[one.Decided.Report.Key]] }));
        await session.ExecuteAllAsync($"DELETE FROM reviewed_profiles WHERE ({Keys.Columns}) IN ({InSpans})", spans);
        await session.ExecuteAllAsync(Insert, rows.OfType<IndexRow>());
        return added;
    }

    /// <summary>A range can only raise what its reviewer has not seen, so one with flag 1 has nothing to say of it.</summary>
    private static IEnumerable<Review> Reach(List<RangeReview> ranges, ReviewedProfile profile)
    {
        var key = profile.Decided.Report.Key;
        return ranges
            .Where(range => range is { UndoneAt: null, Flag: not Flag.Good } && range.Platform == key.Platform)
            .Where(range => range.Covers(profile.Decided.Report.Profile) && !profile.Reviews.Any(review => review.Range?.Id == range.Id))
            .Select(range => range.On(key, Guid.NewGuid(), fingerprint: null));
    }

    private static IndexRow? RowOf(ReviewedProfile profile)
    {
        if (profile.Summarize() is not { } summary)
        {
            return null;
        }

        return new IndexRow
        {
            Key = profile.Decided.Report.Key,
            Verdict = summary.Flags.Verdict,
            Scope = summary.Scope,
            IsComplete = summary.Scope.Covers(profile.Decided.Decision),
        };
    }

    private sealed record IndexRow : KeyRow
    {
        public Verdict Verdict { get; init; }

        public ReviewScope Scope { get; init; }

        public bool IsComplete { get; init; }
    }
}
