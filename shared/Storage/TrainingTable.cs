using System.Text.Json;
using ArgoQc.Contracts;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>How a training run ended. It is stored as JSON, so its names stay.</summary>
/// <param name="Explanation">Why the model was or was not published.</param>
/// <param name="ModelId">Null if no model came of it.</param>
public sealed record TrainingOutcome(bool Published, string Explanation, string? ModelId = null)
{
    public int Profiles { get; init; }

    public double Seconds { get; init; }

    public double? Objective { get; init; }

    public double? DualityGap { get; init; }

    public int? Nonzero { get; init; }
}

/// <param name="Outcome">Null until the run has finished.</param>
public sealed record TrainingRun(TrainModel Request, DateTime RequestedAt, string Progress, TrainingOutcome? Outcome)
{
    /// <summary>How many times a trainer has started it, not counting those that were stopped in good order.</summary>
    public int Attempts { get; init; }
}

/// <summary>The labels that came after some time.</summary>
public sealed record NewLabels
{
    public long Count { get; init; }

    /// <summary>When the first of them came.</summary>
    public DateTime? First { get; init; }
}

/// <summary>The trainer's runs, and the labels that it can learn from.</summary>
public sealed class TrainingTable : Table
{
    // Of a calibration, only a rejection (verdict 2) is a label.
    private const string Labels = """
        SELECT platform, labelled_at FROM profiles WHERE labelled_at IS NOT NULL
        UNION ALL SELECT platform, reviewed_at FROM profile_reviews WHERE undone_at IS NULL AND coalesce(calibration_verdict, 2) = 2
        UNION ALL SELECT g.platform, g.reviewed_at FROM range_reviews g JOIN range_profiles p ON p.range_id = g.id
            WHERE g.undone_at IS NULL AND p.fingerprint IS NOT NULL
        """;

    private readonly TimeSpan _claimTime;

    internal TrainingTable(Database database, TimeProvider clock, Waits waits)
        : base(database, clock) => _claimTime = waits.ClaimTime;

    public Task RequestAsync(TrainModel request, CancellationToken cancellation) => Database.ExecuteAsync(
        "INSERT INTO training_runs (id, request, requested_at) VALUES (@id, @request, @now) ON CONFLICT DO NOTHING",
        new { Id = request.RunId.ToString(), Request = JsonSerializer.Serialize(request), Now },
        cancellation);

    /// <summary>Takes the oldest unfinished run, unless some trainer is at work on it. Runs thus never overlap.</summary>
    public Task<TrainingRun?> ClaimAsync(string trainer, CancellationToken cancellation)
    {
        var sql = $"""
            UPDATE training_runs SET claimed_by = @trainer, claimed_until = @until, attempts = attempts + 1
            WHERE claimed_until <= @now AND id = (SELECT id FROM training_runs WHERE outcome IS NULL ORDER BY requested_at, id LIMIT 1)
            RETURNING {Statements.Columns<RunRow>()}
            """;
        async Task<TrainingRun?> TryClaimAsync(Session session) =>
            (await session.QueryAsync<RunRow>(sql, new { trainer, Now, Until = Now + _claimTime })).FirstOrDefault()?.ToRun();

        return Database.WriteAsync(TryClaimAsync, cancellation);
    }

    /// <summary>Notes the progress and renews the claim. False if another trainer has taken the run over.</summary>
    public async Task<bool> RenewAsync(Guid runId, string trainer, string progress, CancellationToken cancellation)
    {
        const string Sql = "UPDATE training_runs SET progress = @progress, claimed_until = @until WHERE id = @id AND claimed_by = @trainer";
        return await Database.ExecuteAsync(
            Sql, new { progress, Until = Now + _claimTime, Id = runId.ToString(), trainer }, cancellation) == 1;
    }

    /// <summary>Hands a run back for the next trainer, without counting the attempt.</summary>
    public Task ReleaseAsync(Guid runId, string trainer, CancellationToken cancellation) => Database.ExecuteAsync(
        "UPDATE training_runs SET claimed_by = NULL, claimed_until = 0, attempts = attempts - 1 WHERE id = @id AND claimed_by = @trainer",
        new { Id = runId.ToString(), trainer },
        cancellation);

    public Task FinishAsync(Guid runId, TrainingOutcome outcome, CancellationToken cancellation) => Database.ExecuteAsync(
        "UPDATE training_runs SET finished_at = @now, outcome = @outcome WHERE id = @id AND outcome IS NULL",
        new { Now, Outcome = JsonSerializer.Serialize(outcome), Id = runId.ToString() },
        cancellation);

    public async Task<TrainingRun?> FindAsync(Guid runId, CancellationToken cancellation) =>
        (await SelectAsync("WHERE id = @id", new { Id = runId.ToString() }, cancellation)).FirstOrDefault();

    public async Task<TrainingRun?> OldestUnfinishedAsync(CancellationToken cancellation) =>
        (await SelectAsync("WHERE outcome IS NULL ORDER BY requested_at LIMIT 1", parameters: null, cancellation)).FirstOrDefault();

    /// <summary>Newest first.</summary>
    public Task<List<TrainingRun>> LatestAsync(int limit, CancellationToken cancellation) =>
        SelectAsync("ORDER BY requested_at DESC LIMIT @limit", new { limit }, cancellation);

    public async Task<NewLabels> LabelsSinceAsync(DateTime since, CancellationToken cancellation)
    {
        const string Sql = $"SELECT count(*) AS count, min(labelled_at) AS first FROM ({Labels}) AS labels WHERE labelled_at > @since";
        return (await Database.QueryAsync<NewLabels>(Sql, new { since }, cancellation)).Single();
    }

    public Task<List<string>> LabelledPlatformsAsync(CancellationToken cancellation) =>
        Database.QueryAsync<string>(
            $"SELECT DISTINCT platform FROM ({Labels}) AS labels ORDER BY platform", parameters: null, cancellation);

    private static T Parse<T>(string json) =>
        JsonSerializer.Deserialize<T>(json) ?? throw new InvalidDataException("A stored training run is empty.");

    private async Task<List<TrainingRun>> SelectAsync(string clauses, object? parameters, CancellationToken cancellation)
    {
        var sql = $"SELECT {Statements.Columns<RunRow>()} FROM training_runs {clauses}";
        var rows = await Database.QueryAsync<RunRow>(sql, parameters, cancellation);
        return rows.ConvertAll(row => row.ToRun());
    }

    private sealed record RunRow
    {
        public required string Request { get; init; }

        public DateTime RequestedAt { get; init; }

        public required string Progress { get; init; }

        public string? Outcome { get; init; }

        public int Attempts { get; init; }

        public TrainingRun ToRun() =>
            new(Parse<TrainModel>(Request), RequestedAt, Progress, Outcome is null ? null : Parse<TrainingOutcome>(Outcome))
            {
                Attempts = Attempts,
            };
    }
}
