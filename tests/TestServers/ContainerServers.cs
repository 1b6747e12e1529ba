using DotNet.Testcontainers.Containers;
using Testcontainers.PostgreSql;
using Testcontainers.RabbitMq;

namespace ArgoQc.TestServers;

/// <summary>The images of docker-compose.yml, on fixed ports so that a restart keeps their addresses.</summary>
internal sealed class ContainerServers(int? adminPort) : Servers
{
    private readonly RabbitMqContainer _broker = new RabbitMqBuilder("rabbitmq:4.1-management")
        .WithPortBinding(Ports.Free(), 5672).WithPortBinding(adminPort ?? Ports.Free(), 15672).Build();

    private readonly PostgreSqlContainer _database = new PostgreSqlBuilder("postgres:17").WithPortBinding(Ports.Free(), 5432).Build();

    public static bool CanRun =>
        Environment.GetEnvironmentVariable("DOCKER_HOST") is { Length: > 0 }
            || File.Exists("/var/run/docker.sock") || File.Exists(@"\\.\pipe\docker_engine");

    public override string BrokerUrl => _broker.GetConnectionString();

    internal override string AdminConnection => _database.GetConnectionString();

    public override Task StartAsync(Service service) =>
        Container(service) is { State: not TestcontainersStates.Running } stopped ? stopped.StartAsync() : Task.CompletedTask;

    public override Task StopAsync(Service service, bool crash = false) => Container(service).StopAsync();

    public override async ValueTask DisposeAsync()
    {
        await _broker.DisposeAsync();
        await _database.DisposeAsync();
    }

    private DockerContainer Container(Service service) => service == Service.Broker ? _broker : _database;
}
