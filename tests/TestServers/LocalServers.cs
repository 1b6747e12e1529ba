using ArgoQc.TestSupport;

namespace ArgoQc.TestServers;

/// <summary>Servers started by <c>infra/local-services.sh</c>.</summary>
public sealed class LocalServers : Servers
{
    private readonly int _port = Ports.Free(count: 5);

    /// <param name="folder">Where their data go; by default a new temporary folder.</param>
    public LocalServers(string? folder = null)
    {
        Prerequisite.Require(
            IsInstalled("rabbitmq-server", "/usr/lib/rabbitmq") && IsInstalled("pg_ctl", "/usr/lib/postgresql"),
            "needs a Docker engine, or the packages rabbitmq-server and postgresql");
        Folder = folder ?? Directory.CreateTempSubdirectory("argoqc-servers-").FullName;
    }

    public string Folder { get; }

    /// <summary>More variables for the script.</summary>
    public Dictionary<string, string> Settings { get; } = [];

    /// <summary>A port that the script leaves free, for a TLS listener.</summary>
    public int SparePort => _port + 4;

    public override string BrokerUrl => $"amqp://guest:guest@127.0.0.1:{_port}";

    internal override string AdminConnection => $"Host=127.0.0.1;Port={_port + 3};Username=argoqc;Database=postgres";

    public override Task StartAsync(Service service) => RunAsync("start", service);

    public override Task StopAsync(Service service, bool crash = false) => RunAsync(crash ? "crash" : "stop", service);

    public override async ValueTask DisposeAsync()
    {
        await StopAsync(Service.Database, crash: true);
        await StopAsync(Service.Broker, crash: true);

        // Erlang's port mapper outlives a crash.
        await StopAsync(Service.Broker);
        Directory.Delete(Folder, recursive: true);
    }

    private static bool IsInstalled(string program, string debianFolder)
    {
        var path = Environment.GetEnvironmentVariable("PATH") ?? "";
        return Directory.Exists(debianFolder) || path.Split(Path.PathSeparator).Any(folder => File.Exists(Path.Join(folder, program)));
    }

    private async Task RunAsync(string action, Service service)
    {
        using var script = new Tool(
            "bash",
            [Path.Join(Checkout.Root, "infra", "local-services.sh"), action, Folder, service.ToString().ToLowerInvariant()],
            new Dictionary<string, string>(Settings) { ["BASE_PORT"] = $"{_port}" });
        (await script.FinishAsync()).Succeeded();
    }
}
