using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Reading;
using ArgoQc.Argo.RealTime;
using ArgoQc.Models.Combined.Features;
using ArgoQc.TestSupport;
using CsCheck;

namespace ArgoQc.Models.Tests;

/// <summary>The bundled model on plain cases, most planted in simulated water. Its skill is measured elsewhere.</summary>
public sealed class CombinedModelTests
{
    private static readonly QcModel Model = ModelCatalog.Resolve(Methods.Combined);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void A_salinity_spike_is_flagged_where_it_is_and_named()
    {
        var cycles = Fleet.SoundFloat();
        var level = Array.FindIndex(cycles[^1].Pres, pres => pres > 1200);
        cycles[^1].Psal[level] += 0.41f;

        var decision = Model.Decide(cycles)[^1];

        Assert.StartsWith($"salinity spike of 0.41 at {cycles[^1].Pres[level]:N0} dbar", decision.Reason);
        Assert.Contains("failed test 9, spike", decision.Reason);
        Assert.Contains(level, Flagged(decision.Levels?.Flags.Psal));
        Assert.All(Flagged(decision.Levels?.Flags.Psal), flagged => Assert.InRange(flagged, level - 1, level + 1));
    }

    [Fact]
    public void A_drifting_sensor_is_flagged_at_every_level_and_named()
    {
        Profile[] cycles = [.. Fleet.SoundFloat()
            .Select((one, i) => one with { Psal = Array.ConvertAll(one.Psal, psal => psal + (0.1f * Math.Max(0, i - 12))) })];

        var decisions = Model.Decide(cycles);

        Assert.Equal(Verdict.Good, decisions[10].Verdict);
        Assert.Matches(@"deep salinity 0\.\d\d above", decisions[^1].Reason);
        Assert.Equal(cycles[^1].Levels, Flagged(decisions[^1].Levels?.Flags.Psal).Length);
    }

    [Fact]
    public void An_impossible_value_is_bad_even_in_a_profile_too_short_for_the_trees()
    {
        var stub = Fleet.SoundFloat()[0] with { Pres = [5, 10], Temp = [20, 19], Psal = [35, float.NaN] };

        var (possible, impossible) = (Model.Decide([stub])[0], Model.Decide([stub with { Temp = [20, 55] }])[0]);

        Assert.Equal((Verdict.Unscored, null), (possible.Verdict, possible.Score));
        Assert.Equal((Verdict.Bad, "failed test 6, global range"), (impossible.Verdict, impossible.Reason));
        Assert.Equal([Flag.Good, Flag.Bad], impossible.Levels?.Flags.Temp);
        Assert.Equal([Flag.Good, Flag.Missing], impossible.Levels?.Flags.Psal);
    }

    [Fact]
    public void Sound_profiles_of_every_kind_are_good()
    {
        var whole = Fleet.SoundFloat()[0];
        Profile[] kinds =
        [
            whole with { Pres = whole.Pres[..25], Temp = whole.Temp[..25], Psal = whole.Psal[..25] },
            whole with { Key = whole.Key with { Direction = Direction.Descending } },
            whole with { Key = whole.Key with { Number = 1 } },
            whole with { Psal = Array.ConvertAll(whole.Psal, _ => float.NaN) },
            whole with { Latitude = null, Longitude = null, Time = null },
        ];

        Assert.All(kinds, kind => Assert.Equal(Verdict.Good, Model.Decide([kind])[0].Verdict));
    }

    [Fact]
    public void A_real_float_that_never_had_salinity_is_not_suspect_for_that()
    {
        using var floats = FloatStream.Open([Checkout.Shared("argo/gdac/dac/aoml/13857")], _ => { }, cancellation: Token);

        var decisions = Model.Decide([.. floats.Floats().Single().Reports.Select(report => report.Profile)]);

        Assert.Equal(140, decisions.Count);
        Assert.InRange(decisions.Count(decision => decision.Verdict != Verdict.Good), 0, 14);
    }

