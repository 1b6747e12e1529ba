using System.Globalization;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Models.Tests.Faults;

/// <summary>
/// Seas that training hardly saw. The profiles are made up from each sea's usual values, so they show only that no limit learned in one
/// basin condemns another.
/// </summary>
public sealed class SeaTests
{
    private const int Cycles = 8;

    // Each point is pressure, temperature and salinity.
    private static readonly Dictionary<string, (double Latitude, double Longitude, string Points)> Seas = new()
    {
        ["Black"] = (43, 34, "0 20 18.1, 30 11 18.3, 60 7.9 19, 100 8.3 20.5, 200 8.7 21.5, 500 8.88 22.05, 1500 9.03 22.32"),
        ["Baltic"] = (57.3, 20, "0 15 7, 25 8 7.2, 55 4 7.6, 80 5.5 10, 120 6.5 12, 200 7 13.1"),
        ["Red"] = (22, 38, "0 29 39.2, 80 25 39.9, 200 21.9 40.45, 500 21.55 40.54, 1200 21.68 40.57"),
        ["Levantine"] = (34, 27, "0 23 39.2, 100 16.5 39.05, 300 14.9 38.98, 600 13.9 38.81, 1000 13.7 38.75, 2000 13.85 38.74"),
        ["Sulu"] = (8.5, 120.5, "0 28.7 33.9, 100 22 34.3, 200 14.8 34.48, 400 11.3 34.46, 1000 10.08 34.46, 2000 10.15 34.47"),
        ["Japan"] = (41, 135, "0 15 33.9, 100 3 34.03, 300 0.8 34.06, 1000 0.23 34.065, 2000 0.18 34.067"),
        ["Canada Basin"] = (75, -145, "0 -1 27, 50 -0.3 30.8, 170 -1.45 33, 280 0 34.55, 420 0.7 34.82, 1000 0 34.88, 2000 -0.4 34.94"),
        ["Weddell"] = (-65, -20, "0 -0.5 34, 70 -1.6 34.42, 250 0.45 34.68, 1000 0.17 34.675, 2000 -0.15 34.662"),
        ["Pacific abyss"] =
            (-30, -170, "0 21 35.6, 400 12.5 35, 900 5.5 34.33, 1500 3 34.52, 2500 1.95 34.65, 4000 1.2 34.71, 5300 1.07 34.71"),
    };

    private static readonly QcModel Model = ModelCatalog.Resolve(Methods.Combined);

    public static TheoryData<string> Names => [.. Seas.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_sea_is_not_condemned_for_its_own_water(string sea)
    {
        var decisions = Model.Decide(FloatIn(sea));

        Assert.All(decisions, decision => Assert.Equal((Verdict.Good, ""), (decision.Verdict, decision.Reason)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_float_without_salinity_is_not_condemned_for_that(string sea)
    {
        var cycles = Array.ConvertAll(FloatIn(sea), profile => profile with { Psal = Array.ConvertAll(profile.Psal, _ => float.NaN) });

        Assert.All(Model.Decide(cycles), decision => Assert.Equal((Verdict.Good, ""), (decision.Verdict, decision.Reason)));
    }

    [Theory]
    [InlineData("Black")]
    [InlineData("Sulu")]
    [InlineData("Levantine")]
    [InlineData("Canada Basin")]
    public void A_jump_in_salinity_is_noticed_there_all_the_same(string sea)
    {
        var cycles = FloatIn(sea);
        cycles[^1] = cycles[^1] with { Psal = Array.ConvertAll(cycles[^1].Psal, psal => psal - 0.5f) };

        Assert.Equal(Verdict.Bad, Model.Decide(cycles)[^1].Verdict);
    }

    private static Profile[] FloatIn(string sea)
    {
        var (latitude, longitude, text) = Seas[sea];
        var points = Array.ConvertAll(text.Split(", "), Numbers);
        var random = new Random(1);
        var sampled = Enumerable.Sequence(5f, 195, 10).Concat(Enumerable.Sequence(210f, 6000, 25));
        float[] pres = [.. sampled.Where(p => p < points[^1][0])];

        Profile Cycle(int cycle)
        {
            // Waves lift the water, and the weather warms or cools its top.
            var heave = 1 + ((cycle % 3) * 0.04);
            var warming = 0.5 * (cycle % 4);
            float Temp(float p) => (float)(At(points, 1, p / heave) + (warming * Math.Exp(-p / 60)) + (0.002 * random.NextDouble()));
            return new Profile
            {
                Key = new ProfileKey("1", cycle, Direction.Ascending, Number: 0),
                Time = new DateTime(2020, 6, 1, 0, 0, 0, DateTimeKind.Utc).AddDays(10 * cycle),
                Latitude = latitude + (0.01 * cycle),
                Longitude = longitude,
                Pres = pres,
                Temp = Array.ConvertAll(pres, Temp),
                Psal = Array.ConvertAll(pres, p => (float)(At(points, 2, p / heave) + (0.001 * random.NextDouble()))),
            };
        }

        return [.. Enumerable.Range(1, Cycles).Select(Cycle)];
    }

    private static double[] Numbers(string text) =>
        Array.ConvertAll(text.Split(' '), word => double.Parse(word, CultureInfo.InvariantCulture));

    private static double At(double[][] points, int column, double pres)
    {
        var below = Array.FindIndex(points, point => point[0] > pres);
        var share = (pres - points[below - 1][0]) / (points[below][0] - points[below - 1][0]);
        return double.Lerp(points[below - 1][column], points[below][column], share);
    }
}
