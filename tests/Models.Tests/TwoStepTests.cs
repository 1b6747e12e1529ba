using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Steps;

namespace ArgoQc.Models.Tests;

public sealed class TwoStepTests
{
    private static QcModel Model => ModelCatalog.Resolve(Methods.Combined);

    private static ITwoStepModel Steps => (ITwoStepModel)Model;

    public static TheoryData<string> Floats => ["unseen", "in training", "simulated", "drifting", "with rows of zeros"];

    [Theory]
    [MemberData(nameof(Floats))]
    public void Any_mix_of_remembering_and_judging_decides_as_one_step_does(string source)
    {
        var profiles = WithOddProfiles(ReportsOf(source).Take(60).Select(report => report.Profile));
        var expected = Model.Decide(profiles).Select(decision => Fleet.Show(decision)).ToArray();
        var descriptions = Array.ConvertAll(profiles, Steps.Describe);

        var judgements = profiles.Zip(descriptions, Steps.StartFloat().Judge).ToArray();

        Assert.Equal(expected, judgements.Select(judgement => Fleet.Show(judgement.Decision)));
        Assert.Equal(profiles.Select(profile => profile.Key.IsPrimary), judgements.Select(judgement => judgement.Summary is not null));
        var random = new Random(1);
        foreach (var judgedShare in new[] { 0.1, 0.5, 0.9 })
        {
            var judge = Steps.StartFloat();
            for (var i = 0; i < profiles.Length; i++)
            {
                if (random.NextDouble() < judgedShare)
                {
                    var again = judge.Judge(profiles[i], descriptions[i]);
                    Assert.Equal(expected[i], Fleet.Show(again.Decision));
                    Assert.Equal(judgements[i].Summary, again.Summary);
                }
                else if (judgements[i].Summary is { } summary)
                {
                    judge.Remember(summary);
                }
            }
        }
    }

    [Fact]
    public void Every_changed_byte_and_every_cut_is_refused()
    {
        var profile = Fleet.SoundFloat()[0];
        var description = Steps.Describe(profile);
        var summary = Steps.StartFloat().Judge(profile, description).Summary ?? [];

        Assert.NotEmpty(summary);
        Assert.All(Damaged(summary), bytes => Assert.Throws<InvalidDataException>(() => Steps.StartFloat().Remember(bytes)));
        Assert.All(Damaged(description), bytes => Assert.Throws<InvalidDataException>(() => Steps.StartFloat().Judge(profile, bytes)));
    }

    [Fact]
    public void A_newer_summary_and_another_profiles_description_are_refused()
    {
        var profiles = Fleet.SoundFloat();
        var newer = new Envelope("summary", Version: 3).Pack(writer => writer.Write(0));

        var ofVersion = Assert.Throws<InvalidDataException>(() => Steps.StartFloat().Remember(newer));
        var ofProfile = Assert.Throws<InvalidDataException>(() => Steps.StartFloat().Judge(profiles[0], Steps.Describe(profiles[1])));

        Assert.Contains("version 3", ofVersion.Message);
        Assert.Contains(profiles[1].Key.ToString(), ofProfile.Message);
    }

    [Fact]
    public void A_description_that_an_earlier_release_left_in_a_queue_is_made_again()
    {
        var profile = Fleet.SoundFloat()[0];
        var older = new Envelope("description", Version: 1).Pack(writer => writer.Write(0));

        Assert.Equal(Fleet.Show(Model.Decide([profile])[0]), Fleet.Show(Steps.StartFloat().Judge(profile, older).Decision));
    }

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
