using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Geography;
using ArgoQc.TestSupport;

namespace ArgoQc.RealTime.Tests;

/// <summary>Real profiles, most with one fault planted.</summary>
public sealed class CaseFileTests
{
    [Fact]
    public void A_position_in_Iran_is_on_land()
    {
        var result = Assert.Single(Run("rt_position_on_land.nc"));

        Assert.Equal((RealTimeTest.Land.Bit(), Flag.Bad, false), (result.Failed, result.PositionFlag, result.FlagsAnyValue));
        Assert.Equal("position 36.901°N 59.222°E is on land", result.Explain(RealTimeTest.Land));
    }

    [Fact]
    public void One_wrong_position_fails_alone()
    {
        var results = Run("rt_one_wrong_position.nc");

        Assert.Equal("11411", Casts.Text(results.Select(result => result.PositionFlag)));
        Assert.Equal([0, 0, RealTimeTest.Speed.Bit(), 0, 0], results.Select(result => result.Failed));
    }

    [Fact]
    public void A_rollover_is_bad_at_its_jump_and_doubtful_elsewhere()
    {
        var result = Assert.Single(Run("rt_temp_rollover.nc"));

        var flags = result.FlagsOf(RealTimeTests.Binding);
        Assert.Equal(new string('3', 16) + "44" + new string('3', 66), Casts.Text(flags.Temp));
        Assert.Equal(flags.Temp, flags.Psal);
        Assert.Matches("^temperature 0.081 °C at .* jumps to 15.808 °C at ", result.Explain(RealTimeTest.Rollover));
    }

    [Fact]
    public void Pressure_ten_times_too_large_passes_what_floats_can_reach()
    {
        var result = Assert.Single(Run("rt_pressure_times_ten.nc"));

        var flags = result.FlagsOf(RealTimeTests.Binding);
        Assert.All([flags.Pres, flags.Temp, flags.Psal], ofOne => Assert.Matches("^1{25,}3{13,}$", Casts.Text(ofOne)));
        Assert.StartsWith("pressure reaches 19808 dbar", result.Explain(RealTimeTest.DeepestPressure));
    }

    [Fact]
    public void A_fresh_Arctic_cast_passes() => Assert.Equal(0, Assert.Single(Run("rt_fresh_beaufort_sea.csv")).Failed);

    [Fact]
    public void Of_the_real_floats_only_one_position_in_Sudan_is_on_land()
    {
        var files = Directory.EnumerateFiles(Checkout.Shared("argo/corpus"), "*.gz", SearchOption.AllDirectories)
            .Concat(Directory.EnumerateFiles(Checkout.Shared("argo/gdac"), "*_prof.nc", SearchOption.AllDirectories));

        var onLand = files.SelectMany(Read).Select(StationTests.Position)
            .Where(position => position is var (north, east) && Bathymetry.IsLand(north, east));

        Assert.Equal((11.17347, 24.6009), Assert.Single(onLand));
    }

    [Fact]
    public void The_binding_tests_fail_under_one_in_a_thousand_of_the_profiles_that_reviewers_accepted()
    {
        var accepted = 0;
        var failed = 0;
        foreach (var path in Directory.EnumerateFiles(Checkout.Shared("argo/corpus"), "*.gz", SearchOption.AllDirectories))
        {
            var reports = Reports(path).OrderBy(report => report.Key).ToList();
            var results = RealTimeQc.Run(reports.ConvertAll(report => report.Profile));
            foreach (var (_, result) in reports.Zip(results).Where(pair => IsAccepted(pair.First)))
            {
                accepted++;
                failed += (result.Failed & RealTimeTests.Binding) == 0 ? 0 : 1;
            }
        }

        Assert.Equal(43_209, accepted);
        Assert.InRange(failed, 0, accepted / 1000);
    }

    private static bool IsAccepted(ProfileReport report)
    {
        static bool Accepts(float[] values, Flag[] flags) =>
            values.Zip(flags).All(level => float.IsNaN(level.First) || !level.Second.IsDoubt());
        return report is { Labels: { } labels, Profile: var profile }
            && Accepts(profile.Pres, labels.Pres) && Accepts(profile.Temp, labels.Temp) && Accepts(profile.Psal, labels.Psal);
    }

    private static IEnumerable<ProfileReport> Reports(string path) => ProfileReader.Read(path, File.ReadAllBytes(path), null).Reports;

    private static IEnumerable<Profile> Read(string path) => Reports(path).Select(report => report.Profile);

    private static RealTimeResult[] Run(string name) => RealTimeQc.Run([.. Read(Checkout.Shared($"argo/cases/{name}"))]);
}
