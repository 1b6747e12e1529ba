using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.TestSupport;

namespace ArgoQc.Models.Tests.Faults;

/// <summary>Ships' casts: what is learned from floats does not condemn them, and physical evidence still does.</summary>
public sealed class CastTests
{
    [Theory]
    [InlineData("seabird_km1312_downcast.cnv")]
    [InlineData("whp_exchange_33RR20080204_hy1.csv")]
    [InlineData("whp_exchange_ct1.csv")]
    [InlineData("glider_og1_two_profiles.nc")]
    public void Good_casts_are_good_and_the_reason_says_what_judged_them(string file)
    {
        var decisions = Bundled.Model.Decide(Read(file));

        Assert.All(decisions, decision => Assert.Equal(
            (Verdict.Good, "not a float: tests and physical evidence only"), (decision.Verdict, decision.Reason)));
    }

    [Theory]
    [InlineData("seabird_km1312_downcast.cnv", 1)]
    [InlineData("seabird_km1312_downcast.cnv", 24)]
    [InlineData("whp_exchange_ct1.csv", 1)]
    [InlineData("whp_exchange_ct1.csv", 24)]
    public void Noise_and_swell_do_not_condemn_a_cast_but_a_spike_does(string file, int hertz)
    {
        var cast = Lowered(Read(file)[0], hertz);
        var level = cast.Levels * 3 / 4;
        float[] spiked = [.. cast.Psal];
        spiked[level] += 0.4f;

        var sound = Bundled.Model.Decide([cast])[0];
        var spoilt = Bundled.Model.Decide([cast with { Psal = spiked }])[0];

        Assert.True(sound.Verdict == Verdict.Good, sound.Reason);
        Assert.Equal([level], spoilt.Flags().Psal.Flagged());
    }

    [Fact]
    public void A_deep_cast_is_still_compared_with_the_climatology()
    {
        var cast = Read("whp_exchange_ct1.csv")[0];

        var decision = Bundled.Model.Decide([cast with { Psal = Array.ConvertAll(cast.Psal, psal => psal + 0.5f) }])[0];

        Assert.Equal((Verdict.Bad, null), (decision.Verdict, decision.PsalCorrection));
    }

    [Fact]
    public void A_ship_may_be_fast_and_older_than_Argo_and_list_its_bottles_in_any_order()
    {
        var first = Read("whp_exchange_33RR20080204_hy1.csv")[1] with { Time = new DateTime(1985, 1, 1, 0, 0, 0, DateTimeKind.Utc) };
        int[] order = [.. Enumerable.Range(0, first.Levels)];
        new Random(1).Shuffle(order);
        float[] Shuffled(float[] values) => Array.ConvertAll(order, level => values[level]);

        var second = first with
        {
            Key = new ProfileKey("ship", Cycle: 2, Direction.Ascending, Number: 0),
            Time = first.Time?.AddHours(2),
            Longitude = first.Longitude + 0.5,
            Pres = Shuffled(first.Pres),
            Temp = Shuffled(first.Temp),
            Psal = Shuffled(first.Psal),
        };

        var decisions = Bundled.Model.Decide([first with { Key = second.Key with { Cycle = 1 } }, second]);

        Assert.All(decisions, decision => Assert.Equal((Verdict.Good, 0), (decision.Verdict, decision.TestsFailed)));
    }

    private static Profile[] Read(string file) =>
        [.. ProfileReader.Read(file, File.ReadAllBytes(Checkout.Shared($"argo/cases/{file}"))).Reports.Select(report => report.Profile)];

    /// <summary>The same water at 1 m/s through a swell that turns the package back, with a sensor's noise.</summary>
    private static Profile Lowered(Profile water, int hertz)
    {
        var random = new Random(hertz);
        var seconds = Enumerable.Range(0, (int)(water.Pres[^1] - 10) * hertz).Select(scan => (float)scan / hertz);
        float[] pres = [.. seconds.Select(second => 6 + second + (2 * MathF.Sin(second / 1.3f)))];
        float At(float[] values, float at, float noise)
        {
            var below = Math.Max(1, Array.FindIndex(water.Pres, level => level >= at));
            var share = (at - water.Pres[below - 1]) / (water.Pres[below] - water.Pres[below - 1]);
            return float.Lerp(values[below - 1], values[below], share) + (noise * (random.NextSingle() - random.NextSingle()));
        }

        return water with
        {
            Pres = pres,
            Temp = Array.ConvertAll(pres, at => At(water.Temp, at, noise: 0.002f)),
            Psal = Array.ConvertAll(pres, at => At(water.Psal, at, noise: 0.004f)),
        };
    }
}
