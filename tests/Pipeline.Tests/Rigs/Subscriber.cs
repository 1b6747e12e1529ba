using System.Collections.Concurrent;
using ArgoQc.Contracts;
using MassTransit;

namespace ArgoQc.Pipeline.Tests.Rigs;

/// <summary>Hears the decisions as a user's program would.</summary>
internal sealed class Subscriber : IAsyncDisposable
{
    private readonly IBusControl _bus;

    private Subscriber(string brokerUrl) => _bus = Bus.Factory.CreateUsingRabbitMq(bus =>
    {
        bus.Host(new Uri(brokerUrl));
        bus.ReceiveEndpoint(queue => queue.Handler<FlagsDecided>(HearAsync));
    });

    public ConcurrentBag<ProfileDecision> Heard { get; } = [];

    public static async Task<Subscriber> StartAsync(string brokerUrl)
    {
        var subscriber = new Subscriber(brokerUrl);
        await subscriber._bus.StartAsync(TestContext.Current.CancellationToken);
        return subscriber;
    }

    public async ValueTask DisposeAsync() => await _bus.StopAsync();

    private Task HearAsync(ConsumeContext<FlagsDecided> context)
    {
        context.Message.Decisions.ToList().ForEach(Heard.Add);
        return Task.CompletedTask;
    }
}
