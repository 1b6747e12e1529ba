using ArgoQc.Argo.Profiles;

namespace ArgoQc.Ocean.Tests;

public sealed class ContentsTests
{
    [Fact]
    public void Terms_give_the_integrals_of_the_trapezoid_rule_on_real_profiles()
    {
        var casts = Casts.Real().SelectMany(ofFloat => ofFloat).ToList();

        Assert.True(casts.Count > 300);
        Assert.All(casts, cast =>
        {
            var contents = new Contents(cast);
            var layers = cast.Levels.Zip(cast.Levels.Skip(1)).ToList();
            double Integral(Func<Level, double> value) =>
                layers.Sum(layer => (value(layer.First) + value(layer.Second)) / 2 * (layer.Second.Pres - layer.First.Pres));
            Assert.Equal(Integral(_ => 1), contents.PresSpan, 1e-8);
            Assert.Equal(Integral(level => level.Temp), contents.TempIntegral, 1e-7);
            Assert.Equal(Integral(level => level.Psal), contents.PsalIntegral, 1e-7);
        });
    }

    [Fact]
    public void A_thousand_dbar_of_uniform_water_hold_what_a_hand_calculation_says()
    {
        var report = Casts.Report(levels: 3);
        var profile = report.Profile with { Pres = [1000, 400, 0], Temp = [10, float.NaN, 10], Psal = [35, 35, 35] };

        var contents = new Contents(new CompleteLevels(report with { Profile = profile }));

        // 1e7 Pa / 9.8 m/s² is 1.02e6 kg/m², at 3,992 J/(kg K) and 35.165 g/kg.
        Assert.Equal(40.7e9, contents.Heat, 0.1e9);
        Assert.Equal(35_890, contents.Salt, 30.0);
    }

    [Fact]
    public void Flagged_levels_count_unless_they_are_to_be_skipped()
    {
        Flag[] good = [Flag.Good, Flag.Good, Flag.Good];
        var report = Casts.Report(levels: 3) with { Flags = new LevelFlags(good, good, [Flag.Good, Flag.Good, Flag.Bad]) };

        Assert.Equal(200, new Contents(new CompleteLevels(report)).PresSpan, 1e-9);
        Assert.Equal(100, new Contents(new CompleteLevels(report, skipFlagged: true)).PresSpan, 1e-9);
    }
}
