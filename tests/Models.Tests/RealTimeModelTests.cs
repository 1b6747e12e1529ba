using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Files;
using ArgoQc.Models.Rtqc;
using ArgoQc.RealTime;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Models.Tests;

public sealed class RealTimeModelTests
{
    private const int Deep = 50;

    private static readonly QcModel Model = ModelCatalog.Resolve("rtqc");

    private static readonly Dictionary<string, Func<Profile, Profile, Profile>> Spoilers = new()
    {
        ["date"] = (profile, _) => profile with { Time = new DateTime(1980, 1, 1, 0, 0, 0, DateTimeKind.Utc) },
        ["off the globe"] = (profile, _) => profile with { Latitude = 95 },
        ["on land"] = (profile, _) => profile with { Latitude = 23, Longitude = 78 },
        ["out of reach"] = (profile, _) => profile with { Latitude = -45, Longitude = -120 },
        ["too salty"] = (profile, _) => profile with { Psal = Add(profile.Psal, Deep, 20) },
        ["reversed"] = (profile, _) => profile with { Pres = Add(profile.Pres, Deep, -500) },
        ["spike"] = (profile, _) => profile with { Temp = Add(profile.Temp, Deep, 4) },
        ["stuck"] = (profile, _) => profile with { Psal = [.. profile.Psal.Select(_ => 35f)] },
        ["fresh bottom"] = (profile, _) => profile with { Psal = Add(profile.Psal, profile.Levels - 1, -0.15f) },
        ["salinity drift"] = (profile, _) => profile with { Psal = [.. profile.Psal.Select(psal => psal + 0.7f)] },
        ["temperature drift"] = (profile, _) => profile with { Temp = [.. profile.Temp.Select(temp => temp + 1.5f)] },
        ["copy"] = (profile, previous) => previous with { Key = profile.Key, Time = profile.Time },
        ["too deep"] = (profile, _) => profile with { Pres = Add(profile.Pres, profile.Levels - 1, 17_000) },
    };

    [Theory]
    [InlineData("date", 2, "Bad", "date")]
    [InlineData("off the globe", 3, "Bad", "position")]
    [InlineData("on land", 4, "Bad", "position")]
    [InlineData("out of reach", 5, "Bad", "position")]
    [InlineData("too salty", 6, "Bad", "range")]
    [InlineData("reversed", 8, "Bad", "pressure_order")]
    [InlineData("spike", 9, "Bad", "spike")]
    [InlineData("stuck", 13, "Bad", "stuck")]
    [InlineData("fresh bottom", 14, "Bad", "inversion")]
    [InlineData("salinity drift", 16, "Suspect", "salinity_sensor")]
    [InlineData("temperature drift", 16, "Suspect", "temperature_sensor")]
    [InlineData("copy", 18, "Bad", "frozen")]
    [InlineData("too deep", 19, "Suspect", "pressure_sensor")]
    public void A_failed_test_gives_its_verdict_fault_and_reason(string spoiler, int test, string verdict, string fault)
    {
        var decisions = Model.Decide(WithThirdSpoilt(spoiler));

        var spoilt = decisions[2];
        Assert.Equal((verdict, fault), ($"{spoilt.Verdict}", spoilt.Fault?.ToWord()));
        Assert.Contains((RealTimeTest)test, RealTimeTests.In(spoilt.TestsFailed));
        Assert.Matches($@"^[^;]*\d[^;]* \(test {test}, ", spoilt.Reason);
        Assert.Equal(fault == "position" ? Flag.Bad : Flag.Good, spoilt.PositionFlag);
        Assert.Equal(fault == "date" ? Flag.Bad : Flag.Good, spoilt.TimeFlag);
        Assert.Equal(spoilt.Verdict, Model.Card.Thresholds.Judge(spoilt.Score ?? double.NaN));
        Assert.All([decisions[0], decisions[1], decisions[3]],
            sound => Assert.Equal((Verdict.Good, null, ""), (sound.Verdict, sound.Fault, sound.Reason)));
    }

    [Fact]
    public void Every_test_has_a_finding()
    {
        var failure = new Failure(Quantity.Psal, Flag.Bad, "why");
        var tests = Enum.GetValues<RealTimeTest>();
        var result = new RealTimeResult(Sound()[0], RealTimeTests.All, [.. tests.Select(test => (test, failure))]);

        Assert.Equal(tests, TestFindings.AllOf(result, RealTimeTests.All).Select(finding => finding.Test).Order());
        Assert.Equal(FaultKind.Rollover, TestFindings.Of(result, RealTimeTest.Rollover.Bit())?.Finding.Fault);
        Assert.Null(TestFindings.Of(result, tests: 0));
    }

    [Fact]
    public void A_test_is_overruled_unless_all_its_flags_are_given()
    {
        var spike = RealTimeQc.Run(WithThirdSpoilt("spike"))[2];
        var misplaced = RealTimeQc.Run(WithThirdSpoilt("out of reach"))[2];
        var milder = spike.FlagsOf(RealTimeTests.All);
        milder.Temp[Deep] = Flag.ProbablyBad;

        Assert.Equal(0, TestFindings.Overruled(spike, spike.Flags));
        Assert.Equal(RealTimeTest.Spike.Bit(), TestFindings.Overruled(spike, milder));
        Assert.Equal(0, TestFindings.Overruled(misplaced, given: null));
    }

    [Fact]
    public void A_model_of_format_1_shows_the_test_that_it_overruled_and_names_no_fault()
    {
        var model = ModelCatalog.Resolve(Path.Combine(Checkout.Root, "tests", "Models.Tests", "Released", "combined-format-1.argoqc"));
        var profiles = WithThirdSpoilt("copy");

        var decision = model.Decide(profiles)[2];

        Assert.Contains(Flag.Good, decision.Levels?.Flags.Pres ?? []);
        Assert.Equal((RealTimeTest.FrozenProfile.Bit(), RealTimeTest.FrozenProfile.Bit()), (decision.TestsFailed, decision.TestsOverruled));
        Assert.Equal((Flag.Good, Flag.Good, null), (decision.PositionFlag, decision.TimeFlag, decision.Fault));
    }

    [Fact]
    public void A_profile_without_values_or_position_is_unscored_and_has_flag_9()
    {
        var empty = Sound()[0] with { Pres = [], Temp = [], Psal = [], Latitude = null, Longitude = null };

        var decision = Assert.Single(Model.Decide([empty]));

        Assert.Equal((Verdict.Unscored, Flag.Missing), (decision.Verdict, decision.PositionFlag));
    }

    [Fact]
    public void Its_file_loads_as_the_same_model() =>
        Assert.Equal(Model.Id, Assert.IsType<RealTimeModel>(ModelFile.Read(ModelFile.Write(Model))).Id);

    private static List<Profile> Sound() =>
        [.. FleetSimulator.Simulate(new FleetPlan { Floats = 1, Cycles = 4, FaultShare = 0 }).Select(one => one.Report.Profile)];

    private static List<Profile> WithThirdSpoilt(string spoiler)
    {
        var profiles = Sound();
        profiles[2] = Spoilers[spoiler](profiles[2], profiles[1]);
        return profiles;
    }

    private static float[] Add(float[] values, int level, float change) =>
        [.. values.Select((value, place) => place == level ? value + change : value)];
}
