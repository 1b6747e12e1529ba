using ArgoQc.Contracts;
using ArgoQc.Hosting.Bus;
using ArgoQc.Hosting.Telemetry;
using MassTransit;

namespace ArgoQc.SignatureCalculator;

internal sealed class ProfilesNormalizedConsumer(TermCalculator calculator, Messenger messenger) : IConsumer<ProfilesNormalized>
{
    public async Task Consume(ConsumeContext<ProfilesNormalized> context)
    {
        var message = context.Message;
        var cancellation = context.CancellationToken;
        var (batches, profiles) = await calculator.CalculateAsync(message.ModelId, message.Paths, cancellation);
        await Task.WhenAll(batches.Select(packed =>
            messenger.SendAsync(new SignaturesComputed { Lane = message.Lane, ModelId = message.ModelId, Terms = packed }, cancellation)));
        Instruments.Signatures.Add(profiles, Instruments.Lane(message.Lane));
    }
}
