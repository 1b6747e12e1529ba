using System.Net.Http.Json;
using System.Text.Json.Nodes;
using ArgoQc.Argo.Profiles;
using ArgoQc.Simulation;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;

namespace ArgoQc.Portal.Tests;

/// <summary><c>argoqc serve</c> on a store of its own.</summary>
internal sealed class RunningPortal : IDisposable
{
    private Tool? _server;

    public ScratchFolder Folder { get; } = new();

    public string Url { get; } = $"http://127.0.0.1:{Ports.Free()}";

    public HttpClient Http => field ??= new HttpClient { BaseAddress = new Uri(Url) };

    /// <summary>Where the store and the bus are, for every command.</summary>
    public string[] Options { get => field ?? ["--data-dir", Folder["store"]]; set; }

    public async Task<RunningPortal> StartAsync(params string[] args)
    {
        _server = Tool.Start(["serve", "--urls", Url, .. Options, .. args]);
        await _server.SaysAsync("is running");
        return this;
    }

    public async Task<string> RunAsync(params string[] args) => (await Tool.RunAsync([.. args, .. Options])).Succeeded();

    public async Task<JsonNode> GetAsync(string path) => await Http.GetFromJsonAsync<JsonNode>(path) ?? throw new FormatException(path);

    public async Task<JsonNode> PostAsync(string path, object body)
    {
        using var response = await Http.PostAsJsonAsync(path, body);
        return await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>() ?? throw new FormatException(path);
    }

    /// <summary>The rows of <c>export</c>.</summary>
    public async Task<List<JsonNode>> ExportAsync(params string[] args) =>
        Rows(JsonNode.Parse(await RunAsync(["export", "--format", "json", .. args])));

    public static List<JsonNode> Rows(JsonNode? array) =>
        [.. array?.AsArray().OfType<JsonNode>() ?? throw new FormatException("No array.")];

    public static string Name(JsonNode row) =>
        $"{Uri.EscapeDataString($"{row["platform"]}")}/{row["cycle"]}/{row["direction"]}/{row["profile"]}";

    /// <summary>Writes simulated floats, a third of their profiles faulty, and returns the file.</summary>
    public string WriteFleet(int floats, int cycles)
    {
        var fleet = FleetSimulator.Simulate(new() { Floats = floats, Cycles = cycles, FaultShare = 0.33 });
        File.WriteAllBytes(Folder["fleet.nc"], ArgoFileWriter.Write([.. fleet.Select(profile => profile.Report)]));
        return Folder["fleet.nc"];
    }

    /// <summary>Sound floats, but for a salinity that is too high in some cycles.</summary>
    public string WriteSaltyFleet(int floats, int cycles, Func<int, bool> isSalty, float offset = 0.4f)
    {
        ProfileReport Salted(ProfileReport report) =>
            report with { Profile = report.Profile with { Psal = [.. report.Profile.Psal.Select(psal => psal + offset)] } };

        var fleet = FleetSimulator.Simulate(new() { Floats = floats, Cycles = cycles, FaultShare = 0 }).Select(one => one.Report);
        var path = Folder["salty.nc"];
        File.WriteAllBytes(path, ArgoFileWriter.Write([.. fleet.Select(report => isSalty(report.Key.Cycle) ? Salted(report) : report)]));
        return path;
    }

    public void Dispose()
    {
        Http.Dispose();
        _server?.Dispose();
        Folder.Dispose();
    }
}
