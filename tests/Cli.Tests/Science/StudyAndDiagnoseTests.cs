using System.Text.Json;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests.Science;

public sealed class StudyAndDiagnoseTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_study_among_its_own_data_runs_and_resumes()
    {
        SaveFleet(floats: 6);
        string[] study = ["study", _folder.Path, "--out", _folder["report"], "--quick"];

        var first = await Tool.RunAsync(study);
        var second = await Tool.RunAsync(study);

        Assert.Equal(first.Succeeded(), second.Succeeded());
        Assert.Contains("resumed", second.Errors);
        var aucs = JsonElement.Parse(File.ReadAllText(_folder["report/results.json"])).GetProperty("validation_auc");
        Assert.All(
            ["lead_lag", "no_lead_lag", "pca_50", "pca_100"],
            key => Assert.Contains($"{aucs.GetProperty(key).GetDouble():F3}", first.Output));
    }

    [Fact]
    public async Task A_study_of_too_few_profiles_says_so_and_writes_nothing()
    {
        SaveFleet(floats: 1);

        var result = await Tool.RunAsync("study", _folder.Path, "--out", _folder["report"]);

        Assert.Equal((1, "", false), (result.Status, result.Output, Directory.Exists(_folder["report"])));
        Assert.Contains("a study needs 100 or more", result.Errors);
    }

    [Fact]
    public async Task The_distance_is_that_between_the_terms_that_signature_prints()
    {
        var a = SaveCast("a", 30, surfaceTemp: 20);
        var b = SaveCast("b", 31, surfaceTemp: 22);
        static async Task<IEnumerable<double>> Terms(string file) =>
            (await Tool.RunAsync("signature", file, "--order", "3", "--format", "csv"))
                .Lines.Skip(1).Select(line => double.Parse(line.Split(',')[^1]));

        var pair = JsonElement.Parse((await Tool.RunAsync("diagnose", a, b, "--order", "3", "--format", "json")).Succeeded());

        var squares = (await Terms(a)).Zip(await Terms(b), (x, y) => (x - y) * (x - y)).Sum();
        Assert.Equal(Math.Sqrt(squares), pair.GetProperty("lead_lag_distance").GetDouble(), 1e-12);
        Assert.Equal((15 * 500) + (7 * 1000), pair.GetProperty("profiles")[0].GetProperty("temp_integral").GetDouble(), 1e-8);
        Assert.True(pair.GetProperty("transport_sv").GetDouble() < 0);
    }

    [Fact]
    public async Task A_refused_transport_fails_with_its_cause_and_leaves_the_rest()
    {
        var result = await Tool.RunAsync("diagnose", SaveCast("a", 2, 20), SaveCast("b", 6, 22));

        Assert.Equal(1, result.Status);
        Assert.Contains("a cycle 1A profile 0 lies at latitude 2°", result.Errors);
        Assert.Equal(
            ["heat", "heat", "distance"], result.Lines.Select(line => line.Split(' ')[0]).Where(label => label is "heat" or "distance"));
    }

    [Fact]
    public async Task A_pair_from_a_file_of_many_profiles_needs_its_cycles()
    {
        var file = SaveFleet(floats: 1);

        var unsaid = await Tool.RunAsync("diagnose", file, file);
        var said = await Tool.RunAsync("diagnose", file, "--cycle", "3,7", "--format", "csv");

        Assert.Equal(2, unsaid.Status);
        Assert.Contains("choose with --cycle", unsaid.Errors);
        Assert.Equal(["cycle", "3", "7"], said.Lines.Select(line => line.Split(',')[1]));
    }

    private string SaveFleet(int floats)
    {
        var fleet = FleetSimulator.Simulate(new FleetPlan { Floats = floats, Cycles = 20, FaultShare = 0.3, DelayedMode = true });
        File.WriteAllBytes(_folder["fleet.nc"], ArgoFileWriter.Write([.. fleet.Select(simulated => simulated.Report)]));
        return _folder["fleet.nc"];
    }

    private string SaveCast(string name, int latitude, int surfaceTemp)
    {
        string[] levels = [$"0,{surfaceTemp},35.5", "500,10,35", "1500,4,34.75"];
        File.WriteAllLines(
            _folder[$"{name}.csv"],
            ["platform,cycle,latitude,longitude,pres,temp,psal", .. levels.Select(level => $"{name},1,{latitude},0,{level}")]);
        return _folder[$"{name}.csv"];
    }
}
