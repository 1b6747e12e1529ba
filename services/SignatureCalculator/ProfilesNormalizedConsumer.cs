using ArgoQc.Contracts;
using MassTransit;

namespace ArgoQc.SignatureCalculator;

internal sealed class ProfilesNormalizedConsumer(BatchDescriber describer) : IConsumer<ProfilesNormalized>
{
    public Task Consume(ConsumeContext<ProfilesNormalized> context) => describer.DescribeAsync(context.Message, context.CancellationToken);
}
