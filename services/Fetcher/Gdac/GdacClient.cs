using ArgoQc.Formats.Reading;
using ArgoQc.Retries;
using ArgoQc.Storage;

namespace ArgoQc.Fetcher.Gdac;

/// <summary>
/// The indexes and profile files of a GDAC, whatever the transport. It accepts nothing cut off, and backs off between tries.
/// </summary>
public sealed class GdacClient : IFileSource, IAsyncDisposable
{
    public const string Ifremer = "https://data-argo.ifremer.fr";
    private const string FullIndex = "ar_index_global_prof.txt";
    private const string WeeklyIndex = "ar_index_this_week_prof.txt";

    private static readonly Layout[] Layouts =
    [
        new(Indexes: "", Floats: "dac/"), // A GDAC's own.
        new(Indexes: "idx/", Floats: "dac/"), // Its mirror on S3, as seen from pub.
        new(Indexes: "pub/idx/", Floats: "pub/dac/"), // The same from the bucket's root.
        new(Indexes: "", Floats: ""), // What Argo's rsync commands make.
    ];

    private readonly Transport _transport;
    private readonly RetryPolicy _retry;

    // Those that fit the indexes and files found so far.
    private volatile Layout[] _layouts = Layouts;

    private GdacClient(string name, Transport transport, TimeSpan firstPause)
    {
        Name = name;
        _transport = transport;
        _retry = RetryPolicy.Brief(firstPause);
    }

    /// <summary>The URL or the full path, which <see cref="Open"/> takes again.</summary>
    public string Name { get; }

    public int Connections => 2;

    public bool IsLocal => _transport is MirrorTransport;

    public static bool IsUrl(string source) => source.Contains("://", StringComparison.Ordinal);

