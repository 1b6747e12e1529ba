using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>A decision without its levels.</summary>
/// <param name="Review">The verdict of the review that holds, if any.</param>
public sealed record DecisionSummary(
    ProfileKey Key, DateTime? Time, double? Latitude, double? Longitude, string Centre, Decision Decision, Verdict? Review);

/// <summary>How many of the profiles measured on a day have a verdict.</summary>
public sealed record DailyCount
{
    public int DayNumber { get; init; }

    public Verdict Verdict { get; init; }

    public long Profiles { get; init; }

    public DateOnly Day => DateOnly.FromDayNumber(DayNumber);
}

/// <summary>
/// The portal's views. Each reads about a page of an index, but a walk by score is longer when few of the worst rows match.
/// </summary>
public sealed class DecisionSearch
{
    private const string OfReviews = """
        FROM reviewed_profiles r
        WHERE r.platform = d.platform AND r.cycle = d.cycle AND r.direction = d.direction AND r.number = d.number
        """;

    // Up to so many profiles in a span of dates or with a wording, fetching and sorting them all beats a walk by score.
    private const int FewProfiles = 2000;

    private static readonly string Select =
        $"SELECT {Statements.Columns<DecisionSummaryRow>()}, (SELECT r.verdict {OfReviews}) AS review FROM decisions d";

    private readonly Database _database;

    internal DecisionSearch(Database database) => _database = database;

    /// <summary>The index by which a query finds its rows.</summary>
    private enum Route
    {
        Score,
        Key,
        Time,
        Wording,
    }

    private string WordingsLike => $"FROM {CountTable.ByWording} WHERE profiles <> 0 AND wording {Like("@wording")}";

    /// <summary>Suspect and bad profiles, worst first.</summary>
    public async Task<List<DecisionSummary>> FlaggedAsync(FlaggedQuery query, int limit, CancellationToken cancellation)
    {
        var parameters = new
        {
            Centre = query.Centre is null ? null : DataCentres.Folder(query.Centre),
            Float = query.Platform,
            Earliest = query.From,
            Latest = query.To,
            query.Verdict,
            Fault = query.Fault?.ToWord(),
            Reason = Holding(query.Reason ?? ""),
            Wording = Holding(CountTable.Wording(query.Reason ?? "")),
            query.After?.Score,
            query.After?.Key,
            limit,
        };
        var route = await ChooseRouteAsync(query, cancellation);
        return await SelectAsync(FlaggedWhere(query, route), parameters, cancellation);
    }

    /// <summary>The profiles measured last, up to a time.</summary>
    public Task<List<DecisionSummary>> RecentAsync(DateTime until, int limit, CancellationToken cancellation) =>
        SelectAsync("measured_time <= @until ORDER BY measured_time DESC LIMIT @limit", new { until, limit }, cancellation);

    /// <summary>The counts for each day of measurement in a span, in order.</summary>
    public Task<List<DailyCount>> DailyCountsAsync(DateOnly first, DateOnly last, CancellationToken cancellation) =>
        _database.QueryAsync<DailyCount>(
            $"""
            SELECT day AS day_number, verdict, CAST(sum(profiles) AS bigint) AS profiles FROM {CountTable.ByDay}
            WHERE day BETWEEN @first_day AND @last_day GROUP BY day, verdict HAVING sum(profiles) > 0 ORDER BY day
            """,
            new { FirstDay = first.DayNumber, LastDay = last.DayNumber },
            cancellation);

    private static string Holding(string text) => $"%{text.Replace("!", "!!").Replace("%", "!%").Replace("_", "!_")}%";

    private string Like(string parameter) => $"{_database.Dialect.LikeInAnyCase} {parameter} ESCAPE '!'";

