using ArgoQc.Contracts;
using MassTransit;

namespace ArgoQc.Scorer;

internal sealed class SignaturesComputedConsumer(BatchScorer scorer) : IConsumer<SignaturesComputed>
{
    public Task Consume(ConsumeContext<SignaturesComputed> context) => scorer.ScoreAsync(context.Message, context.CancellationToken);
}
