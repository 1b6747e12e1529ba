using System.Buffers.Binary;
using System.Text;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Writing;
using ArgoQc.NetCdf;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Reading;

/// <summary>Every mutation of a simulated file gives a result or a clear error. <c>FUZZ_RUNS</c> sets a longer run.</summary>
public sealed class FuzzTests
{
    private const long AllocationCap = 32 << 20;

    private static readonly int Runs = int.TryParse(Environment.GetEnvironmentVariable("FUZZ_RUNS"), out var runs) ? runs : 1000;
    private static readonly int[] Edges =
        [0, 1, 2, 3, 4, 5, 6, 8, 12, 14, 255, 256, 8192, 65536, 1 << 24, 1 << 30, int.MaxValue, int.MinValue, -1];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void NetCdf_is_read_flagged_and_written_again_or_refused(int version)
    {
        var plain = ClassicWriter.Write(ArgoFileWriter.ToDataset(Samples.Fleet(cycles: 2)), version);
        var withHistory = Flagged(plain) ?? [];

        Fuzz([plain, withHistory], seed: version, content =>
        {
            var count = ProfileReader.Read("fuzz", content).Reports.Count;
            try
            {
                var rewritten = ClassicWriter.Write(ClassicReader.Read(content).Dataset, version);
                foreach (var copy in (byte[][])[rewritten, Flagged(content) ?? content])
                {
                    Assert.Equal(count, Record.Exception(() => ProfileReader.Read("copy", copy)) is null
                        ? ProfileReader.Read("copy", copy).Reports.Count
                        : -1);
                }
            }
            catch (InvalidDataException error)
            {
                throw new UnreadableFileException(error.Message);
            }
        });
    }

    [Fact]
    public void Text_and_archives_are_read_or_refused()
    {
        var table = Encoding.UTF8.GetBytes("Title\nfloat;cycle;date;lat;lon;P (dbar);T [°C];S\n;;UTC;;;dbar;C;psu\n"
            + string.Concat(
                Enumerable.Range(1, 9).Select(i => $"\"1900001\";{i / 5};13.02.2020 10:00;12°30'N;-4,5;1.{i}00;{i},125;35,{i}\n")));
        var json = """
            [{"_id":"1_001","cycle_number":1,"timestamp":"2020-01-01T00:00:00Z","geolocation":{"coordinates":[1,2]},"source":[{"date_updated":"2021-01-01"}],
            "data":[[1,2],[3,null],[1,4]],"data_info":[["pressure","temperature","temperature_argoqc"],["data_keys_mode"],[["D"],["D"],["D"]]]}]
            """u8.ToArray();
        var records = """[{"pres":1,"temp":2.5,"time":"2020-01-01"},{"pres":2,"temp":null}]"""u8.ToArray();

        Fuzz([table, json, records, Samples.Gzip(table), Samples.Zip(("a/b.csv", table)), Samples.Tar(("b.csv", table), ("c", json))],
            seed: 9,
            content => ProfileReader.Read("fuzz", content));
    }

    [Fact]
    public void Ships_files_are_read_or_refused()
    {
        var scans = Enumerable.Range(0, 40).Select(scan => $"{5 * Math.Min(scan, 40 - scan)}.000 1.0 2.0 {scan}.5 35.1\n");
        var bottles = Enumerable.Range(0, 12).Select(row => $"{2008 + (row / 6)}0205,22{row:00},{row}0.5,9.1,35.2\n");
        string[] texts =
        [
            SeaBirdTests.Header + string.Concat(scans),
            "CTD,X\nEXPOCODE = A\nSTNNBR = 1\n# Position: 1 2 N, 3 4 W\nDATE,TIME,CTDPRS,CTDTMP,CTDSAL\n,,DBAR,IPTS-68,PSS-78\n"
                + $"{string.Concat(bottles)}END_DATA",
            "//x\nCruise\tStation\tYear\tMonth\tDay\tHour\tDepth [m]\tT\nA\tB1\t2020\t2\t3\t4.5\t5\t6\n\t\t\t\t\t\t7\t8\n",
        ];

        Fuzz(Array.ConvertAll(texts, Encoding.UTF8.GetBytes), seed: 10, content => ProfileReader.Read("fuzz", content));
    }

    [Theory]
    [InlineData(VendorSamples.Wod)]
    [InlineData(VendorSamples.Itp)]
    [InlineData(SeaBirdTests.Bottles)]
    [InlineData("//<subject>SDN:LOCAL:A</subject><object>SDN:P01::PRESPR01</object><units>SDN:P06::UPDB</units>\n"
        + "Lat 1230.0S Lon 01015.0E\nA\tT\tCond [S/m]\n5\t20\t4.8\n9\t19\t4.7\n")]
    public void Archives_and_vendors_tables_are_read_or_refused(string text) =>
        Fuzz([Encoding.UTF8.GetBytes(text)], seed: 11, content => ProfileReader.Read("fuzz", content));

    /// <summary>Null if no copy can be made.</summary>
    internal static byte[]? Flagged(byte[] content)
    {
        static Decision Decide(ProfileReport report)
        {
            Flag[] flags = [.. report.Profile.Pres.Select((_, level) => level % 30 == 0 ? Flag.Bad : Flag.Good)];
            var decision = new Decision("model", Verdict.Bad, Score: 0, Reason: "")
            {
                PositionFlag = Flag.Bad,
                TimeFlag = Flag.Bad,
                TestsRun = 0x7ffe,
                TestsFailed = 0xc,
            };
            return new DecidedProfile(report, decision).WithFlags(new LevelFlags(flags, flags, flags)).Decision;
        }

        byte[]? flagged = null;
        FlaggedCopy.Make("fuzz", content, ReadOptions.Default, Decide, DateTime.UnixEpoch, copy => flagged = copy.Content);
        return flagged;
    }

    internal static void Fuzz(byte[][] originals, int seed, Action<byte[]> use)
    {
        var random = new Random(seed);
        var refused = 0;
        for (var run = 0; run < Runs; run++)
        {
            var content = Mutate(originals[run % originals.Length], random);
            var before = GC.GetAllocatedBytesForCurrentThread();

            var error = Record.Exception(() => use(content));

            Assert.True(error is null or UnreadableFileException { Message.Length: > 10 }, $"Run {run}: {error}");
            Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < AllocationCap, $"Run {run} allocated too much.");
            refused += error is null ? 0 : 1;
        }

        // The mutations must reach both outcomes to mean anything.
        Assert.InRange(refused, Runs / 20, Runs * 19 / 20);
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        byte[] content = [.. original];
        for (var left = random.Next(1, 4); left > 0 && content.Length > 16; left--)
        {
            // Most damage goes to the start, where the header is.
            var place = (int)(Math.Pow(random.NextDouble(), 2) * (content.Length - 8));
            switch (random.Next(12))
            {
                case 0:
                    content = content[..place];
                    break;
                case 1:
                    content = [.. content[..place], .. content[random.Next(content.Length)..]];
                    break;
                case < 4:
                    content[place] ^= (byte)(1 << random.Next(8));
                    break;
                case < 7:
                    content[place] = content[random.Next(content.Length)];
                    break;
                default:
                    BinaryPrimitives.WriteInt32BigEndian(content.AsSpan(place & ~3), Edges[random.Next(Edges.Length)]);
                    break;
            }
        }

        return content;
    }
}
