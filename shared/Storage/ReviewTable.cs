using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Rows;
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
public sealed class ReviewTable : Table
{
    private static readonly string Add = $"{Statements.Insert<ReviewRow>("reviews")} ON CONFLICT DO NOTHING";
    private static readonly string Select = $"SELECT {Statements.Columns<ReviewRow>()} FROM reviews";

    internal ReviewTable(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    public Task AddAsync(Review review, CancellationToken cancellation)
    {
        async Task AddInSequenceAsync(Session session)
        {
            var sequence = await PendingTable.NextRevisionAsync(session, review.Key.Platform);
            await session.ExecuteAsync(Add, ReviewRow.Of(review, sequence, Now));
        }

        return Database.WriteAsync(AddInSequenceAsync, cancellation);
    }

    /// <summary>Undoing twice changes nothing.</summary>
    public Task UndoAsync(Guid id, string reviewer, CancellationToken cancellation) => Database.ExecuteAsync(
        "UPDATE reviews SET undone_by = @reviewer, undone_at = @now, published = 0 WHERE id = @id AND undone_at IS NULL",
        new { reviewer, Now, Id = id.ToString() },
        cancellation);

    public async Task<Review?> FindAsync(Guid id, CancellationToken cancellation) =>
        (await SelectAsync("id = @id", new { Id = id.ToString() }, cancellation)).FirstOrDefault();

    /// <summary>Newest first, with those undone.</summary>
    public Task<List<Review>> HistoryAsync(ProfileKey key, CancellationToken cancellation) =>
        SelectAsync($"{Keys.Match} ORDER BY sequence DESC", new { key }, cancellation);

    /// <summary>The review that holds for each reviewed profile of a float.</summary>
    public async Task<Dictionary<ProfileKey, Review>> StandingAsync(string platform, CancellationToken cancellation)
    {
        const string NewestFirst = "platform = @platform AND undone_at IS NULL ORDER BY sequence DESC";
        var reviews = await SelectAsync(NewestFirst, new { platform }, cancellation);
        return reviews.DistinctBy(review => review.Key).ToDictionary(review => review.Key);
    }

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

    private async Task<List<Review>> SelectAsync(string condition, object? parameters, CancellationToken cancellation)
    {
        var rows = await Database.QueryAsync<ReviewRow>($"{Select} WHERE {condition}", parameters, cancellation);
        return rows.ConvertAll(row => row.ToReview());
    }
}
