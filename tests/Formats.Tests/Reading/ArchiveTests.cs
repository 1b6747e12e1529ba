using System.Buffers.Binary;
using ArgoQc.Formats.Reading;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Reading;

public sealed class ArchiveTests
{
    private static readonly byte[] Profiles = ArgoFileWriter.Write(Samples.Fleet());

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void One_bad_member_loses_no_other(bool isZip)
    {
        (string, byte[])[] members =
        [
            ("a/cut.nc", Profiles[..100]), ("a/good.nc.gz", Samples.Gzip(Profiles)), ("__MACOSX/._good.nc", [0, 5]),
            ("index.txt", "file,date,latitude"u8.ToArray()), ("inner.zip", Samples.Zip(("cast.csv", "p,t\n5,20"u8.ToArray()))),
        ];

        var content = ProfileReader.Read("all", isZip ? Samples.Zip(members) : Samples.Gzip(Samples.Tar(members)));

        Assert.Equal(4, content.Reports.Count);
        Assert.Equal([("all/a/cut.nc", ProblemKind.Unreadable), ("all/index.txt", ProblemKind.Skipped)],
            content.Problems.Select(problem => (problem.Name, problem.Kind)));
    }

    [Fact]
    public void A_cut_off_archive_keeps_what_came_before_the_cut()
    {
        var packed = Samples.Gzip(Samples.Tar(("a.nc", Profiles), ("b.nc", ArgoFileWriter.Write(Samples.Fleet(cycles: 30)))));

        var content = ProfileReader.Read("all", packed[..(packed.Length * 9 / 10)]);

        Assert.Equal(3, content.Reports.Count);
        Assert.Contains(
            content.Problems, problem => problem.Name == "all/b.nc" && problem.Cause.Contains("cut-off", StringComparison.Ordinal));
    }

    [Fact]
    public void A_gzip_file_may_have_several_members() =>
        Assert.Equal(3, ProfileReader.Read("f", [.. Samples.Gzip(Profiles[..999]), .. Samples.Gzip(Profiles[999..])]).Reports.Count);

    [Fact]
    public void A_gzip_bomb_is_refused_without_being_held()
    {
        var piece = Samples.Gzip(new byte[16 << 20]);

        AssertRefusedCheaply([.. Enumerable.Repeat(piece, 40).SelectMany(bytes => bytes)], "unpacks to more than the limit of 512 MiB");
    }

    [Theory]
    [InlineData(600u << 20, "limit of 512 MiB")]
    [InlineData(3u << 30, "limit of 2 GiB")]
    public void A_zip_bomb_is_refused_by_what_it_declares(uint size, string cause)
    {
        var zip = Samples.Zip(("a.nc", Profiles));
        BinaryPrimitives.WriteUInt32LittleEndian(zip.AsSpan(zip.AsSpan().LastIndexOf("PK\x01\x02"u8) + 24), size);

        AssertRefusedCheaply(zip, cause);
    }

    [Fact]
    public void Deep_nesting_is_refused() =>
        AssertRefusedCheaply(Enumerable.Range(0, 6).Aggregate(Profiles, (inner, _) => Samples.Zip(("inner", inner))), "limit of 5 layers");

    [Fact]
    public void An_endless_line_is_refused() => AssertRefusedCheaply([.. Enumerable.Repeat((byte)',', 2 << 20)], "bytes in a line");

    [Fact]
    public void Too_many_levels_are_refused() =>
        Assert.Contains("250,000 levels in a profile",
            Samples.Refusal("p,t\n" + string.Concat(Enumerable.Repeat("1,2\n", Limits.MaxLevelsPerProfile + 1))));

    private static void AssertRefusedCheaply(byte[] content, string cause)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains(cause, Samples.Refusal(content));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 80 << 20);
    }
}
