using System.Text.Json;
using System.Text.Json.Serialization;
using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.TestSupport;
using CsCheck;

namespace ArgoQc.RealTime.Tests;

public sealed class RealTimeQcTests
{
    private static readonly JsonSerializerOptions WithNaN = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    [Fact]
    public void Sound_profiles_pass_and_only_the_second_runs_the_tests_that_look_back()
    {
        var results = RealTimeQc.Run([Casts.Smooth(1), Casts.Smooth(2)]);

        Assert.All(results, result => Assert.Equal((0, false), (result.Failed, result.FlagsAnyValue)));
        Assert.Equal("20873DC", results[0].Run.ToString("X"));
        Assert.Equal(
            [RealTimeTest.Speed, RealTimeTest.Drift, RealTimeTest.FrozenProfile], RealTimeTests.In(results[1].Run & ~results[0].Run));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Flags_pass_from_pressure_to_temperature_to_salinity_in_either_order_of_storage(bool deepFirst)
    {
        var cast = Casts.Smooth(1);
        cast.Pres[0] = -3;
        cast.Temp[2] = 45;
        cast.Psal[4] = 50;
        cast.Psal[5] = float.NaN;
        cast.Pres[7] = 900;
        Array.ForEach(deepFirst ? [cast.Pres, cast.Temp, cast.Psal] : (float[][])[], Array.Reverse);

        var result = RealTimeQc.Run([cast])[0];

        string Top(Flag[] flags) => string.Concat((deepFirst ? Enumerable.Reverse(flags) : flags).Take(9).Select(flag => (char)flag));
        Assert.Equal(["311111141", "314111141", "314149141"], [Top(result.Flags.Pres), Top(result.Flags.Temp), Top(result.Flags.Psal)]);
        Assert.Equal([RealTimeTest.GlobalRange, RealTimeTest.PressureOrder], RealTimeTests.In(result.Failed));
    }

    [Fact]
    public void The_flags_of_some_tests_leave_out_those_of_the_others()
    {
        var cast = Casts.Smooth(1);
        cast.Psal[1] = 45.2f;
        cast.Psal[40] -= 0.1f;

        var result = RealTimeQc.Run([cast])[0];

        Assert.Equal([RealTimeTest.GlobalRange, RealTimeTest.DensityInversion], RealTimeTests.In(result.Failed));
        Assert.Equal("14" + new string('1', 37) + "44" + new string('1', 9), Casts.Text(result.Flags.Psal));
        Assert.Equal("14" + new string('1', 48), Casts.Text(result.FlagsOf(RealTimeTests.Binding).Psal));
        Assert.Equal("salinity 45.2 at 45 dbar is outside 2 to 41", result.Explain(RealTimeTest.GlobalRange));
        Assert.Equal("", result.Explain(RealTimeTest.Spike));
    }

    [Fact]
    public void A_spike_that_MEDD_finds_is_no_rollover()
    {
        var cast = Casts.Smooth(1);
        cast.Psal[^1] = 20;

        var result = RealTimeQc.Run([cast])[0];

        Assert.Equal((RealTimeTest.Medd.Bit(), new string('1', 49) + "4"), (result.Failed, Casts.Text(result.Flags.Psal)));
    }

    [Fact]
    public void Every_test_is_listed_once_and_the_manuals_certain_ones_bind()
    {
        var listed = RealTimeTests.WithinProfile.Select(test => test.Test).Concat(RealTimeTests.AgainstHistory.Select(test => test.Test));

        Assert.Equal(Enum.GetValues<RealTimeTest>(), listed.Order());
        Assert.Equal([6, 7, 8, 9, 12, 13, 18, 19], RealTimeTests.In(RealTimeTests.Binding).Select(test => (int)test));
    }

    [Fact]
    public void The_two_steps_give_what_a_run_gives_even_through_JSON()
    {
        var profiles = Samples.Fleet(cycles: 60).Select(report => report.Profile).Where(profile => profile.Key.IsPrimary).ToList();
        profiles.Add(profiles[^1] with { Key = profiles[^1].Key with { Cycle = 100 } });
        var history = RealTimeHistory.Empty;

        foreach (var (profile, expected) in profiles.Zip(RealTimeQc.Run(profiles)))
        {
            var tests = RealTimeQc.Describe(new WaterColumn(profile));
            var result = RealTimeQc.Judge(tests, history);
            var stored = JsonSerializer.Deserialize<ProfileSummary>(JsonSerializer.Serialize(tests.Summary, WithNaN), WithNaN);
            Assert.NotNull(stored);
            history = history.Add(stored);

            Assert.Equal((expected.Run, expected.Failed), (result.Run, result.Failed));
            Assert.Equal(expected.Flags.Psal, result.Flags.Psal);
        }
    }

    [Fact]
    public void Whatever_the_values_each_failure_is_explained_and_only_missing_values_get_flag_9()
    {
        float[] oddities = [float.NaN, 0, 35, -1e30f, float.MaxValue];
        var wild = Gen.Int[0, oddities.Length - 1].Select(index => oddities[index]);
        var level = Gen.Select(
            Gen.OneOf(Gen.Float[-10, 3000], wild), Gen.OneOf(Gen.Float[-3, 30], wild), Gen.OneOf(Gen.Float[30, 38], wild));
        level.Array[0, 60].Sample(
            levels =>
            {
                var cast = Casts.With(
                    [.. levels.Select(l => l.Item1)], [.. levels.Select(l => l.Item2)], [.. levels.Select(l => l.Item3)]);
                RealTimeResult[] results = [RealTimeQc.Run([Casts.Smooth(0), cast])[1], Casts.Run(RealTimeTest.Medd, cast)];
                foreach (var result in results)
                {
                    Assert.All(RealTimeTests.In(result.Failed), test => Assert.Matches(@"^(?!.*NaN).*\d", result.Explain(test)));
                    Assert.Equal(cast.Psal.Select(float.IsNaN), result.Flags.Psal.Select(flag => flag == Flag.Missing));
                }
            },
            seed: "0000000000a1",
            iter: 2000,
            threads: 1);
    }
}
