using ArgoQc.Hosting;
using ArgoQc.Retries;
using ArgoQc.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Scorer.Alerting;

/// <summary>Posts the stored messages about alerts to a webhook. The store remembers the retries, so they outlast a restart.</summary>
public sealed partial class WebhookSender(Webhook webhook, Store store, TimeProvider clock, ILogger<WebhookSender> logger)
    : RepeatingService("webhook", logger)
{
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(10);
    private static readonly Backoff Pauses = new(First: TimeSpan.FromSeconds(1), Longest: TimeSpan.FromMinutes(15));

    // A redirect would take the signed message to an address that the operator never named.
    private readonly HttpClient _client = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) });

    /// <param name="webhook">Null adds nothing.</param>
    public static void Add(PipelineBuilder pipeline, Webhook? webhook)
    {
        if (webhook is not null)
        {
            pipeline.Services.AddSingleton(webhook).AddHostedService<WebhookSender>();
        }
    }

    /// <summary>For a command that is about to end: waits for as long as messages keep leaving, and counts those that stay.</summary>
    public static async Task<long> DrainAsync(Store store, CancellationToken cancellation)
    {
        var waiting = long.MaxValue;
        var progressAt = Environment.TickCount64;
        while (waiting > 0 && Environment.TickCount64 - progressAt < 1.5 * Deadline.TotalMilliseconds)
        {
            var count = await store.Outbox.CountAsync(OutboxChannel.Webhook, cancellation);
            if (count < waiting)
            {
                progressAt = Environment.TickCount64;
            }

            waiting = count;
            await Task.Delay(TimeSpan.FromMilliseconds(100), cancellation);
        }

        return waiting;
    }

    public override void Dispose()
    {
        _client.Dispose();
        base.Dispose();
    }

    protected override async Task<TimeSpan> StepAsync(CancellationToken cancellation)
    {
        if (await store.Outbox.ClaimAsync(OutboxChannel.Webhook, cancellation) is not { } message)
        {
            return TimeSpan.FromSeconds(1);
        }

        var isWanted = message.IsNews || webhook.TakesReplays;
        var failure = isWanted ? await PostAsync(message) : null;

        // A stop must not come between a delivery and its record, or the next start would repeat it.
        using var recording = new CancellationTokenSource(Deadline);
        if (failure is null)
        {
            await store.Outbox.RemoveAsync(message, recording.Token);
            return TimeSpan.Zero;
        }

        var pause = Pauses.After(message.Attempts);
        LogFailed(webhook.Host, message.Platform, failure, pause.TotalSeconds);
        await store.Outbox.PostponeAsync(message, pause, recording.Token);
        return TimeSpan.Zero;
    }

    /// <summary>Null if it was delivered, and otherwise why not.</summary>
    private async Task<string?> PostAsync(OutboxMessage message)
    {
        using var deadline = new CancellationTokenSource(Deadline);
        using var request = webhook.Request(message, clock.GetUtcNow());
        try
        {
            using var response = await _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline.Token);
            return response.IsSuccessStatusCode ? null : $"it answered {(int)response.StatusCode}";
        }
        catch (HttpRequestException error)
        {
            return error.GetBaseException().Message;
        }
        catch (OperationCanceledException)
        {
            return "it did not answer in time";
        }
    }

    [LoggerMessage(LogLevel.Warning, "The webhook at {Host} did not take an alert of {Platform}: {Cause}. The next try is in {Seconds} s")]
    private partial void LogFailed(string host, string platform, string cause, double seconds);
}
