using System.Net.Sockets;
using ArgoQc.Contracts;
using MassTransit;
using Polly;
using Polly.Retry;
using RabbitMQ.Client.Exceptions;

namespace ArgoQc.Hosting.Bus;

/// <summary>Routes each message to its queue or its subscribers, and returns once the broker has it, however long that takes.</summary>
public sealed class Messenger(IBus bus)
{
    // The client can wait for ever for the confirmation of a message that it sent as the broker went down.
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(15);

    private static readonly ResiliencePipeline Retry = new ResiliencePipelineBuilder().AddRetry(new RetryStrategyOptions
    {
        ShouldHandle = attempt => ValueTask.FromResult(
            !attempt.Context.CancellationToken.IsCancellationRequested && IsBrokerFault(attempt.Outcome.Exception)),
        MaxRetryAttempts = int.MaxValue,
        BackoffType = DelayBackoffType.Exponential,
        Delay = TimeSpan.FromMilliseconds(200),
        MaxDelay = TimeSpan.FromSeconds(3),
    }).Build();

    public Task SendAsync(FilesFetched message, CancellationToken cancellation) =>
        SendAsync(Queues.Of(Queues.Normalizer, message.Lane), message, Pipe.Empty<SendContext<FilesFetched>>(), cancellation);

    public Task SendAsync(ProfilesNormalized message, CancellationToken cancellation) =>
        SendBatchAsync(Queues.Signature, message.Lane, message.ModelId, message, cancellation);

    public Task SendAsync(SignaturesComputed message, CancellationToken cancellation) =>
        SendBatchAsync(Queues.Scorer, message.Lane, message.ModelId, message, cancellation);

    public Task SendAsync(TrainModel message, CancellationToken cancellation) =>
        SendAsync(Queues.Trainer, message, Pipe.Empty<SendContext<TrainModel>>(), cancellation);

    public async Task PublishAsync<T>(T message, CancellationToken cancellation)
        where T : class =>
        await Retry.ExecuteAsync(async token => await bus.Publish(message, token).WaitAsync(Deadline, token), cancellation);

    private static bool IsBrokerFault(Exception? error) =>
        error is ConnectionException or TransportException or RabbitMQClientException or IOException or SocketException or TimeoutException
            or OperationCanceledException or ObjectDisposedException
        || (error?.InnerException is { } cause && IsBrokerFault(cause));

    private Task SendBatchAsync<T>(string stage, Lane lane, string modelId, T message, CancellationToken cancellation)
        where T : class => SendAsync(Queues.Of(stage, lane), message, BatchSerializer.SendPipe<T>(lane, modelId), cancellation);

    private async Task SendAsync<T>(string queue, T message, IPipe<SendContext<T>> pipe, CancellationToken cancellation)
        where T : class => await Retry.ExecuteAsync(
            async token =>
            {
                var endpoint = await bus.GetSendEndpoint(new Uri($"queue:{queue}")).WaitAsync(Deadline, token);
                await endpoint.Send(message, pipe, token).WaitAsync(Deadline, token);
            },
            cancellation);
}
