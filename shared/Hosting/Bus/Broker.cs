using System.Security.Authentication;
using System.Text.RegularExpressions;
using ArgoQc.Contracts;
using ArgoQc.Retries;
using MassTransit;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace ArgoQc.Hosting.Bus;

public sealed record QueueStatus(string Name, long Messages, long Consumers);

/// <summary>A RabbitMQ server or cluster. The password stays inside, so that printing a broker is safe.</summary>
public sealed class Broker
{
    public static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(20);

    private static readonly Type[] Events =
        [typeof(FlagsDecided), typeof(ProfileReviewed), typeof(AlertRaised), typeof(AlertClosed), typeof(ModelPublished)];

    private readonly ConnectionFactory _factory;
    private readonly Nodes _nodes;

    private Broker(ConnectionFactory[] nodes, TimeSpan timeout)
    {
        Timeout = timeout;
        _factory = nodes[0];
        _factory.RequestedConnectionTimeout = timeout / 2;
        _factory.RequestedHeartbeat = timeout / 2;
        _factory.SocketFactory = family => new DeadlineTcpClient(family, timeout);

        // Each node's certificate must be in that node's name, and signed by a trusted authority.
        _nodes = new Nodes(Array.ConvertAll(nodes, node =>
            new AmqpTcpEndpoint(node.HostName, node.Endpoint.Port, new SslOption(node.HostName, enabled: _factory.Ssl.Enabled))));
    }

    /// <summary>How long a connection may be silent, or a send unconfirmed, before it is given up.</summary>
    public TimeSpan Timeout { get; }

    /// <summary>
    /// Null unless it is an <c>amqp://</c> or <c>amqps://</c> URL, or one for each node of a cluster with blanks between them. The first
    /// gives the user and the virtual host, and whether to use TLS.
    /// </summary>
    public static Broker? Parse(string urls, TimeSpan? timeout = null)
    {
        var texts = Regex.Split(urls.Trim(), @"\s+(?=amqps?://)");
        ConnectionFactory[] nodes = [.. texts.Select(ParseNode).OfType<ConnectionFactory>()];
        return nodes.Length == texts.Length ? new Broker(nodes, timeout ?? DefaultTimeout) : null;
    }

    private static ConnectionFactory? ParseNode(string url)
    {
        try
        {
            var uri = new Uri(url);
            var factory = new ConnectionFactory { Uri = uri, AutomaticRecoveryEnabled = false };
            factory.VirtualHost = factory.VirtualHost.Length == 0 ? "/" : factory.VirtualHost;
            return uri.Host.Length == 0 ? null : factory;
        }
        catch (Exception error) when (error is UriFormatException or ArgumentException)
        {
            return null;
        }
    }

    public void Configure(IRabbitMqBusFactoryConfigurator bus) =>
        bus.Host(_factory.HostName, (ushort)_factory.Endpoint.Port, _factory.VirtualHost, host =>
        {
            host.Username(_factory.UserName);
            host.Password(_factory.Password);
            host.Heartbeat(_factory.RequestedHeartbeat);
            host.RequestedConnectionTimeout(_factory.RequestedConnectionTimeout);

            // MassTransit would check every node of a cluster against one name.
            host.OnRefreshConnectionFactory = factory =>
            {
                factory.SocketFactory = _factory.SocketFactory;
                factory.EndpointResolverFactory = _ => _nodes;
                return Task.CompletedTask;
            };
        });

    /// <summary>Returns once the broker has the exchanges of our events, so that subscribers can bind before the first.</summary>
    /// <exception cref="IOException">It refuses us for a reason that waiting will not cure.</exception>
    public Task WaitAsync(Action<string> waiting, CancellationToken cancellation)
    {
        async Task DeclareAsync(CancellationToken token)
        {
            await using var connection = await ConnectAsync(token);
            await using var channel = await connection.CreateChannelAsync(cancellationToken: token);
            foreach (var type in Events)
            {
                await channel.ExchangeDeclareAsync(
                    $"{type.Namespace}:{type.Name}", ExchangeType.Fanout, durable: true, cancellationToken: token);
            }
        }

        return RetryPolicy.Endless(error => waiting(error.GetBaseException().Message))
            .AlsoAfter(error => IsInterruption(error, cancellation)).RunAsync(DeclareAsync, cancellation);
    }

