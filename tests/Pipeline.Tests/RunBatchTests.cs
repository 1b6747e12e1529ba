using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.Learning.Lasso;
using ArgoQc.Models;
using ArgoQc.Models.Paper;
using ArgoQc.Models.Steps;
using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.Storage;
using CsCheck;

namespace ArgoQc.Pipeline.Tests;

public sealed class RunBatchTests
{
    private const string Seed = "0000000000aB";

    private static readonly QcModel Model = ModelCatalog.Resolve(Methods.Paper);
    private static readonly RunBatches Batches = new(new PipelineSettings { DataDir = "", Broker = Broker.Parse("amqp://127.0.0.1") });
    private static readonly Profile Simulated = Fleet.Simulate(1, 1)[0].Profile;

    private static readonly Gen<float[]> AnyFloats = Gen.Int.Select(BitConverter.Int32BitsToSingle).Array[0, 30];
    private static readonly Gen<double[]> AnyDoubles = Gen.Long.Select(BitConverter.Int64BitsToDouble).Array[0, 30];

    private static readonly Gen<RunProfile> AnyProfile = Gen.Select(AnyFloats, Gen.Double[-90, 90].Nullable(), Gen.Bool, AnyDoubles)
        .Select((values, latitude, isSet, terms) =>
        {
            var profile = Simulated with { Pres = values, Temp = values, Psal = values, Latitude = latitude, IsUnpumped = isSet };
            return new RunProfile(ProfileReport.Bare(profile, "IN", isSet), !isSet) { Description = new SignatureTerms(terms) };
        });

    private static readonly Gen<FloatRun> AnyRun =
        Gen.Select(Gen.String[Gen.Char["5aé海"], 0, 200], Gen.Long, Gen.Int.Nullable(), AnyProfile.Array[0, 5])
            .Select((platform, lease, cycle, profiles) => new FloatRun(platform, lease, cycle, FirstCycle: 7, NextCycle: -cycle, profiles));

    [Fact]
    public void Every_bit_survives() => AnyRun.List[1, 5].Sample(
        runs => Assert.Equal(runs.Select(Bits), Batches.Unpack(Batches.Pack(runs), Model).Select(Bits)), seed: Seed);

    [Fact]
    public void A_cut_off_batch_is_refused() => Gen.Select(AnyRun, Gen.Int[1, 12]).Sample(
        (run, cut) => { Assert.Throws<InvalidDataException>(() => Batches.Unpack(Batches.Pack([run])[..^cut], Model)); }, seed: Seed);

    [Fact]
    public async Task Full_signatures_are_split_into_bounded_messages()
    {
        await using var site = new Site();
        var words = Enumerable.Range(1, 55_986).ToArray();
        var dense = PaperModel.Of(Model.Card, new LinearModel(0, words, Array.ConvertAll(words, _ => 1.0)));
        var readings = Fleet.Simulate(1, 30).Select(report => new Reading(report));
        await site.Store.Profiles.SaveAsync(readings, new Arrival(Lane.Replay, DateTime.UnixEpoch), TestContext.Current.CancellationToken);

        var run = Assert.Single(await site.Store.Leases.ClaimAsync(Lane.Replay, dense, 1000, TestContext.Current.CancellationToken)).Run;

        var described = run.Profiles.Select(profile => profile with { Description = dense.Describe(profile.Report.Profile) });
        Assert.NotNull(run.NextCycle);
        Assert.InRange(Batches.Pack([run with { Profiles = [.. described] }]).Length, 1 << 20, 5 << 20);
    }

    private static string Bits(FloatRun run) =>
        $"{run with { Profiles = Array.Empty<RunProfile>() }} {string.Join(' ', run.Profiles.Select(Bits))}";

    private static string Bits(RunProfile one)
    {
        var profile = one.Report.Profile;
        var values = profile.Pres.Concat(profile.Temp).Concat(profile.Psal).Select(BitConverter.SingleToInt32Bits);
        var terms = Assert.IsType<SignatureTerms>(one.Description).Values.Select(BitConverter.DoubleToInt64Bits);
        return $"{profile.Key} {profile.Time:O} {profile.Latitude} {profile.Longitude} {profile.IsUnpumped} {one.Report.DataCentre} "
            + $"{one.Report.IsPositionDoubted} {one.IsDelayed} {string.Join(' ', values)} {string.Join(' ', terms)}";
    }
}
