using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Reading.Containers;
using ArgoQc.Models.Labelling;
using ArgoQc.NetCdf;
using ArgoQc.TestSupport;

namespace ArgoQc.Models.Tests;

/// <summary>A decision depends on raw values, time and position, of the profile and its earlier cycles, and on nothing else.</summary>
public sealed class LeakTests
{
    private static readonly QcModel Model = ModelCatalog.Resolve(Methods.Combined);
    private static readonly Profile[] Cycles = [.. Fleet.Reports.Take(20).Select(report => report.Profile)];
    private static readonly IReadOnlyList<Decision> Expected = Model.Decide(Cycles);

    [Fact]
    public void Earlier_cycles_do_count() => Assert.NotEqual(Expected[^1].Score, Model.Decide(Cycles[^1..])[0].Score);

    [Fact]
    public void Later_cycles_and_what_else_is_wanted_change_nothing()
    {
        for (var cycle = 0; cycle < Cycles.Length; cycle++)
        {
            Profile[] one = [Cycles[cycle]];
            Profile[] wildFuture = [.. Cycles.Select((profile, i) => i <= cycle ? profile : profile with { Psal = profile.Temp })];

            Assert.Equal(Fleet.Show(Expected[cycle]), Fleet.Show(Model.Decide(one, Cycles[..cycle])[0]));
            Assert.Equal(Fleet.Show(Expected[cycle]), Fleet.Show(Model.Decide(wildFuture)[cycle]));
        }
    }

    [Fact]
    public void The_numbers_of_the_float_and_its_cycles_change_nothing() => AssertSame(
        profile =>
            profile with { Key = profile.Key with { Platform = Model.Card.TrainedOn.Floats[0], Cycle = 100 + (7 * profile.Key.Cycle) } });

    [Fact]
    public void Renaming_a_training_float_changes_nothing()
    {
        var trained = Array.ConvertAll(RealFloats.OfCorpus(Model.Card.TrainedOn.Floats[0]), report => report.Profile);
        var renamed = Array.ConvertAll(trained, profile => profile with { Key = profile.Key with { Platform = "9900001" } });

        Assert.Equal(Model.Decide(trained).Select(one => Fleet.Show(one)), Model.Decide(renamed).Select(one => Fleet.Show(one)));
    }

    [Fact]
    public void Rounding_the_position_and_time_changes_nothing() => AssertSame(
        profile => profile with
        {
            Latitude = Math.Round(profile.Latitude ?? 0, 3),
            Longitude = (float?)profile.Longitude,
            Time = profile.Time?.Date,
        });

    [Fact]
    public void Storing_levels_deep_first_or_with_empty_ones_changes_no_score()
    {
        static float[] Restored(float[] values) => [values[^1], float.NaN, .. Enumerable.Reverse(values).Skip(1)];
        Profile[] restored =
            [.. Cycles.Select(one => one with { Pres = Restored(one.Pres), Temp = Restored(one.Temp), Psal = Restored(one.Psal) })];

        Assert.Equal(Expected.Select(decision => decision.Score), Model.Decide(restored).Select(decision => decision.Score));
    }

    [Fact]
    public void The_flags_and_adjusted_values_in_a_real_file_change_nothing()
    {
        var file = Gzip.Unpack(
            File.ReadAllBytes(Directory.GetFiles(Checkout.Shared("argo/corpus"), "1900057*", SearchOption.AllDirectories).Single()));
        var original = ProfileReader.Read("original", file).Reports;
        var layout = ClassicReader.Read(file);
        foreach (var variable in layout.Dataset.Variables.Where(variable => variable.Name.Contains("ADJUSTED", StringComparison.Ordinal)))
        {
            file.AsSpan((int)layout.Offsets[variable], variable.Data.Length).Fill((byte)'4');
        }

        var altered = ProfileReader.Read("altered", file).Reports;

        Assert.NotEqual(original.Select(Labels.IsBad), altered.Select(Labels.IsBad));
        Assert.NotEqual(original.Select(report => report.PsalCorrection), altered.Select(report => report.PsalCorrection));
        Assert.Equal(Decide(original), Decide(altered));

        static IEnumerable<string> Decide(IEnumerable<ProfileReport> reports) =>
            Model.Decide([.. ReportVersion.Newest(reports).Select(report => report.Profile)]).Select(decision => Fleet.Show(decision));
    }

    private static void AssertSame(Func<Profile, Profile> change) => Assert.Equal(
        Expected.Select(decision => Fleet.Show(decision, withReason: false)),
        Model.Decide([.. Cycles.Select(change)]).Select(decision => Fleet.Show(decision, withReason: false)));
}
