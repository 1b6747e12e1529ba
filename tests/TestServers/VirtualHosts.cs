using System.Net.Http.Json;
using System.Text;
using Xunit;

namespace ArgoQc.TestServers;

/// <summary>Servers that many tests use at once. Each test sees a virtual host of its own, and none may stop them.</summary>
public sealed class VirtualHosts : Servers
{
    private readonly int _adminPort = Ports.Free();
    private readonly Lazy<Servers> _servers;
    private readonly Dictionary<Service, Lazy<Task>> _started;

    public VirtualHosts()
    {
        _servers = new(() => Create(_adminPort));
        _started = Enum.GetValues<Service>()
            .ToDictionary(service => service, service => new Lazy<Task>(() => _servers.Value.StartAsync(service)));
    }

    public override string BrokerUrl => $"{_servers.Value.BrokerUrl.TrimEnd('/')}/{VirtualHost}";

    internal override string AdminConnection => _servers.Value.AdminConnection;

    private static string VirtualHost => TestContext.Current.Test?.UniqueID ?? throw new InvalidOperationException("No test is running.");

    public override async Task StartAsync(Service service)
    {
        await _started[service].Value;
        if (service == Service.Broker)
        {
            var login = Convert.ToBase64String(Encoding.UTF8.GetBytes(new Uri(BrokerUrl).UserInfo));
            using var http = new HttpClient { DefaultRequestHeaders = { Authorization = new("Basic", login) } };
            using var response = await http.PutAsJsonAsync($"http://127.0.0.1:{_adminPort}/api/vhosts/{VirtualHost}", new { });
            response.EnsureSuccessStatusCode();
        }
    }

    public override Task StopAsync(Service service, bool crash = false) => throw new NotSupportedException("Other tests use it.");

    public override ValueTask DisposeAsync() => _servers.IsValueCreated ? _servers.Value.DisposeAsync() : ValueTask.CompletedTask;
}