    [Fact]
    public void Whatever_the_values_the_flags_agree_with_the_decision()
    {
        var sound = Fleet.SoundFloat()[..3];
        var value = Gen.OneOf(Gen.Float[-10, 50], Pick(float.NaN, 0, 2000, 99998, -3e38f, 3e38f));
        var change = Gen.Select(Gen.Int[0, 2], Gen.Int[0, 2], Gen.Int[0, 70], Pick(1, 1, 2, 100), value);
        var verdicts = new HashSet<Verdict>();
        Gen.Select(change.Array[0, 5], Pick(0, 1, 2, 3, 4, 6, 14, 1000, 1000, 1000)).Sample(
            (changes, levels) =>
            {
                Profile[] cycles = [.. sound.Select(one =>
                    one with { Pres = [.. one.Pres.Take(levels)], Temp = [.. one.Temp.Take(levels)], Psal = [.. one.Psal.Take(levels)] })];
                foreach (var (cycle, parameter, start, length, wild) in changes)
                {
                    var values = Parameters(cycles[cycle])[parameter];
                    var from = length == 100 ? 0 : Math.Min(start, values.Length);
                    values.AsSpan(from, Math.Min(length, values.Length - from)).Fill(wild);
                }

                foreach (var (profile, decision) in cycles.Zip(Model.Decide(cycles)))
                {
                    verdicts.Add(decision.Verdict);
                    AssertAgreement(profile, decision);
                }
            },
            seed: "0000000000a6",
            iter: 500,
            threads: 1);
        Assert.Equal(4, verdicts.Count);
    }

    [Fact]
    public void The_log_signature_of_a_straight_line_is_its_step_and_of_a_corner_its_area()
    {
        var line = SignatureFeatures.Terms(new ProfilePath([0, 0, 0, 1, 2, 3, 2, 4, 6], false))[..14];
        var corner = SignatureFeatures.Terms(new ProfilePath([0, 0, 0, 2, 0, 0, 2, 3, 0], false))[..14];

        // By Baker, Campbell and Hausdorff: x + y + [x,y]/2 + [x,[x,y]]/12 + [[x,y],y]/12.
        Assert.Equal([2, 4, 6, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], line, (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal([2, 3, 0, 3, 0, 0, 1, 0, 1.5, 0, 0, 0, 0, 0], corner, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    private static Gen<T> Pick<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    private static float[][] Parameters(Profile profile) => [profile.Pres, profile.Temp, profile.Psal];

    private static int[] Flagged(Flag[]? flags) =>
        [.. (flags ?? []).Index().Where(level => RealTimeResult.IsFlagged(level.Item)).Select(level => level.Index)];

    private static void AssertAgreement(Profile profile, Decision decision)
    {
        Assert.Equal(decision.Verdict == Verdict.Good, decision.Reason.Length == 0);
        Assert.DoesNotContain("NaN", decision.Reason);
        if (decision.Verdict == Verdict.Unscored)
        {
            Assert.InRange(new Sounding(profile).Count, 0, 2);
            return;
        }

        var levels = Assert.IsType<LevelDecisions>(decision.Levels);
        Flag[] flags = [.. levels.Flags.Pres, .. levels.Flags.Temp, .. levels.Flags.Psal];
        Assert.InRange(decision.Score ?? -1, 0, 1);
        Assert.Equal(
            decision.Verdict, flags.Contains(Flag.Bad) ? Verdict.Bad : flags.Contains(Flag.ProbablyBad) ? Verdict.Suspect : Verdict.Good);
        Assert.Equal(Parameters(profile).SelectMany(values => values).Select(float.IsNaN), flags.Select(flag => flag == Flag.Missing));
        Assert.Equal(
            profile.Temp.Concat(profile.Psal).Select(float.IsNaN), levels.TempScores.Concat(levels.PsalScores).Select(float.IsNaN));
    }
}
