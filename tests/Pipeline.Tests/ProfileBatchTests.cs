using ArgoQc.Argo.Profiles;
using ArgoQc.Hosting.Bus;
using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.Storage;
using CsCheck;

namespace ArgoQc.Pipeline.Tests;

public sealed class ProfileBatchTests
{
    private const string Seed = "0000000000aB";

    private static readonly ProfileReport Report = Fleet.Simulate(1, 1)[0];

    private static readonly Gen<float[]> AnyFloats = Gen.Int.Select(BitConverter.Int32BitsToSingle).Array[0, 30];

    private static readonly Gen<ProfileEntry> Entry =
        Gen.Select(AnyFloats, Gen.Double[-90, 90].Nullable(), Gen.Bool, Gen.Byte.Array[0, 40])
            .Select((values, latitude, isUnpumped, description) =>
            {
                var profile =
                    Report.Profile with { Pres = values, Temp = values, Psal = values, Latitude = latitude, IsUnpumped = isUnpumped };
                return new ProfileEntry(new Ticket(Report.Key, values.Length), Report with { Profile = profile }, description);
            });

    [Fact]
    public void Every_bit_survives() => Entry.List[1, 20].Sample(
        entries => Assert.Equal(entries.Select(Bits), ProfileBatch.Pack(entries).SelectMany(ProfileBatch.Unpack).Select(Bits)), seed: Seed);

    [Fact]
    public void A_cut_off_batch_is_refused() => Gen.Select(Entry, Gen.Int[1, 40]).Sample(
        (entry, cut) =>
        {
            var packed = ProfileBatch.Pack([entry]).Single();
            Assert.Throws<InvalidDataException>(() => ProfileBatch.Unpack(packed[..^cut]));
        },
        seed: Seed);

    private static string Bits(ProfileEntry entry)
    {
        var profile = entry.Report.Profile;
        var values = profile.Pres.Concat(profile.Temp).Concat(profile.Psal).Select(BitConverter.SingleToInt32Bits);
        return $"{entry.Ticket} {profile.Time:O} {profile.Latitude} {profile.Longitude} {profile.IsUnpumped} {entry.Report.DataCentre} "
            + $"{string.Join(' ', values)} {Convert.ToHexString(entry.Description)}";
    }
}
