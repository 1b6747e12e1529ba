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
public sealed record TrainingRun(TrainModel Request, DateTime RequestedAt, string Progress, TrainingOutcome? Outcome);

/// <summary>The trainer's runs, and the labels that it can learn from.</summary>
public sealed class TrainingTable(Database database, TimeProvider clock)
{
    private const string Select = "SELECT request, requested_at, progress, outcome FROM training_runs";

    private const string Labels =
        "SELECT platform, labelled_at FROM profiles WHERE labelled_at IS NOT NULL "
        + "UNION ALL SELECT platform, reviewed_at FROM reviews WHERE undone_at IS NULL";

    private DateTime Now => clock.GetUtcNow().UtcDateTime;

    public Task RequestAsync(TrainModel request, CancellationToken cancellation) =>
        database.WriteAsync(session => session.ExecuteAsync(
            "INSERT INTO training_runs (id, request, requested_at) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING",
            request.RunId.ToString(), JsonSerializer.Serialize(request), Now), cancellation);

    public Task ReportAsync(Guid runId, string progress, CancellationToken cancellation) =>
        database.WriteAsync(session => session.ExecuteAsync(
            "UPDATE training_runs SET progress = $1 WHERE id = $2", progress, runId.ToString()), cancellation);

    public Task FinishAsync(Guid runId, TrainingOutcome outcome, CancellationToken cancellation) =>
        database.WriteAsync(session => session.ExecuteAsync(
            "UPDATE training_runs SET finished_at = $1, outcome = $2 WHERE id = $3 AND outcome IS NULL",
            Now, JsonSerializer.Serialize(outcome), runId.ToString()), cancellation);

    public async Task<TrainingRun?> FindAsync(Guid runId, CancellationToken cancellation) =>
        (await database.ReadAsync(session => session.QueryAsync($"{Select} WHERE id = $1", Read, runId.ToString()), cancellation))
            .FirstOrDefault();

    public async Task<TrainingRun?> OldestUnfinishedAsync(CancellationToken cancellation) =>
        (await database.ReadAsync(
            session => session.QueryAsync($"{Select} WHERE outcome IS NULL ORDER BY requested_at LIMIT 1", Read), cancellation))
            .FirstOrDefault();

    /// <summary>Newest first.</summary>
    public Task<List<TrainingRun>> LatestAsync(int limit, CancellationToken cancellation) =>
        database.ReadAsync(session => session.QueryAsync($"{Select} ORDER BY requested_at DESC LIMIT $1", Read, limit), cancellation);

    /// <summary>How many labels came after that time, and when the first of them did.</summary>
    public async Task<(long Count, DateTime? First)> LabelsSinceAsync(DateTime since, CancellationToken cancellation) =>
        (await database.ReadAsync(session => session.QueryAsync(
            $"SELECT count(*), min(labelled_at) FROM ({Labels}) AS labels WHERE labelled_at > $1",
            row => (row.Long(), row.TimeOrNull()), since), cancellation))[0];

    public Task<List<string>> LabelledPlatformsAsync(CancellationToken cancellation) =>
        database.ReadAsync(
            session => session.QueryAsync($"SELECT DISTINCT platform FROM ({Labels}) AS labels ORDER BY platform", row => row.Text()),
            cancellation);

    private static TrainingRun Read(Row row) =>
        new(Parse<TrainModel>(row.Text()), row.Time(), row.Text(),
            row.TextOrNull() is { } outcome ? Parse<TrainingOutcome>(outcome) : null);

    private static T Parse<T>(string json) =>
        JsonSerializer.Deserialize<T>(json) ?? throw new InvalidDataException("A stored training run is empty.");
}