    /// <summary>Why this cannot be a source, or null if it can. It never quotes a URL, which might hold a password.</summary>
    public static string? ValidationError(string source)
    {
        if (!IsUrl(source))
        {
            return Directory.Exists(source) ? null : $"{source}: no such folder";
        }

        if (!Uri.TryCreate(source, UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https" or "ftp"))
        {
            return "A source is a folder, or an http, https or ftp URL.";
        }

        var hasSecrets = url.UserInfo.Length > 0 || url.Query.Length > 0;
        return hasSecrets ? "A source URL takes no user name, password or query: a GDAC is read anonymously." : null;
    }

    /// <summary>argopy names the S3 mirror by its folder of indexes, which stands for the folder above it.</summary>
    public static string NameOf(string source)
    {
        var name = IsUrl(source)
            ? new Uri(source).GetLeftPart(UriPartial.Path).TrimEnd('/')
            : Path.TrimEndingDirectorySeparator(Path.GetFullPath(source));
        return name.Replace('\\', '/').EndsWith("/pub/idx", StringComparison.Ordinal) ? name[..^"/idx".Length] : name;
    }

    public static GdacClient Open(string source)
    {
        var name = NameOf(source);
        if (!IsUrl(source))
        {
            return new GdacClient(name, new MirrorTransport(name), TimeSpan.FromMilliseconds(20));
        }

        var root = new Uri($"{name}/");
        Transport transport = root.Scheme == Uri.UriSchemeFtp ? new FtpTransport(root) : new HttpTransport(root, connections: 4);
        return new GdacClient(name, transport, TimeSpan.FromMilliseconds(250));
    }

    public async Task<IndexFile> FullIndexAsync(CancellationToken cancellation) =>
        await FullIndexAsync(null, cancellation) ?? throw new IOException($"{Name}: the server sent no index.");

    /// <summary>Null if it still has that tag.</summary>
    public Task<IndexFile?> FullIndexAsync(string? tag, CancellationToken cancellation) =>
        FirstIndexAsync(FullIndexNames(), tag, cancellation);

    /// <summary>The weekly index, or the full one where there is none. Null if it still has that tag.</summary>
    public Task<IndexFile?> RecentIndexAsync(string? tag, CancellationToken cancellation) =>
        FirstIndexAsync([WeeklyIndex, .. FullIndexNames()], tag, cancellation);

    public async Task<FetchedFile> FetchAsync(FileRecord file, CancellationToken cancellation)
    {
        try
        {
            var layouts = _layouts;
            foreach (var folder in layouts.Select(layout => layout.Floats).Distinct())
            {
                foreach (var below in IndexEntry.Whereabouts(file.Path))
                {
                    if (await _retry.RunAsync(token => DownloadAsync(file, folder + below, token), cancellation) is { } fetched)
                    {
                        _layouts = Array.FindAll(layouts, layout => layout.Floats == folder);
                        return fetched;
                    }
                }
            }

            return new FetchedFile(file with { State = FileState.Missing, Cause = "listed in the index, but not on the server" }, null);
        }
        catch (IOException error)
        {
            return new FetchedFile(file with { State = FileState.NotFetched, Cause = error.Message }, null);
        }
    }

    public ValueTask DisposeAsync() => _transport.DisposeAsync();

    private string[] FullIndexNames() => IsLocal ? [FullIndex, $"{FullIndex}.gz"] : [$"{FullIndex}.gz", FullIndex];

    private async Task<FetchedFile?> DownloadAsync(FileRecord file, string path, CancellationToken cancellation)
    {
        using var buffer = new MemoryStream();
        if ((await _transport.CopyAsync(path, null, buffer, cancellation)).Result == TransferResult.Missing)
        {
            return null;
        }

        // An error page may come with status 200, and a download of unstated length may end early: only reading it tells.
        var content = buffer.ToArray();
        try
        {
            var updated = ProfileReader.Read(path, content).Reports.Max(report => (DateTime?)report.Updated);
            var stamp = IndexEntry.Stamp(updated);
            var isOutdated = updated > DateTime.MinValue && string.CompareOrdinal(stamp, file.Stamp) < 0;
            var cause = isOutdated ? $"the index lists the version of {file.Stamp}, but the file is that of {stamp}" : "";
            return new FetchedFile(file with { Cause = cause }, content);
        }
        catch (UnreadableFileException error) when (IsLocal)
        {
            // It may be half copied, which is no outage of the mirror.
            return new FetchedFile(file with { Cause = error.Message }, content);
        }
        catch (UnreadableFileException error)
        {
            throw new IOException(content.AsSpan().TrimStart(" \r\n\t"u8) is [(byte)'<', ..]
                ? "the server sent a web page in place of the file"
                : error.Message, error);
        }
    }

    private async Task<IndexFile?> FirstIndexAsync(string[] names, string? tag, CancellationToken cancellation)
    {
        var layouts = _layouts;
        foreach (var layout in layouts.DistinctBy(layout => layout.Indexes))
        {
            var (result, index) = await FirstIndexAsync(layout, names, tag, cancellation);
            if (result != TransferResult.Missing)
            {
                _layouts = Array.FindAll(layouts, other => other.Indexes == layout.Indexes);
                return index;
            }
        }

        throw new IOException($"{Name}: not the root of a GDAC, as it has no {FullIndex}, nor idx/ or pub/idx/ with one");
    }

    private async Task<(TransferResult Result, IndexFile? Index)> FirstIndexAsync(
        Layout layout, string[] names, string? tag, CancellationToken cancellation)
    {
        IOException? failure = null;
        foreach (var name in names)
        {
            try
            {
                var found = await _retry.RunAsync(token => DownloadIndexAsync(layout.Indexes + name, tag, token), cancellation);
                if (found.Result != TransferResult.Missing)
                {
                    return found;
                }
            }
            catch (IOException error)
            {
                failure ??= new IOException($"{Name}/{layout.Indexes}{name}: {error.Message}", error);

                // A server in trouble over the small index should not be asked for the large one at every poll.
                if (name == WeeklyIndex)
                {
                    break;
                }
            }
        }

        return failure is null ? (TransferResult.Missing, null) : throw failure;
    }

    /// <summary>A tag starts with the name of the index that it belongs to.</summary>
    private async Task<(TransferResult Result, IndexFile? Index)> DownloadIndexAsync(
        string name, string? tag, CancellationToken cancellation)
    {
        var prefix = $"{name} ";
        var known = tag is not null && tag.StartsWith(prefix, StringComparison.Ordinal) ? tag[prefix.Length..] : null;
        var (transfer, content) = await _transport.OpenAsync(name, known, cancellation);
        if (content is null)
        {
            return (transfer.Result, null);
        }

        var index = new IndexFile($"{Name}/{name}", content, transfer.Tag is null ? null : prefix + transfer.Tag);
        try
        {
            index.Verify();
            return (transfer.Result, index);
        }
        catch
        {
            index.Dispose();
            throw;
        }
    }

    /// <summary>The folders below the source's root, each empty or ending in a slash.</summary>
    private sealed record Layout(string Indexes, string Floats);
}
