using System.IO.Compression;
using System.Text;
using ArgoQc.Benchmarks.Measuring;
using ArgoQc.TestSupport;

namespace ArgoQc.Benchmarks.Pipeline;

/// <summary>
/// The time and memory of <c>replay</c> on a tenth of the corpus, on all of it, and on ten renumbered copies; then the portal on those
/// stores.
/// </summary>
internal static class ScaleBenchmark
{
    /// <param name="options">Passed to every replay, such as <c>--model paper</c>.</param>
    public static async Task RunAsync(string[] options)
    {
        using var folder = new ScratchFolder();
        Parallel.ForEach(RealData.Corpus, file => WriteCopies(file, folder["copies"]));
        var corpus = await MeasureAsync("the corpus", [Path.Join(folder["copies"], "0")]);
        var runs =
            new[] { await MeasureAsync("a tenth", RealData.TenthOfCorpus), corpus, await MeasureAsync("ten times", [folder["copies"]]) };
        Console.WriteLine(
            "| Input | Seconds | Times the corpus | CPU seconds | Times the corpus | Peak MB | Store MB |\n|---|---|---|---|---|---|---|");
        foreach (var (name, cost, megabytes) in runs)
        {
            Console.WriteLine(
                $"| {name} | {cost.Seconds:F1} | {cost.Seconds / corpus.Cost.Seconds:F1} | {cost.CpuSeconds:F1} " +
                $"| {cost.CpuSeconds / corpus.Cost.CpuSeconds:F1} | {cost.PeakMegabytes:F0} | {megabytes:N0} |");
        }

        await PortalBenchmark.RunAsync([folder["the corpus"], folder["ten times"]]);

        async Task<(string Name, ProcessCost Cost, double Megabytes)> MeasureAsync(string name, string[] sources) =>
            (name, await ProcessCost.MeasureAsync(["replay", .. sources, "--data-dir", folder[name], .. options]),
                new DirectoryInfo(folder[name]).GetFiles().Sum(file => file.Length / 1e6));
    }

    /// <summary>A float's number is padded to eight characters, and the first of the padding takes the number of the copy.</summary>
    private static void WriteCopies(string file, string folder)
    {
        using var content = new MemoryStream();
        using (var packed = new GZipStream(File.OpenRead(file), CompressionMode.Decompress))
        {
            packed.CopyTo(content);
        }

        var bytes = content.ToArray();
        var number = Encoding.ASCII.GetBytes(Path.GetFileName(file).Split('_')[0]);
        var places = new List<int>();
        for (var end = 0; bytes.AsSpan(end).IndexOf(number) is >= 0 and var found;)
        {
            places.Add(end += found + number.Length);
        }

        for (var copy = 0; copy < 10; copy++)
        {
            places.ForEach(place => bytes[place] = (byte)('0' + copy));
            var target = Path.Join(Directory.CreateDirectory(Path.Join(folder, $"{copy}")).FullName, Path.GetFileName(file));
            using var packed = new GZipStream(File.Create(target), CompressionLevel.Fastest);
            packed.Write(bytes);
        }
    }
}
