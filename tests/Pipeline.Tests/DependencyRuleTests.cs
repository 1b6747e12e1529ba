using System.Xml.Linq;
using ArgoQc.TestSupport;

namespace ArgoQc.Pipeline.Tests;

public sealed class DependencyRuleTests
{
    private const string Services = "Fetcher Normalizer Portal Scorer SignatureCalculator Trainer";

    // A project may also use what these use in turn. CONTRIBUTING.md has the same map.
    private static readonly Dictionary<string, string> Allowed = new()
    {
        ["Signatures"] = "",
        ["Learning"] = "",
        ["NetCdf"] = "",
        ["Geography"] = "",
        ["Argo"] = "",
        ["Contracts"] = "",
        ["Retries"] = "",
        ["Plotting"] = "",
        ["Alerts"] = "Argo",
        ["Reviews"] = "RealTime",
        ["RealTime"] = "Argo Geography",
        ["Formats"] = "Argo NetCdf RealTime Reviews",
        ["Simulation"] = "Formats",
        ["Models"] = "Learning RealTime Signatures",
        ["FirstFormat"] = "Models",
        ["Catalog"] = "FirstFormat",
        ["Calibrating"] = "Catalog Reviews",
        ["Checking"] = "Alerts Calibrating Formats Models Plotting",
        ["Qc"] = "Catalog Checking Signatures",
        ["Evaluation"] = "Alerts Calibrating Formats Models",
        ["Ocean"] = "RealTime Signatures",
        ["Study"] = "Evaluation Plotting",
        ["Storage"] = "Alerts Catalog Contracts Retries Reviews",
        ["Exporting"] = "Checking Storage",
        ["Hosting"] = "Contracts Formats Storage",
        ["Fetcher"] = "Hosting",
        ["Normalizer"] = "Hosting",
        ["SignatureCalculator"] = "Hosting",
        ["Scorer"] = "Hosting",
        ["Trainer"] = "Evaluation Hosting",
        ["Portal"] = "Exporting Hosting",
        ["Cli"] = $"{Services} Exporting Ocean Simulation Study",
    };

    private static readonly string[] Projects =
    [
        .. ((string[])["services", "shared"])
            .SelectMany(folder => Directory.GetDirectories(Path.Join(Checkout.Root, folder)))
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj")),
    ];

    [Fact]
    public void Each_project_refers_to_just_those_that_it_may()
    {
        Assert.Equal(Allowed.Keys.Order(), Projects.Select(Path.GetFileNameWithoutExtension).Order());
        Assert.All(Projects, project => Assert.Equal(
            Allowed[Path.GetFileNameWithoutExtension(project)].Split(' ', StringSplitOptions.RemoveEmptyEntries).Order(),
            References(project).Order()));
    }

    [Fact]
    public void Only_tests_see_internals()
    {
        var tests = Directory.GetDirectories(Path.Join(Checkout.Root, "tests")).Select(folder => $"ArgoQc.{Path.GetFileName(folder)}");
        var friends = Allowed.Keys
            .Select(project => System.Reflection.Assembly.Load(project == "Cli" ? "argoqc" : $"ArgoQc.{project}"))
            .SelectMany(assembly => assembly.GetCustomAttributes(inherit: false))
            .OfType<System.Runtime.CompilerServices.InternalsVisibleToAttribute>()
            .Select(friend => friend.AssemblyName);

        Assert.Subset(tests.ToHashSet(), friends.ToHashSet());
    }

    private static IEnumerable<string> References(string project) => XDocument.Load(project)
        .Descendants("ProjectReference")
        .Attributes("Include")
        .Select(include => Path.GetFileNameWithoutExtension(include.Value));
}
