using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Files;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Models.Tests;

/// <summary>Files that a release wrote must keep their scores in every later one. Add to them; never replace them.</summary>
public sealed class ReleasedFileTests
{
    [Theory]
    [InlineData("paper-format-1", new[] { 0.76095170, 0.76106356, 0.76095166, 0.76095167 })]
    [InlineData("combined-format-1", new[] { 0.92425417, 0.58389198, 0.70340763, 0.50581345 })]
    public void A_released_file_opens_and_scores_as_it_did(string name, double[] expected)
    {
        var model = ModelCatalog.Resolve(Released(name + ModelFile.Extension));

        var scores = model.Decide([.. Enumerable.Range(0, 8).Select(Cycle)]).Skip(4).Select(decision => decision.Score ?? double.NaN);

        Assert.Equal(expected, scores, (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Fact]
    public void The_bundled_file_of_format_2_scores_simulated_floats_as_it_did()
    {
        var fleet = FleetSimulator.Simulate(new FleetPlan { Floats = 6, Cycles = 20, Seed = 11, FaultShare = 0.3 });

        Assert.All(fleet.Select(one => one.Report.Profile).GroupBy(profile => profile.Key.Platform), ofFloat => AssertPinned([.. ofFloat]));
    }

    [Theory]
    [InlineData("aoml/13857")]
    [InlineData("incois/2902269")]
    [InlineData("kordi/2901780")]
    [InlineData("nmdis/2901623")]
    public void It_scores_real_floats_as_it_did(string folder) => AssertPinned(RealFloats.Whole($"gdac/dac/{folder}").Profiles());

    [Fact]
    public void It_scores_every_kind_of_profile_as_it_did() => AssertPinned(RealFloats.WithEveryKind().Profiles());

    private static string Released(string file) => Path.Combine(Checkout.Root, "tests", "Models.Tests", "Released", file);

    /// <summary>The table is what the build of commit 77524a3 gave. Tests 12, 13 and 18 have since been corrected.</summary>
    private static void AssertPinned(Profile[] profiles)
    {
        var model = ModelCatalog.Resolve(Released("combined-format-2.argoqc"));
        var scores = profiles.Zip(model.Decide(profiles)).ToDictionary(
            pair => $"{pair.First.Key.Cycle},{pair.First.Key.DirectionCode},{pair.First.Key.Number}", pair => pair.Second.Score);
        var pinned = File.ReadLines(Released("combined-format-2.csv"))
            .Select(line => line.Split(','))
            .Where(row => row[0] == profiles[0].Key.Platform && !row[5].Split(' ').Intersect(["12", "13", "18"]).Any())
            .ToList();

        Assert.Equal("combined-5a16711b5d4a", model.Id);
        Assert.NotEmpty(pinned);
        Assert.All(pinned, row => Assert.Equal(double.Parse(row[4]), scores[string.Join(',', row[1..4])] ?? double.NaN, tolerance: 1e-4));
    }

    /// <summary>A float in the Arabian Sea that drifts salty, with a spike in its sixth cycle.</summary>
    private static Profile Cycle(int cycle)
    {
        float[] pres = [.. Enumerable.Range(0, 60).Select(level => 5f + (level * level * 0.57f))];
        return new Profile
        {
            Key = new ProfileKey("1", cycle, Direction.Ascending, 0),
            Time = new DateTime(2015, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddDays(10 * cycle),
            Latitude = 12 + (0.1 * cycle),
            Longitude = 66,
            Pres = pres,
            Temp = [.. pres.Select(p => -1 + (0.03f * cycle) + (29 / (1 + (p / 400))))],
            Psal = [.. pres.Select(
                (p, level) => 34.6f + (0.004f * cycle * cycle) + (1.5f / (1 + (p / 300))) + (cycle == 5 && level == 40 ? 0.1f : 0))],
        };
    }
}
