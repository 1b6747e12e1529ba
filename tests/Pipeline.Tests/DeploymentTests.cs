using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ArgoQc.Argo;
using ArgoQc.Hosting.Bus;
using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.Serialization;

namespace ArgoQc.Pipeline.Tests;

/// <summary>Runs the commands and settings of the deployment files as local processes, with only their addresses changed.</summary>
public sealed partial class DeploymentTests(SharedServers.Fixture shared)
{
    private static JsonObject Services => Yaml("docker-compose.yml")[0]["services"]?.AsObject() ?? [];

    [Fact]
    public void Compose_binds_only_to_loopback_on_ports_that_can_be_moved()
    {
        var ports = Services.SelectMany(service => Texts(service.Value?["ports"])).ToList();

        Assert.NotEmpty(ports);
        Assert.All(ports, port => Assert.Matches(@"^127\.0\.0\.1:\$\{\w+_PORT:-\d+\}:\d+$", port));
    }

    [Fact]
    public void Compose_builds_its_image_once() => Assert.Single(Services, service => service.Value?["build"] is not null);

    [Fact]
    public void The_images_and_the_citation_have_the_version_of_the_program()
    {
        var workers = Services.Where(service => service.Value?["command"] is not null);

        Assert.Equal([$"argoqc:{Product.Version}"], workers.Select(worker => $"{worker.Value?["image"]}").Distinct());
        Assert.Equal(Product.Version, (string?)Yaml("infra/kubernetes/kustomization.yaml")[0]["images"]?[0]?["newTag"]);
        Assert.Equal(Product.Version, (string?)Yaml("CITATION.cff")[0]["version"]);
    }

    [Theory]
    [InlineData("signature", Queues.Signature)]
    [InlineData("scorer", Queues.Scorer)]
    public void Compose_and_the_autoscaler_can_scale_a_stage(string role, string stage)
    {
        var scaled = Yaml("infra/kubernetes/autoscaler.yaml")
            .Single(document => (string?)document["spec"]?["scaleTargetRef"]?["name"] == $"argoqc-{role}");
        var watched = scaled["spec"]?["triggers"]?.AsArray().Select(trigger => (string?)trigger?["metadata"]?["queueName"]);

        Assert.Equal((null, null), (Services[role]?["ports"], Services[role]?["container_name"]));
        Assert.Equal(Queues.All.Where(queue => queue.StartsWith(stage, StringComparison.Ordinal)).Order(), watched?.Order());
    }

    [Fact]
    public void The_autoscaler_reads_one_URL_and_has_the_limits_that_the_manual_gives()
    {
        var manual = Read("docs/operations.md");
        var documents = Yaml("infra/kubernetes/autoscaler.yaml");
        var key = (string?)documents[0]["spec"]?["secretTargetRef"]?[0]?["key"];
        var most = documents.Skip(1).Select(scaled => (string?)scaled["spec"]?["maxReplicaCount"]).ToList();

        // The workers' setting may list a cluster's nodes, which KEDA cannot parse.
        Assert.NotEqual("ARGOQC_BROKER", key);
        Assert.Matches($"--from-literal={key}='amqps://[^ ]+'", manual);
        Assert.Contains($"up to {most[0]} signature workers and {most[1]} scorers", manual);
    }

    [Fact]
    public void Each_worker_that_computes_has_as_many_threads_as_its_limit_has_CPUs()
    {
        var containers = Yaml("infra/kubernetes/workers.yaml").Select(worker => worker["spec"]?["template"]?["spec"]?["containers"]?[0]);

        Assert.All(
            containers.Where(container => Texts(container?["args"])[1] != "fetcher"),
            container => Assert.Equal(["--threads", $"{container?["resources"]?["limits"]?["cpu"]}"], Texts(container?["args"])[2..]));
    }

    [Fact]
    public Task The_compose_services_decide_trace_and_report() => RunAsync(
    [
        .. Services.Where(service => service.Value?["command"] is not null).Select(service => new Container(
            Texts(service.Value?["command"]), service.Value?["environment"].Deserialize<Dictionary<string, string>>() ?? [])),
    ]);

