using System.Text.Json;
using ArgoQc.Contracts;
using ArgoQc.Hosting.Bus;
using ArgoQc.Reviews;
using ArgoQc.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Hosting.Publishing;

/// <summary>Sends the outbox's messages out on the bus, so that none is lost while the broker is down or when its writer dies.</summary>
public sealed class OutboxPublisher(Store store, Messenger messenger, ILogger<OutboxPublisher> logger) : RepeatingService("outbox", logger)
{
    /// <summary>A process runs one, however many of its services add it.</summary>
    public static void Add(PipelineBuilder pipeline)
    {
        pipeline.Services.TryAddSingleton<OutboxPublisher>();
        pipeline.Services.AddHostedService(provider => provider.GetRequiredService<OutboxPublisher>());
    }

    /// <summary>The outbox's entry for some decisions, claimed by the writer, who then calls <see cref="PublishAsync"/>.</summary>
    public static OutboxMessage EntryFor(IEnumerable<StoredDecision> decisions) => new()
    {
        Kind = OutboxKind.Decisions,
        Content = JsonSerializer.Serialize(CycleSpan.Around(decisions.Select(stored => stored.Decided.Report.Key))),
        Attempts = 1,
    };

    /// <summary>Publishes the decisions that an entry stands for, and removes it.</summary>
    public async Task PublishAsync(OutboxMessage entry, IEnumerable<StoredDecision> decisions, CancellationToken cancellation)
    {
        foreach (var message in DecisionMessage.Of(decisions))
        {
            await messenger.PublishAsync(message, cancellation);
        }

        await store.Outbox.RemoveAsync(entry, cancellation);
    }

    protected override async Task<TimeSpan> StepAsync(CancellationToken cancellation)
    {
        if (await store.Outbox.ClaimAsync(OutboxChannel.Bus, cancellation) is not { } entry)
        {
            return TimeSpan.FromSeconds(1);
        }

        if (entry.Kind == OutboxKind.Decisions)
        {
            var spans = JsonSerializer.Deserialize<List<CycleSpan>>(entry.Content) ?? [];
            await PublishAsync(entry, await store.Decisions.LoadAsync(spans, cancellation), cancellation);
            return TimeSpan.Zero;
        }

        await (entry.Kind == OutboxKind.Review ? PublishReviewAsync(entry, cancellation) : PublishAlertAsync(entry, cancellation));
        await store.Outbox.RemoveAsync(entry, cancellation);
        return TimeSpan.Zero;
    }

    private async Task PublishReviewAsync(OutboxMessage entry, CancellationToken cancellation)
    {
        if (await store.Reviews.FindAsync(Guid.Parse(entry.Content), cancellation) is var (review, profile))
        {
            var after = ReviewSummary.After(review, profile.Decided, profile.Reviews);
            await messenger.PublishAsync(ReviewMessage.Of(review, after), cancellation);
        }
    }

    private Task PublishAlertAsync(OutboxMessage entry, CancellationToken cancellation)
    {
        var id = Guid.Parse(entry.Id);
        var alert = AlertMessage.AlertIn(entry);
        if (entry.Kind == OutboxKind.AlertRaised)
        {
            return messenger.PublishAsync(new AlertRaised { Id = id, Alert = alert }, cancellation);
        }

        var closed = new AlertClosed { Id = id, Alert = alert, Withdrawn = entry.Kind == OutboxKind.AlertWithdrawn };
        return messenger.PublishAsync(closed, cancellation);
    }
}
