using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>
/// The messages that are stored with the change that they tell of, and wait to be delivered. Any number of processes may deliver them.
/// </summary>
public sealed class Outbox : Table
{
    /// <summary>How long a message waits for a webhook that is down, or that no process names.</summary>
    public static readonly TimeSpan WebhookLifetime = TimeSpan.FromDays(7);

    private const string OfMessage = "channel = @channel AND id = @id";
    private const string IsExpired = "channel = @webhook AND created_at < @oldest";

    private const string NextDue = """
        SELECT id FROM outbox m WHERE channel = @channel AND due_at <= @now AND NOT EXISTS (
            SELECT 1 FROM outbox e
            WHERE e.channel = m.channel AND e.platform = m.platform AND (e.revision, e.place) < (m.revision, m.place))
        LIMIT 1
        """;

    private static readonly string Add = Statements.InsertAll<OutboxMessage>("outbox");

    private readonly TimeSpan _claimTime;

    internal Outbox(Database database, TimeProvider clock, Waits waits)
        : base(database, clock) => _claimTime = waits.ClaimTime;

    /// <summary>One with an attempt counts as claimed by its writer, which sends it at once.</summary>
    public Task AddAsync(Transaction transaction, IEnumerable<OutboxMessage> messages)
    {
        var now = Now;
        var dated = messages.Select(message => message with { CreatedAt = now, DueAt = message.Attempts > 0 ? now + _claimTime : default });
        return transaction.Session.ExecuteAllAsync(Add, dated);
    }

    /// <summary>Takes a message that is due, and that no earlier one of its float stands before.</summary>
    public async Task<OutboxMessage?> ClaimAsync(OutboxChannel channel, CancellationToken cancellation)
    {
        var sql = $"""
            UPDATE outbox SET due_at = @until, attempts = attempts + 1 WHERE {OfMessage} AND due_at <= @now
            RETURNING {Statements.Columns<OutboxMessage>()}
            """;
        while (await Database.QueryAsync<string>(NextDue, new { channel, Now }, cancellation) is [var id])
        {
            var parameters = new { channel, id, Now, Until = Now + _claimTime };
            if (await Database.WriteAsync(session => session.QueryAsync<OutboxMessage>(sql, parameters), cancellation) is [var message])
            {
                return message;
            }
        }

        return null;
    }

    public Task RemoveAsync(OutboxMessage message, CancellationToken cancellation) =>
        Database.ExecuteAsync($"DELETE FROM outbox WHERE {OfMessage}", new { message.Channel, message.Id }, cancellation);

    public Task PostponeAsync(OutboxMessage message, TimeSpan delay, CancellationToken cancellation) => Database.ExecuteAsync(
        $"UPDATE outbox SET due_at = @due_at WHERE {OfMessage}", new { message.Channel, message.Id, DueAt = Now + delay }, cancellation);

    /// <summary>Drops the messages that have outlived <see cref="WebhookLifetime"/>, and returns those that were ever tried.</summary>
    public async Task<List<OutboxMessage>> ExpireAsync(CancellationToken cancellation)
    {
        var sql = $"DELETE FROM outbox WHERE {IsExpired} RETURNING {Statements.Columns<OutboxMessage>()}";
        var parameters = new { OutboxChannel.Webhook, Oldest = Now - WebhookLifetime };
        var expired = await Database.WriteAsync(session => session.QueryAsync<OutboxMessage>(sql, parameters), cancellation);
        return expired.FindAll(message => message.Attempts > 0);
    }

    public Task<long> CountAsync(OutboxChannel channel, CancellationToken cancellation) =>
        Database.NumberAsync("SELECT count(*) FROM outbox WHERE channel = @channel", new { channel }, cancellation);
}
