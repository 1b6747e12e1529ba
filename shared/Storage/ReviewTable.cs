using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>A person's last word on a profile, with a flag for every level.</summary>
public sealed record Review(Guid Id, ProfileKey Key, string Reviewer, Verdict Verdict, string Note, LevelFlags Flags)
{
    public DateTime ReviewedAt { get; init; }

    public string? UndoneBy { get; init; }

    public DateTime? UndoneAt { get; init; }

    /// <summary>Null if the profile has since been revised to another number of levels.</summary>
    public LevelFlags? FlagsFor(Profile profile) => Flags.Pres.Length == profile.Levels ? Flags : null;
}

/// <summary>Reviews stand apart from decisions, so scoring again leaves them alone. An undone one is kept, for the record.</summary>
public sealed class ReviewTable(Database database, TimeProvider clock)
{
    private const string Columns = $"id, {Keys.Columns}, reviewer, verdict, note, flags, reviewed_at, undone_by, undone_at";

    private DateTime Now => clock.GetUtcNow().UtcDateTime;

    public Task AddAsync(Review review, CancellationToken cancellation) =>
        database.WriteAsync(async session => await session.ExecuteAsync(
            $"""
            INSERT INTO reviews ({Keys.Columns}, id, reviewer, verdict, note, flags, reviewed_at, sequence)
            VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11) ON CONFLICT DO NOTHING
            """,
            review.Key.With(
                review.Id.ToString(), review.Reviewer, review.Verdict, review.Note, ProfileCodec.PackFlags(review.Flags), Now,
                await PendingTable.NextRevisionAsync(session, review.Key.Platform))), cancellation);

    /// <summary>Undoing twice changes nothing.</summary>
    public Task UndoAsync(Guid id, string reviewer, CancellationToken cancellation) =>
        database.WriteAsync(session => session.ExecuteAsync(
            "UPDATE reviews SET undone_by = $1, undone_at = $2, published = 0 WHERE id = $3 AND undone_at IS NULL",
            reviewer, Now, id.ToString()), cancellation);

    public async Task<Review?> FindAsync(Guid id, CancellationToken cancellation) =>
        (await SelectAsync("id = $1", [id.ToString()], cancellation)).FirstOrDefault();

    /// <summary>Newest first, with those undone.</summary>
    public Task<List<Review>> HistoryAsync(ProfileKey key, CancellationToken cancellation) =>
        SelectAsync($"{Keys.Match} ORDER BY sequence DESC", key.With(), cancellation);

    /// <summary>The review that holds for each reviewed profile of a float.</summary>
    public async Task<Dictionary<ProfileKey, Review>> StandingAsync(string platform, CancellationToken cancellation) =>
        (await SelectAsync("platform = $1 AND undone_at IS NULL ORDER BY sequence DESC", [platform], cancellation))
            .DistinctBy(review => review.Key).ToDictionary(review => review.Key);

    public async Task<bool> AnyAsync(CancellationToken cancellation) =>
        await database.ReadAsync(session => session.NumberAsync("SELECT 1 FROM reviews LIMIT 1"), cancellation) > 0;

    public Task<List<Review>> UnpublishedAsync(CancellationToken cancellation) =>
        SelectAsync("published = 0 ORDER BY reviewed_at LIMIT 100", [], cancellation);

    /// <summary>One that was undone in the meantime stays unpublished.</summary>
    public Task MarkPublishedAsync(Review review, CancellationToken cancellation) =>
        database.WriteAsync(session => session.ExecuteAsync(
            $"UPDATE reviews SET published = 1 WHERE id = $1 AND undone_at IS {(review.UndoneAt is null ? "" : "NOT")} NULL",
            review.Id.ToString()), cancellation);

    private static Review Read(Row row) =>
        new(Guid.Parse(row.Text()), row.Key(), row.Text(), (Verdict)row.Int(), row.Text(), ProfileCodec.UnpackFlags(row.Bytes()))
        {
            ReviewedAt = row.Time(),
            UndoneBy = row.TextOrNull(),
            UndoneAt = row.TimeOrNull(),
        };

    private Task<List<Review>> SelectAsync(string condition, object?[] values, CancellationToken cancellation) =>
        database.ReadAsync(session => session.QueryAsync($"SELECT {Columns} FROM reviews WHERE {condition}", Read, values), cancellation);
}
