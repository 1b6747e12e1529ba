using System.Text.Json.Nodes;
using ArgoQc.Hosting.Bus;
using ArgoQc.Storage;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;
using RabbitMQ.Client;

namespace ArgoQc.Pipeline.Tests.Rigs;

/// <summary>One installation with an empty store, and the processes that a test runs on it.</summary>
internal sealed class Site : IAsyncDisposable
{
    private readonly List<Tool> _running = [];
    private Store? _store;

    /// <summary>With SQLite and the in-memory bus.</summary>
    public Site()
    {
        Environment["ARGOQC_DATA_DIR"] = Folder["store"];
        Environment["ARGOQC_QUIET_TIME"] = "3s";
        Environment["ARGOQC_CLAIM_TIME"] = "5s";
    }

    public ScratchFolder Folder { get; } = new();

    public Dictionary<string, string> Environment { get; } = [];

    public Store Store => _store ??= Store.Open(Environment["ARGOQC_DATA_DIR"], Environment.GetValueOrDefault("ARGOQC_DATABASE"), _ => { });

    /// <summary>What all its processes have logged, for the message of a failure.</summary>
    public string Logs => string.Join("\n--\n", _running.Select(tool => tool.Errors));

    /// <summary>With a new database, on a broker or a virtual host that no other site has used.</summary>
    public static async Task<Site> OnAsync(Servers servers)
    {
        var database = servers.CreateDatabaseAsync();
        await Task.WhenAll(database, servers.StartAsync(Service.Broker));
        return new Site { Environment = { ["ARGOQC_BROKER"] = servers.BrokerUrl, ["ARGOQC_DATABASE"] = await database } };
    }

    /// <summary>For a test that breaks links or loses messages, and then waits until that is noticed.</summary>
    public void ShortenDeadlines()
    {
        Environment["ARGOQC_RESEND_AFTER"] = "3s";
        Environment["ARGOQC_BROKER_TIMEOUT"] = "4s";
        Environment["ARGOQC_DATABASE"] += ";Command Timeout=3;Timeout=3;Cancellation Timeout=500";
    }

    public Task<IConnection> ConnectAsync() =>
        new ConnectionFactory { Uri = new Uri(Environment["ARGOQC_BROKER"]) }.CreateConnectionAsync();

    public Tool Start(params string[] args)
    {
        _running.Add(Tool.Start(args, Environment));
        return _running[^1];
    }

    public async Task<Tool> StartWorkerAsync(params string[] args)
    {
        var worker = Start(["worker", .. args]);
        await worker.SaysAsync("is running");
        return worker;
    }

    public async Task<ToolResult> RunAsync(params string[] args)
    {
        using var tool = Tool.Start(args, Environment);
        return await tool.FinishAsync();
    }

    public async Task<string> ExportAsync(params string[] args) => (await RunAsync(["export", "--format", "csv", .. args])).Succeeded();

    public async Task<JsonNode> StatusAsync() =>
        JsonNode.Parse((await RunAsync("status", "--format", "json")).Succeeded()) ?? throw new FormatException();

    /// <summary>The messages in a queue; null if it does not exist.</summary>
    public async Task<long?> DepthAsync(string queue)
    {
        var broker = Broker.Parse(Environment["ARGOQC_BROKER"]) ?? throw new FormatException();
        return (await broker.QueuesAsync(CancellationToken.None)).Find(status => status.Name == queue)?.Messages;
    }

    public Task ExecuteAsync(string sql) => Store.Database.WriteAsync(session => session.ExecuteAsync(sql), CancellationToken.None);

    public async Task<long> CountDecisionsAsync() => (await Store.Decisions.CountAsync(CancellationToken.None)).Values.Sum();

    public Task DecidesAsync(long count) =>
        Eventually.TrueAsync(async () => await CountDecisionsAsync() >= count, () => $"{count} decisions: {Logs}");

    /// <summary>Waits until so many profiles are decided and nothing is left in hand.</summary>
    public async Task SettlesAsync(long count)
    {
        await DecidesAsync(count);
        await Eventually.TrueAsync(
            async () => (await PipelineStatus.ReadAsync(Store, TimeProvider.System, CancellationToken.None))
                .Lanes.All(lane => lane.Files + lane.Profiles == 0),
            () => $"an idle pipeline: {Logs}");
    }

    public async ValueTask DisposeAsync()
    {
        _running.ForEach(tool => tool.Dispose());
        await (_store?.DisposeAsync() ?? ValueTask.CompletedTask);
        Folder.Dispose();
    }
}
