using System.Security.Authentication;
using System.Text.RegularExpressions;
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

    private readonly ConnectionFactory _factory;
    private readonly AmqpTcpEndpoint[] _nodes;

    private Broker(ConnectionFactory[] nodes, TimeSpan timeout)
    {
        Timeout = timeout;
        _factory = nodes[0];
        _factory.RequestedConnectionTimeout = timeout / 2;

        // The client closes a connection that has been silent for two beats or so.
        _factory.RequestedHeartbeat = timeout / 2;
        _nodes = Array.ConvertAll(nodes, node => node.Endpoint);
    }

    /// <summary>How long a connection may be silent, or a send unconfirmed, before it is given up.</summary>
    public TimeSpan Timeout { get; }

    /// <summary>
    /// Null unless it is an <c>amqp://</c> or <c>amqps://</c> URL, or one for each node of a cluster with blanks between them. The first
    /// gives the user and the virtual host.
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
            factory.Ssl.AcceptablePolicyErrors = System.Net.Security.SslPolicyErrors.None;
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
            if (_nodes.Length > 1)
            {
                host.UseCluster(cluster => Array.ForEach(_nodes, node => cluster.Node($"{node.HostName}:{node.Port}")));
            }

            if (_factory.Ssl.Enabled)
            {
                host.UseSsl(ssl =>
                {
                    ssl.ServerName = _factory.HostName;
                    ssl.Protocol = SslProtocols.None;

                    // MassTransit would accept a certificate that no trusted authority has signed.
                    ssl.EnforcePolicyErrors(System.Net.Security.SslPolicyErrors.RemoteCertificateChainErrors);
                });
            }
        });

    /// <summary>Returns once the broker takes a connection.</summary>
    /// <exception cref="IOException">It refuses us for a reason that waiting will not cure.</exception>
    public async Task WaitAsync(Action<string> waiting, CancellationToken cancellation)
    {
        var retry = RetryPolicy.Endless(error => waiting(error.GetBaseException().Message));
        await using var connection = await retry.RunAsync(ConnectAsync, cancellation);
    }

    /// <summary>Those of our queues that exist.</summary>
    public async Task<List<QueueStatus>> QueuesAsync(CancellationToken cancellation)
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
            return await _factory.CreateConnectionAsync(_nodes, cancellation);
        }
        catch (BrokerUnreachableException error) when (Refusal(error) is { } cause)
        {
            throw new RefusedException($"The broker at {this} cannot be used: {cause}");
        }
    }

    private static string? Refusal(Exception? error) => error switch
    {
        null => null,
        AuthenticationFailureException => "it refuses the user name or password.",
        AuthenticationException => error.Message,
        OperationInterruptedException { ShutdownReason: { ReplyCode: Constants.NotAllowed } reason } => reason.ReplyText,
        _ => Refusal(error.InnerException),
    };
}
