using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Training;
using ArgoQc.Models.Rtqc;
using ArgoQc.RealTime;
using static ArgoQc.Models.Tests.Faults.Bundled;

namespace ArgoQc.Models.Tests.Faults;

/// <summary>Near-surface, secondary and short profiles, and those whose position the centre doubts.</summary>
public sealed class ProfileKindTests
{
    [Fact]
    public void A_healthy_floats_other_profiles_seldom_raise_an_alarm_and_its_short_descents_keep_their_pressure()
    {
        var profiles = RealFloats.WithEveryKind().Profiles();

        var decided = profiles.Zip(Model.Decide(profiles)).ToList();

        var others = decided.FindAll(pair => !pair.First.Key.IsPrimary);
        var descents = decided.FindAll(pair => pair.First.Key is { IsPrimary: true, Direction: Direction.Descending });
        Assert.Equal((290, 70), (others.Count, descents.Count));
        Assert.InRange(others.Count(pair => pair.Second.Verdict != Verdict.Good), 0, 0.05 * others.Count);
        Assert.All(descents, pair => Assert.NotEqual(FaultKind.TooFewLevels, pair.Second.Fault));
        Assert.All(descents, pair => Assert.Empty(pair.Second.Flags().Pres.Flagged()));
    }

    [Fact]
    public void A_secondary_profile_takes_a_failed_sensor_from_its_primary_and_finds_none_of_its_own()
    {
        var cycles = Fleet.SoundFloat();
        var salty = Spoiling.AddToPsal(cycles[^1], 0.1f);

        var besideSound = Model.Decide([.. cycles, Secondary(salty)])[^1];
        var besideSalty = Model.Decide([.. cycles[..^1], salty, Secondary(Top(salty, levels: 3))]);

        Assert.Equal(Verdict.Good, besideSound.Verdict);
        Assert.Equal(besideSalty[^2].Fault, besideSalty[^1].Fault);
        Assert.Equal(besideSalty[^2].PsalCorrection, besideSalty[^1].PsalCorrection);
        Assert.Equal([0, 1, 2], besideSalty[^1].Flags().Psal.Flagged());
        Assert.Empty(besideSalty[^1].Flags().Temp.Flagged());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_profile_is_bad_only_if_it_is_far_shorter_than_the_floats_others_of_its_kind(int levels)
    {
        var cycles = Fleet.SoundFloat();
        var stub = Top(cycles[^1], levels);

        var amongLong = Model.Decide([.. cycles[..^1], stub])[^1];
        Decision[] others =
        [
            Model.Decide([stub])[0],
            Model.Decide([.. cycles, Secondary(stub)])[^1],
            Model.Decide([.. cycles[..^1], stub with { Key = stub.Key with { Direction = Direction.Descending } }])[^1],
            Model.Decide([.. cycles.Select(profile => Top(profile, levels))])[^1],
        ];

        Assert.Equal((Verdict.Bad, FaultKind.TooFewLevels), (amongLong.Verdict, amongLong.Fault));
        Assert.Equal(Enumerable.Repeat(Flag.Bad, levels), amongLong.Flags().Temp);
        Assert.Empty(amongLong.Flags().Pres.Flagged());
        Assert.All(others, decision => Assert.Equal("", decision.Reason));
    }

    [Fact]
    public void An_inversion_in_the_top_two_dbar_flags_those_levels_alone()
    {
        static Profile WithSaltyTop(Profile profile) => profile with
        {
            Pres = [0.3f, 1.2f, .. profile.Pres],
            Temp = [profile.Temp[0], profile.Temp[0], .. profile.Temp],
            Psal = [profile.Psal[0] + 0.8f, profile.Psal[0] + 0.5f, .. profile.Psal],
        };

        var decision = DecideLast(Fleet.SoundFloat(), WithSaltyTop);

        Assert.Equal(FaultKind.Inversion, decision.Fault);
        Assert.Equal([0, 1], decision.Flags().Psal.Flagged());
    }

    [Fact]
    public void Tests_21_and_22_flag_an_unpumped_profile_by_the_manuals_rules()
    {
        var unpumped = Secondary(Fleet.SoundFloat()[0]) with { Pres = [0.4f, 2, 4], Temp = [28.1f, 28, 28], Psal = [35, 35, 35.01f] };

        var decision = RealTimeModel.Create().Decide([unpumped with { IsUnpumped = true }])[0];

        Assert.Equal([21, 22], RealTimeTests.In(decision.TestsFailed).Select(test => (int)test));
        Assert.Equal([0], decision.Flags().Temp.Flagged());
        Assert.Equal([0, 1, 2], decision.Flags().Psal.Flagged());
        Assert.Equal(Verdict.Good, RealTimeModel.Create().Decide([unpumped])[0].Verdict);
    }

    [Theory]
    [InlineData(Methods.Combined, Flag.ProbablyBad)]
    [InlineData(Methods.Combined, Flag.Missing)]
    [InlineData(Methods.Signature, Flag.Bad)]
    public void A_position_that_the_centre_flagged_withholds_the_flags_that_rest_on_it_and_leaves_the_score(string method, Flag flag)
    {
        var misplaced = Fleet.SoundFloat()[0] with { Latitude = 36, Longitude = -15 };
        var decision = ModelCatalog.Resolve(method).Decide([misplaced])[0];

        var trusted = DecidedProfile.Of(Report(misplaced, Flag.Good), decision);
        var doubted = DecidedProfile.Of(Report(misplaced, flag), decision);

        Assert.Equal(misplaced.Levels, trusted.Flags().Psal.Flagged().Length);
        Assert.Empty(doubted.Flags().Psal.Flagged());
        Assert.Equal((Verdict.Suspect, FaultKind.Position), (doubted.Decision.Verdict, doubted.Decision.Fault));
        Assert.Equal(decision.Score, doubted.Decision.Score);
    }

    [Fact]
    public void A_doubted_position_excuses_neither_a_spike_nor_a_jump_from_the_floats_own_cycles()
    {
        var cycles = Fleet.SoundFloat();
        var spiked = Spoiling.AddToPsal(cycles[0], 0.5f, level: 55) with { Latitude = 36, Longitude = -15 };
        var jumped = Spoiling.AddToPsal(cycles[^1], 0.5f);

        var ofSpike = DecidedProfile.Of(Report(spiked, Flag.Bad), Model.Decide([spiked])[0]);
        var ofJump = DecidedProfile.Of(Report(jumped, Flag.Bad), DecideLast(cycles, _ => jumped));

        Assert.Equal([55], ofSpike.Flags().Psal.Flagged());
        Assert.Equal(jumped.Levels, ofJump.Flags().Psal.Flagged().Length);
    }

    private static ProfileReport Report(Profile profile, Flag position) =>
        new() { Profile = profile, StationFlags = new StationFlags(position, Time: Flag.Good) };

    private static Profile Secondary(Profile profile) => profile with { Key = profile.Key with { Number = 1 } };

    private static Profile Top(Profile profile, int levels) =>
        profile with { Pres = profile.Pres[..levels], Temp = profile.Temp[..levels], Psal = profile.Psal[..levels] };
}
