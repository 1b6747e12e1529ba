using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>A decision without its levels.</summary>
/// <param name="Review">The verdict of the review that holds, if any.</param>
public sealed record DecisionSummary(
    ProfileKey Key, DateTime? Time, double? Latitude, double? Longitude, string Centre, Decision Decision, Verdict? Review);

/// <summary>Which flagged profiles to list. Anything left null picks all.</summary>
public sealed record FlaggedQuery
{
    public string? Centre { get; init; }

    public string? Platform { get; init; }

    public DateTime? From { get; init; }

    public DateTime? To { get; init; }

    public Verdict? Verdict { get; init; }

    public FaultKind? Fault { get; init; }

    /// <summary>Text that the reason must hold, in any case.</summary>
    public string? Reason { get; init; }

    public bool? IsReviewed { get; init; }

    /// <summary>The last row of the page before.</summary>
    public (double Score, ProfileKey Key)? After { get; init; }
}

/// <summary>
/// The portal's views. Each reads about a page of an index, but a walk by score is longer when few of the worst rows match.
/// </summary>
public sealed class DecisionSearch(Database database)
{
    private const string StandingReview = """
        (SELECT r.verdict FROM reviews r WHERE r.platform = d.platform AND r.cycle = d.cycle AND r.direction = d.direction
          AND r.number = d.number AND r.undone_at IS NULL ORDER BY r.sequence DESC LIMIT 1)
        """;

    private const string Select =
        $"SELECT {Keys.Columns}, measured_time, measured_latitude, measured_longitude, "
        + $"centre, {DecisionColumns.Names}, {StandingReview} FROM decisions d";

    // Up to so many profiles in a span of dates or with a wording, fetching and sorting them all beats a walk by score.
    private const int FewProfiles = 2000;

    /// <summary>The index by which a query finds its rows.</summary>
    private enum Route
    {
        Score,
        Key,
        Time,
        Wording,
    }

    /// <summary>Suspect and bad profiles, worst first.</summary>
    public Task<List<DecisionSummary>> FlaggedAsync(FlaggedQuery query, int limit, CancellationToken cancellation) =>
        database.ReadAsync(
            async session => await SelectFlaggedAsync(session, query, limit, await ChooseRouteAsync(session, query)), cancellation);

    /// <summary>The profiles measured last, up to a time.</summary>
    public Task<List<DecisionSummary>> RecentAsync(DateTime until, int limit, CancellationToken cancellation) =>
        database.ReadAsync(
            session => session.QueryAsync(
                $"{Select} WHERE measured_time <= $1 ORDER BY measured_time DESC LIMIT $2", Read, until, limit), cancellation);

    /// <summary>The counts for each day of measurement in a span, in order.</summary>
    public Task<List<(DateOnly Day, Verdict Verdict, long Profiles)>> DailyCountsAsync(
        DateOnly first, DateOnly last, CancellationToken cancellation) =>
        database.ReadAsync(session => session.QueryAsync(
            "SELECT day, verdict, profiles FROM daily_counts WHERE day BETWEEN $1 AND $2 AND profiles > 0 ORDER BY day",
            row => (DateOnly.FromDayNumber(row.Int()), (Verdict)row.Int(), row.Long()), first.DayNumber, last.DayNumber), cancellation);

    private static async Task<Route> ChooseRouteAsync(Session session, FlaggedQuery query) =>
        query.Platform is not null || query.IsReviewed == true ? Route.Key
        : (query.From ?? query.To) is not null && await CountInSpanAsync(session, query) <= FewProfiles ? Route.Time
        : query.Reason is { } reason && await CountWithWordingAsync(session, reason) <= FewProfiles ? Route.Wording
        : Route.Score;

    private static Task<long> CountWithWordingAsync(Session session, string reason) => session.NumberAsync(
        $"SELECT CAST(sum(profiles) AS bigint) {FromWordingsLike(session, "$1")}", Holding(WordingCounts.Wording(reason)));

    private static Task<long> CountInSpanAsync(Session session, FlaggedQuery query) => session.NumberAsync(
        "SELECT CAST(sum(profiles) AS bigint) FROM "
        + $"(SELECT profiles FROM daily_counts WHERE day BETWEEN $1 AND $2 AND profiles > 0 LIMIT {FewProfiles + 1}) AS days",
        Math.Max(1, DateOnly.FromDateTime(query.From ?? DateTime.MinValue).DayNumber),
        DateOnly.FromDateTime(query.To ?? DateTime.MaxValue).DayNumber);

    /// <summary>Neither engine knows which filter picks fewest, so the indexes not wanted are hidden behind an expression.</summary>
    private static Task<List<DecisionSummary>> SelectFlaggedAsync(Session session, FlaggedQuery query, int limit, Route route)
    {
        var (verdict, centre) = route == Route.Score ? ("verdict", "centre") : ("verdict + 0", "centre || ''");
        var score = route is Route.Score or Route.Wording ? "score" : "score + 0";
        var time = route == Route.Time ? "measured_time" : "measured_time + 0";
        var (conditions, values) = (new List<string> { $"{verdict} <> 0 AND {verdict} <> 3" }, new List<object?>());
        Where($"{centre} = {{0}}", query.Centre is null ? null : DataCentres.Folder(query.Centre));
        Where("platform = {0}", query.Platform);
        Where($"{time} >= {{0}}", query.From);
        Where($"{time} <= {{0}}", query.To);
        Where($"{verdict} = {{0}}", query.Verdict);
        Where("fault = {0}", query.Fault?.ToWord());
        if (query.Reason is { } reason)
        {
            if (route == Route.Wording)
            {
                Where($"wording IN (SELECT wording {FromWordingsLike(session, "{0}")})", Holding(WordingCounts.Wording(reason)));
            }

            Where($"reason {Like(session, "{0}")}", Holding(reason));
        }

        if (query.After is var (lastScore, key))
        {
            Where($"({score}, {Keys.Columns}) > ({{0}}, {{1}}, {{2}}, {{3}}, {{4}})", [lastScore, .. key.With()]);
        }

        if (query.IsReviewed is { } isReviewed)
        {
            conditions.Add(isReviewed
                ? $"({Keys.Columns}) IN (SELECT {Keys.Columns} FROM reviews WHERE undone_at IS NULL)"
                : $"{StandingReview} IS NULL");
        }

        return session.QueryAsync(
            $"{Select} WHERE {string.Join(" AND ", conditions)} ORDER BY {score}, {Keys.Columns} LIMIT {limit}", Read, [.. values]);

        void Where(string condition, params ReadOnlySpan<object?> given)
        {
            if (given[0] is not null)
            {
                conditions.Add(
                    string.Format(null, condition, [.. Enumerable.Range(values.Count + 1, given.Length).Select(place => $"${place}")]));
                values.AddRange(given);
            }
        }
    }

    private static string FromWordingsLike(Session session, string placeholder) =>
        $"FROM wording_counts WHERE profiles > 0 AND wording {Like(session, placeholder)}";

    private static string Like(Session session, string placeholder) => $"{session.Dialect.LikeInAnyCase} {placeholder} ESCAPE '!'";

    private static string Holding(string text) => $"%{text.Replace("!", "!!").Replace("%", "!%").Replace("_", "!_")}%";

    private static DecisionSummary Read(Row row) => new(
        row.Key(), row.TimeOrNull(), row.RealOrNull(), row.RealOrNull(), row.Text(), DecisionColumns.Read(row), (Verdict?)row.LongOrNull());
}
