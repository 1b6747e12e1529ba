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
        var terms = await calculator.CalculateAsync(message.ModelId, PackedBatch.Unpack(message.Paths), cancellation);
        await Task.WhenAll(PackedBatch.Pack(terms).Select(packed =>
            messenger.SendAsync(new SignaturesComputed { Lane = message.Lane, ModelId = message.ModelId, Terms = packed }, cancellation)));
        Instruments.Signatures.Add(terms.Count, Instruments.Lane(message.Lane));
    }
}
