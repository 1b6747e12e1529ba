using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Geography;
using ArgoQc.Models.Departures;
using ArgoQc.Models.Faults.Training;
using ArgoQc.Models.Faults.Water;
using ArgoQc.Models.Paper;
using ArgoQc.Signatures;

namespace ArgoQc.Models.Tests;

/// <summary>The departure path, and the paper's method on it.</summary>
public sealed class SignatureModelTests
{
    private static readonly AtlasColumn Column = AtlasColumn.At(Atlas.Woa18, new Station(Latitude: -20.125f, Longitude: 70.125f, Day: 0));

    private static QcModel Model => ModelCatalog.Resolve(Methods.Signature);

    [Fact]
    public void The_atlas_own_water_departs_by_nothing_and_an_offset_by_its_size_in_spreads()
    {
        var water = AtlasWater();
        var level = Array.IndexOf(water.Pres, 1500);

        var same = new DeparturePath(new WaterColumn(water), Column);
        var salty = new DeparturePath(new WaterColumn(Spoiling.AddToPsal(water, 0.1f)), Column);

        Assert.Equal([0, 0, 0], salty.Points[..3]);
        Assert.All(same.Psal.Concat(same.Temp), departure => Assert.Equal(0, departure, tolerance: 0.003));
        Assert.All(salty.Psal, departure => Assert.Equal(0.1, departure, tolerance: 0.003));
        Assert.Equal(Math.Asinh(0.1 / (2 * Column.PsalSpread[level])), salty.Units(Parameter.Psal, level), tolerance: 0.02);
    }

    [Fact]
    public void Water_that_is_only_lifted_departs_in_temperature_but_hardly_in_salinity()
    {
        var water = AtlasWater();
        var level = Array.IndexOf(water.Pres, 500);

        var path = new DeparturePath(new WaterColumn(Spoiling.ScalePres(water, 0.9f)), Column);

        Assert.InRange(path.Temp[level], -1.5, -0.5);
        Assert.True(water.Psal[level - 1] - water.Psal[level] > 0.2);
        Assert.Equal(0, path.Psal[level], tolerance: 0.01);
    }

    [Fact]
    public void The_default_models_terms_are_those_of_the_plain_kernel_on_the_deep_path()
    {
        var column = new WaterColumn(Spoiling.AddToPsal(Spoiling.AddToTemp(AtlasWater(), 0.3f), -0.05f));
        var points = new DeparturePath(column, Column, first: Array.IndexOf(column.Pres, 600)).Points;
        var expected = Signature.Of(LeadLag.Path(points, channels: 3), channels: 6, order: 3).Terms.ToArray();

        var terms = DepartureTerms.Of(column, Column);

        Assert.Equal(DistinctWords.UpTo(3).Select(word => (float)expected[word]), terms, (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.Equal(["P", "S", "T", "PP"], DepartureTerms.Names[..4]);
    }

    [Theory]
    [InlineData(0.15f, 0, Parameter.Psal, "salinity at depth is 0.1")]
    [InlineData(-0.4f, 0, Parameter.Psal, "salinity at depth is 0.")]
    [InlineData(0, 3, Parameter.Temp, "temperature at depth is ")]
    public void It_sees_an_offset_in_one_real_profile_and_names_it(float psal, float temp, Parameter parameter, string reason)
    {
        var sound = RealFloats.Unseen("kordi/2901780")[10].Profile;

        var decision = Model.Decide([Spoiling.AddToTemp(Spoiling.AddToPsal(sound, psal), temp)])[0];

        Assert.Equal(Verdict.Good, Model.Decide([sound])[0].Verdict);
        Assert.NotEqual(Verdict.Good, decision.Verdict);
        Assert.Equal(parameter, decision.Findings[0].Parameter);
        Assert.Equal(psal + temp, decision.Findings[0].Size ?? 0, tolerance: 0.1 * Math.Abs(psal + temp));
        Assert.StartsWith(reason, decision.Reason);
    }

    [Fact]
    public void It_says_why_it_cannot_score()
    {
        var cycles = Fleet.Simulate(seed: 3, floats: 1, faultShare: 0.5).Profiles();
        cycles[0] = cycles[0] with { Latitude = null };

        var decisions = Model.Decide(cycles);

        Assert.Equal((Verdict.Unscored, "it has no position at which the atlas has water"), (decisions[0].Verdict, decisions[0].Reason));
    }

    /// <summary>In-situ temperature whose conservative one is the atlas', to 1,900 dbar.</summary>
    private static Profile AtlasWater()
    {
        var pres = StandardLevels.Pres[..(StandardLevels.IndexOf(1900) + 1)].ToArray();
        var wanted = Column.Water.Temp[..pres.Length];
        var temp = wanted;
        for (var step = 0; step < 3; step++)
        {
            var got = StandardLevels.ConservativeTemp(temp, pres);
            temp = [.. temp.Select((value, level) => value + wanted[level] - got[level])];
        }

        return Fleet.SoundFloat()[0] with { Pres = pres, Temp = temp, Psal = Column.Water.Psal[..pres.Length] };
    }
}
