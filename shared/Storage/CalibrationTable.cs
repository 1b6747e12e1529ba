using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>An acceptance, with the numbers of each profile that its operator saw.</summary>
public sealed record AcceptedFit(CalibrationReview Review, IReadOnlyList<(Profile Profile, SalinityCalibration Calibration)> Profiles);

/// <summary>Accepted calibrations. Each is also a review of every profile that it covers, and those come and go with it.</summary>
public sealed class CalibrationTable : Table
{
    private const string SetUndone = "SET undone_by = @reviewer, undone_at = @now WHERE platform = @platform";

    private static readonly string Insert = Statements.InsertAll<CalibrationRow>("calibration_reviews");
    private static readonly string Select = $"SELECT {Statements.Columns<CalibrationRow>()} FROM calibration_reviews";

    private readonly ReviewTable _reviews;

    internal CalibrationTable(Database database, TimeProvider clock, ReviewTable reviews)
        : base(database, clock) => _reviews = reviews;

    /// <summary>Stores an acceptance, unless one with its id is stored already.</summary>
    /// <param name="make">Makes it from the float while nothing can change that. It may throw, and then nothing is stored.</param>
    public Task AddAsync(string platform, Guid id, Func<List<ReviewedProfile>, AcceptedFit> make, CancellationToken cancellation)
    {
        async Task AddInSequenceAsync(Session session)
        {
            var sequence = await FloatTable.LockAsync(session, platform);
            if (await FindAsync(session, id) is not null)
            {
                return;
            }

            var profiles = await ReviewTable.LoadAsync(session, [new CycleSpan(platform)]);
            var fit = CallerException.Guard(() => make(profiles));
            var stored = fit.Review with { Id = id, Sequence = sequence, ReviewedAt = Now };
            List<Review> seen = [.. fit.Profiles.Select(one => stored.On(one.Profile, one.Calibration))];
            await session.ExecuteAllAsync(Insert, [CalibrationRow.Of(stored)]);
            await ReviewTable.InsertAsync(session, seen);
            await _reviews.FinishAsync(session, seen);
        }

        return Database.WriteAsync(AddInSequenceAsync, cancellation);
    }

    /// <summary>The one before it holds again. Undoing twice changes nothing.</summary>
    /// <param name="check">Looks at the float while nothing can change it. It may throw, and then nothing is undone.</param>
    public Task UndoAsync(CalibrationReview review, string reviewer, Action<List<ReviewedProfile>> check, CancellationToken cancellation)
    {
        async Task UndoInSequenceAsync(Session session)
        {
            await FloatTable.LockAsync(session, review.Platform);
            if (await FindAsync(session, review.Id) is not { UndoneAt: null })
            {
                return;
            }

            var profiles = await ReviewTable.LoadAsync(session, [new CycleSpan(review.Platform)]);
            CallerException.Guard(() => check(profiles));
            var parameters = new { reviewer, Now, review.Platform, Id = review.Id.ToString() };
            await session.ExecuteAsync($"UPDATE calibration_reviews {SetUndone} AND id = @id", parameters);
            await session.ExecuteAsync($"UPDATE profile_reviews {SetUndone} AND calibration_id = @id", parameters);
            var undone = profiles.SelectMany(profile => profile.Reviews).Where(one => one.CalibrationId == review.Id);
            await _reviews.FinishAsync(session, [.. undone]);
        }

        return Database.WriteAsync(UndoInSequenceAsync, cancellation);
    }

    public Task<CalibrationReview?> FindAsync(Guid id, CancellationToken cancellation) =>
        Database.ReadAsync(session => FindAsync(session, id), cancellation);

    /// <summary>Oldest first, with those undone.</summary>
    public async Task<List<CalibrationReview>> OfFloatAsync(string platform, CancellationToken cancellation)
    {
        var sql = $"{Select} WHERE platform = @platform ORDER BY sequence";
        return (await Database.QueryAsync<CalibrationRow>(sql, new { platform }, cancellation)).ConvertAll(row => row.ToReview());
    }

    private static async Task<CalibrationReview?> FindAsync(Session session, Guid id) =>
        (await session.QueryAsync<CalibrationRow>($"{Select} WHERE id = @id", new { Id = id.ToString() })).FirstOrDefault()?.ToReview();
}
