using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Steps;
using ArgoQc.TestSupport;

namespace ArgoQc.Models.Tests;

public sealed class TwoStepTests
{
    private static QcModel Model => ModelCatalog.Resolve(Methods.Combined);

    public static MatrixTheoryData<string, string> ModelsAndFloats => new(
        [.. ModelCatalog.Names, "combined-format-1", "combined-format-2"],
        ["unseen", "in training", "simulated", "drifting", "with rows of zeros"]);

    [Theory]
    [MemberData(nameof(ModelsAndFloats))]
    public void Packed_descriptions_and_a_history_resumed_at_any_cycle_decide_as_one_step_does(string name, string source)
    {
        var model = ModelOf(name);
        var profiles = WithOddProfiles(ReportsOf(source).Take(60).Select(report => report.Profile));
        var expected = model.Decide(profiles).Select(decision => Fleet.Show(decision));

        List<string> decided = [];
        var judge = new FloatJudge(model);
        foreach (var cycle in profiles.GroupBy(profile => profile.Key.Cycle))
        {
            var history = judge.PackHistoryBefore(cycle.Key);
            judge = new FloatJudge(model);
            judge.Resume(cycle.Key, history);
            foreach (var profile in cycle)
            {
                var description = model.UnpackDescription(profile, model.Describe(profile).Pack());
                decided.Add(Fleet.Show(judge.Judge(profile, description)));
            }
        }

        Assert.Equal(expected, decided);
    }

    [Fact]
    public void Every_changed_byte_and_every_cut_is_refused()
    {
        var profile = Fleet.SoundFloat()[0];
        var description = Model.Describe(profile);
        var history = new FloatJudge(Model).Try(profile, description).History?.Pack() ?? [];

        Assert.NotEmpty(history);
        Assert.All(Damaged(history), bytes => Assert.Throws<InvalidDataException>(() => Model.UnpackHistory(bytes)));
        Assert.All(
            Damaged(description.Pack()), bytes => Assert.Throws<InvalidDataException>(() => Model.UnpackDescription(profile, bytes)));
    }

    [Fact]
    public void Another_format_and_another_profiles_description_are_refused()
    {
        var profiles = Fleet.SoundFloat();
        var packed = Model.Describe(profiles[1]).Pack();

        var ofFormat = Assert.Throws<InvalidDataException>(() => Model.UnpackHistory([Packing.Format + 1, .. packed[1..]]));
        var ofProfile = Assert.Throws<InvalidDataException>(() => Model.UnpackDescription(profiles[0], packed));

        Assert.Contains($"format {Packing.Format + 1}", ofFormat.Message);
        Assert.Contains(profiles[1].Key.ToString(), ofProfile.Message);
    }

    private static QcModel ModelOf(string name) => ModelCatalog.Resolve(
        ModelCatalog.Names.Contains(name) ? name : Path.Combine(Checkout.Root, "tests", "Models.Tests", "Released", $"{name}.argoqc"));

    private static ProfileReport[] ReportsOf(string source) => source switch
    {
        "unseen" => RealFloats.Unseen("aoml/13857"),
        "in training" => RealFloats.OfCorpus(Model.Card.TrainedOn.Floats[100]),
        "drifting" => RealFloats.OfCorpus("2901337")[130..],
        "with rows of zeros" => RealFloats.Unseen("incois/2902269"),
        _ => Fleet.Simulate(seed: 3, floats: 1, faultShare: 0.5),
    };

    /// <summary>Adds descending and secondary profiles, and takes from some their levels, their position or their cycle's number.</summary>
    private static Profile[] WithOddProfiles(IEnumerable<Profile> primaries)
    {
        static Profile Cut(Profile profile, int levels) =>
            profile with
            {
                Pres = [.. profile.Pres.Take(levels)],
                Temp = [.. profile.Temp.Take(levels)],
                Psal = [.. profile.Psal.Take(levels)]
            };

        List<Profile> profiles = [];
        foreach (var (index, profile) in primaries.Index())
        {
            profiles.AddRange((index % 11) switch
            {
                1 => [profile, Cut(profile, profile.Levels - 3) with { Key = profile.Key with { Direction = Direction.Descending } }],
                2 => [profile, Cut(profile, 10) with { Key = profile.Key with { Number = 1 } }],
                3 => [Cut(profile, 2)],
                5 => [profile with { Latitude = null, Longitude = null }],
                6 => [profile with { Latitude = -profile.Latitude, Time = null }],
                7 => [Cut(profile, 0)],
                9 => [profile, profile with { Key = profile.Key with { Cycle = 2_020_010_100 + index } }],
                _ => (Profile[])[profile],
            });
        }

        return [.. profiles.OrderBy(profile => profile.Key)];
    }

    private static IEnumerable<byte[]> Damaged(byte[] bytes)
    {
        for (var i = 0; i < bytes.Length; i++)
        {
            yield return bytes[..i];
            yield return [.. bytes[..i], (byte)(bytes[i] ^ 1), .. bytes[(i + 1)..]];
        }
    }
}
