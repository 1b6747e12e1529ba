using ArgoQc.Contracts;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace ArgoQc.Hosting.Bus;

/// <summary>Collects the consumers of a process, and puts them on the transport that the settings name.</summary>
public sealed class BusSetup(PipelineSettings settings)
{
    /// <summary>How long a stopping worker may take over the batches in its hands. The broker then delivers them again.</summary>
    public static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(20);

    // RabbitMQ 4 would drop a message after 20 deliveries, which restarts of its workers soon add up to. Version 3 takes no -1.
    private const int DeliveryLimit = 1_000_000;

    private readonly List<(Type Consumer, string? Queue)> _endpoints = [];

    /// <summary>Takes a share of a stage's work, in both lanes.</summary>
    public void AddStage<TConsumer>(string stage)
        where TConsumer : IConsumer =>
            _endpoints.AddRange(Enum.GetValues<Lane>().Select(lane => (typeof(TConsumer), (string?)Queues.Of(stage, lane))));

    public void AddQueue<TConsumer>(string queue)
        where TConsumer : IConsumer => _endpoints.Add((typeof(TConsumer), queue));

    /// <summary>Hears every event of a kind, for as long as this process runs.</summary>
    public void AddListener<TConsumer>()
        where TConsumer : IConsumer => _endpoints.Add((typeof(TConsumer), null));

    public void Register(IServiceCollection services)
    {
        services.AddSingleton(settings).AddSingleton(TimeProvider.System).AddSingleton<WorkerHealth>().AddSingleton<Messenger>();
        services.Configure<MassTransitHostOptions>(options =>
        {
            options.WaitUntilStarted = settings.Broker is null;
            options.ConsumerStopTimeout = DrainTime;
            options.StopTimeout = DrainTime + TimeSpan.FromSeconds(5);
        });
        services.AddMassTransit(registration =>
        {
            registration.DisableUsageTelemetry();
            registration.AddConsumers([.. _endpoints.Select(endpoint => endpoint.Consumer).Distinct()]);
            if (settings.Broker is { } broker)
            {
                registration.UsingRabbitMq((context, bus) =>
                {
                    broker.Configure(bus);
                    Connect(context, bus);
                });
            }
            else
            {
                registration.UsingInMemory(Connect);
            }
        });
        if (settings.Broker is not null)
        {
            services.AddSingleton(settings.Broker).AddSingleton<EndpointRestarter>();
            services.AddReceiveEndpointObserver(provider => provider.GetRequiredService<EndpointRestarter>());
            services.AddHostedService(provider => provider.GetRequiredService<EndpointRestarter>());
        }
    }

    private void Connect(IBusRegistrationContext context, IBusFactoryConfigurator bus)
    {
        var health = context.GetRequiredService<WorkerHealth>();
        bus.AddDeserializer(BatchSerializer.Instance);
        foreach (var (consumer, queue) in _endpoints.Distinct())
        {
            if (queue is null)
            {
                bus.ReceiveEndpoint(
                    new TemporaryEndpointDefinition("argoqc"), null, endpoint => endpoint.ConfigureConsumer(context, consumer));
                continue;
            }

            bus.ReceiveEndpoint(queue, endpoint =>
            {
                // Work is sent to one lane's queue; a binding by type would copy it to both.
                endpoint.ConfigureConsumeTopology = false;
                endpoint.ConcurrentMessageLimit = settings.Threads;
                endpoint.PrefetchCount = settings.Threads + 1;
                if (settings.UsesQuorumQueues && endpoint is IRabbitMqReceiveEndpointConfigurator replicated)
                {
                    replicated.SetQuorumQueue();
                    replicated.SetQueueArgument("x-delivery-limit", DeliveryLimit);
                }

                // The in-memory queue runs a consumer on its one delivery thread until it first waits, and one that computes never does.
                // UseExecuteAsync will not do: if its yield ends before MassTransit looks, the consumer stays on that thread.
                endpoint.UseInlineFilter(async (message, rest) =>
                {
                    await Task.Yield();
                    await health.TrackAsync(queue, () => rest.Send(message));
                });

                // Transient faults are waited out where they happen, so any other goes straight to the error queue.
                endpoint.ConfigureConsumer(context, consumer);
            });
        }
    }
}
