using System.IO.Compression;
using System.Text;
using ArgoQc.Checking;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Writing;
using Microsoft.AspNetCore.Http;

namespace ArgoQc.Portal.Api;

/// <summary>The flagged copies of an upload, in memory.</summary>
internal sealed class UploadCopies
{
    private const string ProblemsFile = "not-copied.txt";

    private readonly HashSet<string> _paths = new([ProblemsFile], StringComparer.OrdinalIgnoreCase);
    private long _bytes;

    public List<FlaggedCopy> Copies { get; } = [];

    /// <summary>The files that have no copy, with the cause.</summary>
    public List<string> Problems { get; } = [];

    public static UploadCopies Make(UploadContent content, ReadOptions options, FileDecisions decisions, DateTime now)
    {
        var made = new UploadCopies();
        made.Problems.AddRange(content.Problems);
        foreach (var file in content.Files)
        {
            var problems = FlaggedCopy.Make(file.Name, file.Content, options, decisions.On, now, made.Keep);
            made.Problems.AddRange(problems.Select(problem => $"{problem}"));
        }

        return made;
    }

    public byte[] Zip()
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            Copies.ForEach(copy => Pack(zip, copy.Path, copy.Content));
            if (Problems.Count > 0)
            {
                Pack(zip, ProblemsFile, Encoding.UTF8.GetBytes($"{string.Join('\n', Problems)}\n"));
            }
        }

        return packed.ToArray();
    }

    private static void Pack(ZipArchive zip, string path, byte[] content)
    {
        using var entry = zip.CreateEntry(path, CompressionLevel.Fastest).Open();
        entry.Write(content);
    }

    private void Keep(FlaggedCopy copy)
    {
        _bytes += copy.Content.Length;
        if (_bytes > Limits.MaxFileBytes)
        {
            var message = $"The copies would pass {Limits.MaxFileBytes >> 20} MiB: use 'argoqc check --write'.";
            throw new Refusal(StatusCodes.Status413PayloadTooLarge, message);
        }

        // Files of one name get a copy each.
        var path = copy.Path;
        for (var number = 2; !_paths.Add(path); number++)
        {
            path = $"{Path.ChangeExtension(copy.Path, null)}-{number}{Path.GetExtension(copy.Path)}";
        }

        Copies.Add(copy with { Path = path });
    }
}
