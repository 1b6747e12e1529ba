using System.Text.Json.Nodes;
using ArgoQc.Argo.Profiles;
using ArgoQc.Cli.Tests.Check;
using ArgoQc.Formats.Reading;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests.Alerts;

public sealed class AlertsCommandTests : IDisposable
{
    private const int Onset = 25;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Faults_planted_in_a_real_float_are_named_and_dated()
    {
        var real = Directory.GetFiles(Checkout.Shared("argo/gdac/dac/csiro/5900865/profiles")).Order().Take(42)
            .Select(file => ProfileReader.Read(file, File.ReadAllBytes(file)).Reports[0]).ToList();
        var lastSound = real.Last(report => report.Key.Cycle < Onset).Profile;
        var faults = new Dictionary<string, Func<Profile, Profile>>
        {
            ["sound"] = profile => profile,
            ["drift"] = profile => profile with { Psal = Add(profile.Psal, _ => 0.01f * (profile.Key.Cycle + 1 - Onset)) },
            ["jump"] = profile => profile with { Psal = Add(profile.Psal, _ => profile.Key.Cycle < Onset + 7 ? -0.3f : 0) },
            ["frozen"] = profile => profile with { Pres = lastSound.Pres, Temp = lastSound.Temp, Psal = lastSound.Psal },
            ["noisy"] = profile => profile with { Psal = Add(profile.Psal, level => level % 2 == 0 ? 0.05f : -0.05f) },
            ["tnoisy"] = profile => profile with { Temp = Add(profile.Temp, level => level % 2 == 0 ? 0.2f : -0.2f) },
            ["pressure"] = profile => profile with { Pres = [.. profile.Pres.Select(pres => 0.7f * pres)] },
        };
        foreach (var (name, spoil) in faults)
        {
            var profiles = real.Select(report => report.Key.Cycle < Onset ? report.Profile : spoil(report.Profile));
            _folder.Save($"{name}.nc", [.. profiles.Select(profile => Named(name, profile))]);
        }

        var alerts = (await JsonAsync("alerts", _folder.Path)).ToDictionary(alert => $"{alert["platform"]}");

        Assert.Equal(
            ["drift PSAL drift", "frozen PRES frozen", "jump PSAL jump", "noisy PSAL noisy", "pressure PRES pressure", "tnoisy TEMP noisy"],
            alerts.Values.Select(alert => $"{alert["platform"]} {alert["parameter"]} {alert["fault"]}"));
        Assert.All(alerts.Values, alert => Assert.InRange((int?)alert["first_cycle"] ?? 0, Onset, Onset + 4));
        Assert.Equal(["jump"], alerts.Keys.Where(name => (bool?)alerts[name]["open"] == false));
        Assert.Equal(Onset + 6, (int?)alerts["jump"]["last_cycle"]);
        Assert.Equal(-0.3, (double?)alerts["jump"]["size"] ?? 0, tolerance: 0.04);

        static float[] Add(float[] values, Func<int, float> change) => [.. values.Select((value, level) => value + change(level))];
    }

    [Fact]
    public async Task The_greylist_that_it_writes_covers_its_alerts_and_raises_flags_but_no_score()
    {
        var cycles = CheckFiles.Drifting(cycles: 30, from: 10);
        var file = _folder.Save("float.nc", cycles);
        var csv = await Tool.RunAsync("alerts", file, "--format", "csv");
        var onset = int.Parse(csv.Lines[1].Split(',')[3], null);

        var list = await Tool.RunAsync("alerts", file, "--format", "greylist");
        await File.WriteAllTextAsync(_folder["list.txt"], list.Succeeded(), TestContext.Current.CancellationToken);
        string[] listed = [file, "--exclusion-list", _folder["list.txt"]];

        Assert.Equal("platform,parameter,fault,first_cycle,raised_cycle,last_cycle,open,size,reason", csv.Lines[0]);
        Assert.Equal("PLATFORM_CODE,PARAMETER_NAME,START_DATE,END_DATE,QUALITY_CODE,COMMENT,DAC", list.Lines[0]);
        Assert.StartsWith($"9900001,PSAL,{cycles[onset - 1].Profile.Time:yyyyMMdd},,3,", Assert.Single(list.Lines[1..]));
        Assert.Equal(true, (bool?)Assert.Single(await JsonAsync(["alerts", .. listed]))["excluded"]);
        Assert.Equal([list.Lines[0]], (await Tool.RunAsync(["alerts", .. listed, "--format", "greylist"])).Lines);

        var plain = await JsonAsync("check", file);
        var flagged = await JsonAsync(["check", .. listed]);
        Assert.Equal(plain.Select(row => (double?)row["score"]), flagged.Select(row => (double?)row["score"]));
        Assert.Equal(
            cycles.Select(report => report.Key.Cycle < onset ? "A A" : "A F"),
            flagged.Select(row => $"{row["temp_grade"]} {row["psal_grade"]}"));

        // The model flags an alert's cycles itself, so an earlier start shows what the list adds.
        var earlier = list.Output.Replace($"{cycles[onset - 1].Profile.Time:yyyyMMdd}", $"{cycles[0].Profile.Time:yyyyMMdd}");
        await File.WriteAllTextAsync(_folder["list.txt"], earlier, TestContext.Current.CancellationToken);
        Assert.Equal("A", $"{plain[0]["psal_grade"]}");
        Assert.Equal("F", $"{(await JsonAsync(["check", .. listed]))[0]["psal_grade"]}");

        // A listed temperature takes salinity with it, and a listed pressure the whole level.
        foreach (var (parameter, grades) in ((string, string)[])[("TEMP", "A F F"), ("PRES", "F F F")])
        {
            var other = earlier.Replace(",PSAL,", $",{parameter},");
            await File.WriteAllTextAsync(_folder["list.txt"], other, TestContext.Current.CancellationToken);
            var row = (await JsonAsync(["check", .. listed]))[0];
            Assert.Equal(grades, $"{row["pres_grade"]} {row["temp_grade"]} {row["psal_grade"]}");
        }
    }

    [Fact]
    public async Task Evaluate_counts_found_and_alerted_floats_by_the_reviewers_flags()
    {
        // The reviewer corrects the first float's jump from cycle 15 and the second's unseen offset, and passes the other two.
        var fleet = CheckFiles.Fleet(floats: 4, cycles: 30, delayedMode: true).Select(report =>
        {
            var number = report.Key.Platform[^1];
            var isLate = report.Key.Cycle >= 15;
            var jump = isLate && (number is '1' or '3') ? 0.5f : 0;
            var profile = report.Profile with { Psal = [.. report.Profile.Psal.Select(psal => psal + jump)] };
            return report with { Profile = profile, PsalCorrection = isLate && (number is '1' or '2') ? -0.5f : 0 };
        });

        var result = await Tool.RunAsync("evaluate", _folder.Save("fleet.nc", [.. fleet]), "--format", "json");

        var all = JsonNode.Parse(result.Succeeded())?["alerts"]?[0];
        string[] keys = ["failed", "found", "median_delay", "healthy", "alerted"];
        Assert.Equal([2, 1, 1, 2, 1], keys.Select(key => (double?)all?[key]));
    }

    private static ProfileReport Named(string platform, Profile profile) =>
        new() { Profile = profile with { Key = profile.Key with { Platform = platform } } };

    private static async Task<List<JsonNode>> JsonAsync(params string[] args) =>
        [.. JsonNode.Parse((await Tool.RunAsync([.. args, "--format", "json"])).Succeeded())?.AsArray().OfType<JsonNode>() ?? []];
}
