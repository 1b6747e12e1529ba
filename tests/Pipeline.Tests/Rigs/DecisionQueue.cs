using System.Text.Json;
using System.Text.Json.Nodes;
using ArgoQc.Contracts;
using ArgoQc.TestServers;
using RabbitMQ.Client;

namespace ArgoQc.Pipeline.Tests.Rigs;

/// <summary>A subscriber as one would write it in another language. Its queue keeps the decisions through any restart.</summary>
internal sealed class DecisionQueue(string brokerUrl)
{
    private const string Name = "subscriber";

    private readonly ConnectionFactory _factory = new() { Uri = new Uri(brokerUrl) };
    private readonly List<ProfileDecision> _heard = [];

    /// <summary>Fails if no worker has declared the exchange.</summary>
    public async Task BindAsync(string message = nameof(FlagsDecided))
    {
        await using var connection = await _factory.CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync();
        var quorum = new Dictionary<string, object?> { ["x-queue-type"] = "quorum" };
        await channel.QueueDeclareAsync(Name, durable: true, exclusive: false, autoDelete: false, quorum);
        await channel.QueueBindAsync(Name, $"ArgoQc.Contracts:{message}", routingKey: "");
    }

    /// <summary>Waits until the highest revision that it has heard of each profile is the row that <c>check</c> prints.</summary>
    public async Task HearsAsync(string csv)
    {
        await using var connection = await _factory.CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync();
        var unheard = Subscriber.Rows(csv);
        async Task<bool> HasHeardAllAsync()
        {
            while (await channel.BasicGetAsync(Name, autoAck: true) is { } delivery)
            {
                var message = JsonNode.Parse(delivery.Body.Span)?["message"].Deserialize<FlagsDecided>(JsonSerializerOptions.Web);
                _heard.AddRange(message?.Decisions ?? []);
            }

            unheard = [.. Subscriber.Rows(csv).Except(Subscriber.Latest(_heard))];
            return unheard.Count == 0;
        }

        await Eventually.TrueAsync(HasHeardAllAsync, () => $"the subscriber to hear {string.Join('\n', unheard)}");
    }
}
