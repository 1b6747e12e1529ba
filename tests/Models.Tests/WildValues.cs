using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using CsCheck;

namespace ArgoQc.Models.Tests;

/// <summary>Floats of three cycles, cut short and overwritten with values of any size.</summary>
internal static class WildValues
{
    private const int AllLevels = 100;

    public static void Sample(Action<Profile[]> assert)
    {
        var sound = Fleet.SoundFloat()[..3];
        var value = Gen.OneOf(Gen.Float[-10, 50], Pick(float.NaN, 0, 2000, 99998, -3e38f, 3e38f));
        var change = Gen.Select(Gen.Int[0, 2], Gen.Int[0, 2], Gen.Int[0, 70], Pick(1, 1, 2, AllLevels), value);
        Gen.Select(change.Array[0, 5], Pick(0, 1, 2, 3, 4, 6, 14, 1000, 1000, 1000)).Sample(
            (changes, levels) =>
            {
                var cycles = Array.ConvertAll(sound, one =>
                    one with { Pres = [.. one.Pres.Take(levels)], Temp = [.. one.Temp.Take(levels)], Psal = [.. one.Psal.Take(levels)] });
                foreach (var (cycle, parameter, start, length, wild) in changes)
                {
                    float[][] parameters = [cycles[cycle].Pres, cycles[cycle].Temp, cycles[cycle].Psal];
                    var values = parameters[parameter];
                    var from = length == AllLevels ? 0 : Math.Min(start, values.Length);
                    values.AsSpan(from, Math.Min(length, values.Length - from)).Fill(wild);
                }

                assert(cycles);
            },
            seed: "0000000000a6",
            iter: 500,
            threads: 1);
    }

    /// <summary>Asserts that scores are probabilities and that just the missing values lack one, and returns all flags.</summary>
    public static Flag[] AssertComplete(Profile profile, Decision decision)
    {
        var levels = Assert.IsType<LevelDecisions>(decision.Levels);
        Flag[] flags = [.. levels.Flags.Pres, .. levels.Flags.Temp, .. levels.Flags.Psal];
        float[] values = [.. profile.Pres, .. profile.Temp, .. profile.Psal];
        float[] scores = [.. levels.TempScores, .. levels.PsalScores];
        Assert.InRange(decision.Score ?? -1, 0, 1);
        Assert.Equal(values.Select(float.IsNaN), flags.Select(flag => flag == Flag.Missing));
        Assert.Equal(values.Skip(profile.Levels).Select(float.IsNaN), scores.Select(float.IsNaN));
        Assert.DoesNotContain(scores, score => score is < 0 or > 1);
        return flags;
    }

    private static Gen<T> Pick<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);
}
