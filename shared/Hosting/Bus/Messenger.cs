using ArgoQc.Contracts;
using ArgoQc.Retries;
using MassTransit;
using RabbitMQ.Client.Exceptions;

namespace ArgoQc.Hosting.Bus;

/// <summary>Routes each message to its queue or its subscribers, and returns once the broker has it, however long that takes.</summary>
public sealed class Messenger(IBus bus, PipelineSettings settings, WorkerHealth health)
{
    private static readonly RetryPolicy Retry =
        RetryPolicy.Endless().AlsoAfter(error => error is ConnectionException or TransportException or RabbitMQClientException);

    // The client can wait for ever for the confirmation of a message that it sent as the broker went down.
    private readonly TimeSpan _deadline = settings.Broker?.Timeout ?? Broker.DefaultTimeout;

    public Task SendAsync(FilesFetched message, CancellationToken cancellation) =>
        SendAsync(Queues.Of(Queues.Normalizer, message.Lane), message, Pipe.Empty<SendContext<FilesFetched>>(), cancellation);

    public Task SendAsync(ProfilesNormalized message, CancellationToken cancellation) =>
        SendBatchAsync(Queues.Signature, message.Lane, message.ModelId, message, cancellation);

    public Task SendAsync(SignaturesComputed message, CancellationToken cancellation) =>
        SendBatchAsync(Queues.Scorer, message.Lane, message.ModelId, message, cancellation);

    public Task SendAsync(TrainModel message, CancellationToken cancellation) =>
        SendAsync(Queues.Trainer, message, Pipe.Empty<SendContext<TrainModel>>(), cancellation);

    public Task PublishAsync<T>(T message, CancellationToken cancellation)
        where T : class => DeliverAsync(() => bus.Publish(message, CancellationToken.None), cancellation);

    /// <param name="send">Is left to itself on cancellation, as MassTransit would log a cancelled send as an error.</param>
    private Task DeliverAsync(Func<Task> send, CancellationToken cancellation)
    {
        async Task AttemptAsync(CancellationToken token)
        {
            try
            {
                await send().WaitAsync(_deadline, token);
            }
            catch (Exception error)
                when (error.GetBaseException() is OperationCanceledException or ObjectDisposedException && !token.IsCancellationRequested)
            {
                throw new IOException("the connection to the broker closed during a send", error);
            }
        }

        return health.TrackAsync("send", () => Retry.RunAsync(AttemptAsync, cancellation));
    }

    private Task SendBatchAsync<T>(string stage, Lane lane, string modelId, T message, CancellationToken cancellation)
        where T : class => SendAsync(Queues.Of(stage, lane), message, BatchSerializer.SendPipe<T>(lane, modelId), cancellation);

    private Task SendAsync<T>(string queue, T message, IPipe<SendContext<T>> pipe, CancellationToken cancellation)
        where T : class
    {
        async Task SendOnceAsync()
        {
            // Sending to a queue would declare a classic one. Until a worker has declared the other kind, the store keeps the work.
            var kind = settings.UsesQuorumQueues && settings.Broker is not null ? "exchange" : "queue";
            var endpoint = await bus.GetSendEndpoint(new Uri($"{kind}:{queue}"));
            await endpoint.Send(message, pipe, CancellationToken.None);
        }

        return DeliverAsync(SendOnceAsync, cancellation);
    }
}
