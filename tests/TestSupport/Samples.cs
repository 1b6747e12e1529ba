using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Simulation;
using Xunit;

namespace ArgoQc.TestSupport;

/// <summary>Small simulated inputs, and the ways to pack and read them.</summary>
public static class Samples
{
    public static ProfileReport[] Fleet(int floats = 1, int cycles = 3, bool delayedMode = false) =>
        [.. FleetSimulator.Simulate(new FleetPlan { Floats = floats, Cycles = cycles, FaultShare = 0.3, DelayedMode = delayedMode })
            .Select(profile => profile.Report)];

    public static FileContent Read(string text, ReadOptions? options = null) =>
        ProfileReader.Read("cast.csv", Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] content, ReadOptions? options = null) =>
        Assert.Throws<UnreadableFileException>(() => ProfileReader.Read("file", content, options)).Message;

    public static string Refusal(string text, ReadOptions? options = null) => Refusal(Encoding.UTF8.GetBytes(text), options);

    /// <summary>All that a report holds but its date of update, which belongs to its file.</summary>
    public static string Describe(ProfileReport report) => $"{report.Key} {report.DataMode} {ReportVersion.Of(report).Fingerprint}";

    public static byte[] Gzip(byte[] content) => Pack(stream =>
    {
        using var packer = new GZipStream(stream, CompressionLevel.Fastest);
        packer.Write(content);
    });

    public static byte[] Zip(params (string Name, byte[] Content)[] members) => Pack(stream =>
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create);
        foreach (var (name, content) in members)
        {
            using var entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
            entry.Write(content);
        }
    });

    public static byte[] Tar(params (string Name, byte[] Content)[] members) => Pack(stream =>
    {
        using var tar = new TarWriter(stream, TarEntryFormat.Ustar);
        foreach (var (name, content) in members)
        {
            tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, name)
            {
                DataStream = new MemoryStream(content),
                ModificationTime = DateTimeOffset.UnixEpoch,
            });
        }
    });

    private static byte[] Pack(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }
}