    [Fact]
    public Task The_Kubernetes_deployments_decide_trace_and_report()
    {
        var settings = Texts(Yaml("infra/kubernetes/kustomization.yaml")[0]["configMapGenerator"]?[0]?["literals"])
            .Select(literal => literal.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1]);
        Array.ForEach(["ARGOQC_BROKER", "ARGOQC_DATABASE", "ARGOQC_TOKEN"], name => settings[name] = "from the secret");
        var deployments = Yaml("infra/kubernetes/workers.yaml").Concat(Yaml("infra/kubernetes/portal.yaml"))
            .Where(document => (string?)document["kind"] == "Deployment");
        return RunAsync(
            [.. deployments.Select(
                deployment => new Container(Texts(deployment["spec"]?["template"]?["spec"]?["containers"]?[0]?["args"]), settings))]);
    }

    private static string[] Texts(JsonNode? list) => list.Deserialize<string[]>() ?? [];

    private static string Read(string path) => File.ReadAllText(Path.Join(Checkout.Root, path));

    private static List<JsonNode> Yaml(string path)
    {
        var parser = new MergingParser(new Parser(new StringReader(Read(path))));
        var documents = new List<JsonNode>();
        parser.Consume<StreamStart>();
        while (parser.Accept<DocumentStart>(out _))
        {
            documents.Add(JsonSerializer.SerializeToNode(new Deserializer().Deserialize(parser)) ?? new JsonObject());
        }

        return documents;
    }

    [GeneratedRegex(@"argoqc_\w+")]
    private static partial Regex MetricName();

    private async Task RunAsync(List<Container> containers)
    {
        await using var site = await Site.OnAsync(shared.Servers);
        await using var collector = await OtlpCollector.StartAsync();
        var mirror = new Mirror(site.Folder["gdac"]);
        Fleet.Simulate(2, 3).ForEach(report => mirror.Add(report with { Updated = DateTime.UtcNow.Date }));
        var addresses = containers.ConvertAll(_ => $"http://127.0.0.1:{Ports.Free()}");
        var local = new Dictionary<string, string>(site.Environment)
        {
            ["ARGOQC_SOURCE"] = mirror.Root,
            ["ARGOQC_URLS"] = $"http://127.0.0.1:{Ports.Free()}",
            ["ARGOQC_TOKEN"] = $"operator:{Guid.NewGuid()}",
        };
        foreach (var ((command, environment), address) in containers.Zip(addresses))
        {
            local["ARGOQC_LISTEN"] = address;
            site.Environment.Clear();
            environment.ToList().ForEach(setting => site.Environment[setting.Key] = local.GetValueOrDefault(setting.Key, setting.Value));
            site.Environment["ARGOQC_OTLP"] = collector.Url;
            site.Environment["ARGOQC_DATA_DIR"] = local["ARGOQC_DATA_DIR"];
            site.Environment["OTEL_BSP_SCHEDULE_DELAY"] = "200";
            site.Environment["OTEL_METRIC_EXPORT_INTERVAL"] = "2000";
            site.Start(command);
        }

        await site.SettlesAsync(6);
        Assert.Equal(await Fleet.CheckAsync(mirror.Root), await site.ExportAsync());
        using var http = new HttpClient();
        foreach (var address in addresses)
        {
            await Eventually.TrueAsync(() => http.AnswersAsync($"{address}/health/ready"), () => $"{address} to be ready: {site.Logs}");
        }

        await Eventually.TrueAsync(() => http.AnswersAsync($"{local["ARGOQC_URLS"]}/api/floats/9001001"), () => $"the portal: {site.Logs}");
        var wanted = MetricName().Matches(Read("infra/grafana/dashboard.json") + Read("infra/prometheus/alerts.yml"))
            .Select(match => match.Value).ToHashSet();
        Assert.True(wanted.Count > 10);
        await Eventually.TrueAsync(
            async () =>
            {
                var pages = await Task.WhenAll(addresses.Select(address => http.GetStringAsync($"{address}/metrics")));
                wanted.ExceptWith(MetricName().Matches(string.Concat(pages)).Select(match => match.Value));
                return wanted.Count == 0 && collector.Metrics.Contains("argoqc.decisions");
            },
            () => $"the metrics {string.Join(", ", wanted)}");

        string[] route = ["argoqc-fetcher", "argoqc-normalizer", "argoqc-signature", "argoqc-scorer"];
        await Eventually.TrueAsync(
            () => Task.FromResult(collector.Spans.GroupBy(span => span.TraceId)
                .Any(trace => trace.Any(span => span.Name == "fetch file")
                    && trace.Any(span => span.Name == "postgresql")
                    && !route.Except(trace.Select(span => span.Service)).Any())),
            () => $"one trace from fetch to decision among {string.Join('\n', collector.Spans)}");
    }

    private sealed record Container(string[] Command, Dictionary<string, string> Environment);
}
