using System.Text.Json;
using ArgoQc.Contracts;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>Where an alert's messages go. The numbers are stored.</summary>
public enum AlertChannel
{
    Bus = 0,
    Webhook = 1,
}

/// <summary>What became of an alert. The numbers are stored.</summary>
public enum AlertChange
{
    Raised = 0,
    Closed = 1,
    Withdrawn = 2,
}

/// <param name="IsNews">False if a replay caused it, or if the alert was over before it was known.</param>
/// <param name="Attempts">This one included.</param>
public sealed record AlertMessage(
    AlertChannel Channel, Guid Id, AlertChange Change, SensorAlert Alert, bool IsNews, DateTime CreatedAt, int Attempts);

/// <summary>The messages about alerts that wait to be delivered. Any number of processes may deliver them, each float's in order.</summary>
public sealed class AlertOutbox : Table
{
    /// <summary>How long a claimed message is left to the process that claimed it.</summary>
    public static readonly TimeSpan ClaimTime = TimeSpan.FromSeconds(30);

    private const string OfMessage = "channel = @channel AND id = @id";

    private const string NextDue = """
        SELECT id FROM alert_messages m WHERE channel = @channel AND due_at <= @now AND NOT EXISTS (
            SELECT 1 FROM alert_messages e WHERE e.channel = m.channel AND e.platform = m.platform AND e.sequence < m.sequence)
        LIMIT 1
        """;

    private static readonly string Add = Statements.Insert<MessageRow>("alert_messages");

    internal AlertOutbox(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    /// <summary>Takes a message that is due, and that no earlier one of its float stands before.</summary>
    public async Task<AlertMessage?> ClaimAsync(AlertChannel channel, CancellationToken cancellation)
    {
        var sql = $"""
            UPDATE alert_messages SET due_at = @until, attempts = attempts + 1 WHERE {OfMessage} AND due_at <= @now
            RETURNING {Statements.Columns<MessageRow>()}
            """;
        while (await Database.QueryAsync<string>(NextDue, new { channel, Now }, cancellation) is [var id])
        {
            var parameters = new { channel, id, Now, Until = Now + ClaimTime };
            if (await Database.WriteAsync(session => session.QueryAsync<MessageRow>(sql, parameters), cancellation) is [var row])
            {
                return row.ToMessage();
            }
        }

        return null;
    }

    public Task RemoveAsync(AlertMessage message, CancellationToken cancellation) => Database.ExecuteAsync(
        $"DELETE FROM alert_messages WHERE {OfMessage}", new { message.Channel, Id = message.Id.ToString() }, cancellation);

    public Task PostponeAsync(AlertMessage message, TimeSpan delay, CancellationToken cancellation) => Database.ExecuteAsync(
        $"UPDATE alert_messages SET due_at = @due_at WHERE {OfMessage}",
        new { message.Channel, Id = message.Id.ToString(), DueAt = Now + delay },
        cancellation);

    public Task<long> CountAsync(AlertChannel channel, CancellationToken cancellation) =>
        Database.NumberAsync("SELECT count(*) FROM alert_messages WHERE channel = @channel", new { channel }, cancellation);

    /// <summary>The float must be locked.</summary>
    internal static async Task AddAsync(Session session, List<(AlertChange Change, AlertRow Alert)> changes, bool hasNews, DateTime now)
    {
        if (changes is not [var (_, first), ..])
        {
            return;
        }

        var last = await session.NumberAsync(
            "SELECT max(sequence) FROM alert_messages WHERE channel IN (0, 1) AND platform = @platform", new { first.Platform });
        foreach (var (index, (change, alert)) in changes.Index())
        {
            var wasOverWhenFound = !alert.IsOpen && changes.Contains((AlertChange.Raised, alert));
            var row = new MessageRow
            {
                Id = Guid.NewGuid().ToString(),
                Platform = alert.Platform,
                Sequence = last + 1 + index,
                Change = change,
                Alert = JsonSerializer.Serialize(alert.ToContract()),
                IsNews = hasNews && !wasOverWhenFound,
                CreatedAt = now,
                DueAt = DateTime.UnixEpoch,
            };
            await session.ExecuteEachAsync(Add, Enum.GetValues<AlertChannel>().Select(channel => row with { Channel = channel }));
        }
    }

    private sealed record MessageRow
    {
        public AlertChannel Channel { get; init; }

        public required string Id { get; init; }

        public required string Platform { get; init; }

        public long Sequence { get; init; }

        public AlertChange Change { get; init; }

        /// <summary>A <see cref="SensorAlert"/> as JSON.</summary>
        public required string Alert { get; init; }

        public bool IsNews { get; init; }

        public DateTime CreatedAt { get; init; }

        public DateTime DueAt { get; init; }

        public int Attempts { get; init; }

        public AlertMessage ToMessage()
        {
            var alert = JsonSerializer.Deserialize<SensorAlert>(Alert) ?? throw new InvalidDataException("A stored alert is empty.");
            return new AlertMessage(Channel, Guid.Parse(Id), Change, alert, IsNews, CreatedAt, Attempts);
        }
    }
}