    /// <summary>Those of our queues that exist.</summary>
    /// <exception cref="BrokerUnreachableException">It does not answer, or stops answering.</exception>
    public async Task<List<QueueStatus>> QueuesAsync(CancellationToken cancellation)
    {
        try
        {
            await using var connection = await ConnectAsync(cancellation);
            var queues = new List<QueueStatus>();
            foreach (var name in Queues.All.SelectMany(name => (string[])[name, $"{name}_error", $"{name}_skipped"]))
            {
                await using var channel = await connection.CreateChannelAsync(cancellationToken: cancellation);
                try
                {
                    var queue = await channel.QueueDeclarePassiveAsync(name, cancellation);
                    queues.Add(new QueueStatus(name, queue.MessageCount, queue.ConsumerCount));
                }
                catch (OperationInterruptedException error) when (error.ShutdownReason?.ReplyCode == Constants.NotFound)
                {
                    // A queue exists only once something has used it.
                }
            }

            return queues;
        }
        catch (Exception error) when (IsInterruption(error, cancellation))
        {
            throw new BrokerUnreachableException(error);
        }
    }

    /// <summary>Moves the messages in our error queues back to the queues that they failed in, and counts them.</summary>
    public async Task<int> RequeueFailedAsync(CancellationToken cancellation)
    {
        const string Suffix = "_error";
        var queues = await QueuesAsync(cancellation);
        var moved = 0;
        await using var connection = await ConnectAsync(cancellation);
        var confirmed = new CreateChannelOptions(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true);
        await using var channel = await connection.CreateChannelAsync(confirmed, cancellation);
        foreach (var (name, messages, _) in queues.Where(queue => queue.Name.EndsWith(Suffix, StringComparison.Ordinal)))
        {
            // Counted beforehand, since one that fails again comes straight back.
            for (var taken = 0; taken < messages; taken++)
            {
                if (await channel.BasicGetAsync(name, autoAck: false, cancellation) is not { } message)
                {
                    break;
                }

                var properties = new BasicProperties(message.BasicProperties);
                await channel.BasicPublishAsync(
                    exchange: "", name[..^Suffix.Length], mandatory: true, properties, message.Body, cancellation)
                    .AsTask().WaitAsync(Timeout, cancellation);
                await channel.BasicAckAsync(message.DeliveryTag, multiple: false, cancellation);
                moved++;
            }
        }

        return moved;
    }

    public override string ToString() => $"{(_factory.Ssl.Enabled ? "amqps" : "amqp")}://{_factory.HostName}:{_factory.Endpoint.Port}";

    private async Task<IConnection> ConnectAsync(CancellationToken cancellation)
    {
        try
        {
            return await _factory.CreateConnectionAsync(_nodes, clientProvidedName: null, cancellation);
        }
        catch (BrokerUnreachableException error) when (Refusal(error) is { } cause)
        {
            throw new RefusedException($"The broker at {this} cannot be used: {cause}");
        }
    }

    /// <summary>The client cancels a request that gets no answer.</summary>
    private static bool IsInterruption(Exception error, CancellationToken cancellation) =>
        error is RabbitMQClientException or OperationCanceledException && !cancellation.IsCancellationRequested;

    private static string? Refusal(Exception? error) => error switch
    {
        null => null,
        AuthenticationFailureException => "it refuses the user name or password.",
        AuthenticationException => error.Message,
        OperationInterruptedException { ShutdownReason: { ReplyCode: Constants.NotAllowed } reason } => reason.ReplyText,
        _ => Refusal(error.InnerException),
    };

    /// <summary>Each connection begins at the next node, since the client would stay with one that accepts it and is silent.</summary>
    private sealed class Nodes(AmqpTcpEndpoint[] nodes) : IEndpointResolver
    {
        private int _connections;

        public IEnumerable<AmqpTcpEndpoint> All()
        {
            var first = (Interlocked.Increment(ref _connections) - 1) % nodes.Length;
            return [.. nodes[first..], .. nodes[..first]];
        }
    }
}
