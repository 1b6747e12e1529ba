using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Training;
using ArgoQc.RealTime;
using static ArgoQc.Models.Tests.Faults.Bundled;

namespace ArgoQc.Models.Tests.Faults;

/// <summary>Argo's real-time tests within the default model.</summary>
public sealed class RuleTests
{
    private static readonly int[] Binding = [6, 7, 8, 9, 12, 13, 18];

    /// <summary>With thresholds that no score falls below, so that every flag is a test's.</summary>
    private static readonly QcModel Lenient = Methods.Load(Model.Content.With(Model.Card with { Thresholds = new Thresholds(0, 0) }));

    [Theory]
    [InlineData(2, "date")]
    [InlineData(3, "position")]
    [InlineData(4, "position")]
    [InlineData(5, "position")]
    public void A_failed_date_or_position_sets_its_flag_and_spoils_neither_its_values_nor_the_next_cycle(int test, string fault)
    {
        var cycles = WithFourthFailing(test);

        var decisions = Model.Decide(cycles);

        var failed = decisions[3];
        Assert.Equal((Verdict.Bad, fault), (failed.Verdict, failed.Fault?.ToWord()));
        Assert.Contains($"(test {test}, ", failed.Reason);
        Assert.Equal(fault == "date" ? Flag.Bad : Flag.Good, failed.TimeFlag);
        Assert.Equal(fault == "position" ? Flag.Bad : Flag.Good, failed.PositionFlag);
        Assert.Empty(failed.Flags().Psal.Flagged());
        Assert.Equal((Verdict.Good, Flag.Good, Flag.Good), (decisions[4].Verdict, decisions[4].PositionFlag, decisions[4].TimeFlag));
    }

    [Theory]
    [InlineData(6)]
    [InlineData(7)]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(12)]
    [InlineData(13)]
    [InlineData(18)]
    public void A_binding_test_sets_its_flags_whatever_the_model_finds(int test)
    {
        var cycles = WithFourthFailing(test);
        var result = RealTimeQc.Run(cycles)[3];
        var expected = result.FlagsOf(Binding.Sum(number => 1L << number));

        var decision = Lenient.Decide(cycles)[3];

        Assert.Contains((RealTimeTest)test, RealTimeTests.In(decision.TestsFailed));
        Assert.DoesNotContain((RealTimeTest)test, RealTimeTests.In(decision.TestsOverruled));
        Assert.Equal(Verdict.Bad, decision.Verdict);
        Assert.Equal(expected.Pres.Flagged(), decision.Flags().Pres.Flagged());
        Assert.Equal(expected.Temp.Flagged(), decision.Flags().Temp.Flagged());
        Assert.Equal(expected.Psal.Flagged(), decision.Flags().Psal.Flagged());
    }

    [Theory]
    [InlineData(14)]
    [InlineData(16)]
    [InlineData(25)]
    public void The_model_may_overrule_the_other_tests_but_shows_that_they_failed(int test)
    {
        var decision = Lenient.Decide(WithFourthFailing(test))[3];

        Assert.Equal(Verdict.Good, decision.Verdict);
        Assert.Contains((RealTimeTest)test, RealTimeTests.In(decision.TestsFailed));
        Assert.Equal(decision.TestsFailed, decision.TestsOverruled);
    }

    [Fact]
    public void An_impossible_value_is_named_even_in_a_profile_of_too_few_levels()
    {
        var stub = Fleet.SoundFloat()[0] with { Pres = [5, 10], Temp = [20, 55], Psal = [35, float.NaN] };

        var decision = Model.Decide([stub])[0];

        Assert.Contains("(test 6, global range)", decision.Reason);
        Assert.Equal([Flag.Good, Flag.Bad], decision.Flags().Temp);
    }

    private static Profile[] WithFourthFailing(int test)
    {
        const int Shallow = 30;
        const int Deep = 55;
        var cycles = Fleet.SoundFloat()[..5];
        if (test == 7)
        {
            // A lone move to the Red Sea would fail test 5, and its position would not count.
            return Array.ConvertAll(cycles, profile => profile with { Latitude = 20, Longitude = 38.5 });
        }

        var sound = cycles[3];
        cycles[3] = test switch
        {
            2 => sound with { Time = new DateTime(1980, 1, 1, 0, 0, 0, DateTimeKind.Utc) },
            3 => sound with { Latitude = 95 },
            4 => sound with { Latitude = 23, Longitude = 78 },
            5 => sound with { Latitude = -45, Longitude = -120 },
            6 => Spoiling.AddToPsal(sound, 20, Deep),
            8 => sound with { Pres = [.. sound.Pres.Select((pres, level) => level == Deep ? pres - 500 : pres)] },
            9 => Spoiling.AddToTemp(sound, 4, Deep),
            12 => sound with { Temp = [.. sound.Temp.Select((temp, level) => level < Shallow ? temp : temp + 13)] },
            13 => sound with { Psal = Array.ConvertAll(sound.Psal, _ => 35f) },
            14 => Spoiling.AddToPsal(sound, -0.15f, sound.Levels - 1),
            16 => Spoiling.AddToPsal(sound, 0.7f),
            18 => sound with { Pres = cycles[2].Pres, Temp = cycles[2].Temp, Psal = cycles[2].Psal },
            25 => Spoiling.AddToTemp(sound, 2, Deep),
            _ => throw new ArgumentOutOfRangeException(nameof(test)),
        };
        return cycles;
    }
}