    private async Task<Route> ChooseRouteAsync(FlaggedQuery query, CancellationToken cancellation)
    {
        if (query.Platform is not null || query.IsReviewed == true)
        {
            return Route.Key;
        }

        if ((query.From ?? query.To) is not null && await CountInSpanAsync(query, cancellation) <= FewProfiles)
        {
            return Route.Time;
        }

        if (query.Reason is { } reason && await CountWithWordingAsync(reason, cancellation) <= FewProfiles)
        {
            return Route.Wording;
        }

        return Route.Score;
    }

    private Task<long> CountWithWordingAsync(string reason, CancellationToken cancellation) => _database.NumberAsync(
        $"SELECT CAST(sum(profiles) AS bigint) {WordingsLike}", new { Wording = Holding(CountTable.Wording(reason)) }, cancellation);

    private Task<long> CountInSpanAsync(FlaggedQuery query, CancellationToken cancellation)
    {
        const string Sql = $"""
            SELECT CAST(sum(profiles) AS bigint) FROM (
                SELECT profiles FROM {CountTable.ByDay} WHERE day BETWEEN @first_day AND @last_day AND profiles > 0 LIMIT @limit) AS days
            """;

        // Day 0 stands for an unknown time.
        var firstDay = Math.Max(1, DateOnly.FromDateTime(query.From ?? DateTime.MinValue).DayNumber);
        var lastDay = DateOnly.FromDateTime(query.To ?? DateTime.MaxValue).DayNumber;
        return _database.NumberAsync(Sql, new { firstDay, lastDay, Limit = FewProfiles + 1 }, cancellation);
    }

    /// <summary>Neither engine knows which filter picks fewest, so the indexes not wanted are hidden behind an expression.</summary>
    private string FlaggedWhere(FlaggedQuery query, Route route)
    {
        var verdict = route == Route.Score ? "verdict" : "verdict + 0";
        var centre = route == Route.Score ? "centre" : "centre || ''";
        var score = route is Route.Score or Route.Wording ? "score" : "score + 0";
        var time = route == Route.Time ? "measured_time" : "measured_time + 0";
        (bool Applies, string Sql)[] conditions =
        [
            (true, $"{verdict} <> {(int)Verdict.Good} AND {verdict} <> {(int)Verdict.Unscored}"),
            (query.Centre is not null, $"{centre} = @centre"),
            (query.Platform is not null, "platform = @float"),
            (query.From is not null, $"{time} >= @earliest"),
            (query.To is not null, $"{time} <= @latest"),
            (query.Verdict is not null, $"{verdict} = @verdict"),
            (query.Fault is not null, "fault = @fault"),
            (route == Route.Wording, $"wording IN (SELECT wording {WordingsLike})"),
            (query.Reason is not null, $"reason {Like("@reason")}"),
            (query.After is not null, $"({score}, {Keys.Columns}) > (@score, @platform, @cycle, @direction, @number)"),
            (query.IsReviewed == true, $"({Keys.Columns}) IN (SELECT {Keys.Columns} FROM reviewed_profiles WHERE is_complete = 1)"),
            (query.IsReviewed == false, $"NOT EXISTS (SELECT 1 {OfReviews} AND r.is_complete = 1)"),
            (query.HidesDelayed, $"NOT {StandingRow.HasDelayedModeFlags}"),
        ];
        var applying = conditions.Where(condition => condition.Applies).Select(condition => condition.Sql);
        return $"{string.Join(" AND ", applying)} ORDER BY {score}, {Keys.Columns} LIMIT @limit";
    }

    private async Task<List<DecisionSummary>> SelectAsync(string condition, object parameters, CancellationToken cancellation)
    {
        var rows = await _database.QueryAsync<FoundRow>($"{Select} WHERE {condition}", parameters, cancellation);
        return rows.ConvertAll(row => new DecisionSummary(
            row.Key, row.MeasuredTime, row.MeasuredLatitude, row.MeasuredLongitude, row.Centre, row.ToDecision(), row.Review));
    }

    private sealed record FoundRow : DecisionSummaryRow
    {
        public Verdict? Review { get; init; }
    }
}
