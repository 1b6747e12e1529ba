using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Files;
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
        var model = ModelCatalog.Resolve(Path.Combine(Checkout.Root, "tests", "Models.Tests", "Released", name + ModelFile.Extension));

        var scores = model.Decide([.. Enumerable.Range(0, 8).Select(Cycle)]).Skip(4).Select(decision => decision.Score ?? double.NaN);

        Assert.Equal(expected, scores, (a, b) => Math.Abs(a - b) < 1e-6);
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
