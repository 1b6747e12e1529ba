using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Reading;

/// <summary>All profiles of one float.</summary>
/// <param name="Reports">The newest version of each profile, in key order.</param>
/// <param name="Sources">What each file says about the float, older versions included.</param>
public sealed record FloatProfiles(string Platform, IReadOnlyList<ProfileReport> Reports, IReadOnlyList<FloatSource> Sources);

/// <param name="IsLast">Whether no later float comes from this file.</param>
public sealed record FloatSource(InputFile File, IReadOnlyList<ProfileReport> Reports, bool IsLast);

/// <summary>
/// The profiles of many files, a whole float at a time and in key order. Any file may add to any float, so opening reads every
/// file once and spools its profiles; memory then holds only the floats in use. It can be enumerated many times.
/// </summary>
public sealed class FloatStream : IDisposable
{
    private const int OrdinaryFloatBytes = 128 << 10;

    private readonly ReportSpool _spool = new();
    private readonly Dictionary<string, List<Part>> _floats = [];

    // Ships and gliders may give one name to different profiles, of which only one is then decided.
    private readonly Dictionary<ProfileKey, (DateTime? Time, string Path)> _casts = [];

    private FloatStream()
    {
    }

    public int FloatCount => _floats.Count;

    /// <summary>The files that gave profiles.</summary>
    public int FileCount { get; private set; }

    private IEnumerable<List<Part>> InOrder => _floats.Values.OrderBy(parts => parts[0].Platform, StringComparer.Ordinal);

    /// <param name="report">Hears of each problem, in the order of the files and on the calling thread.</param>
    /// <param name="progress">Hears how many files have been looked at.</param>
    public static FloatStream Open(
        IEnumerable<string> paths,
        Action<FileProblem> report,
        ReadOptions? options = null,
        Action<int>? progress = null,
        CancellationToken cancellation = default) => Open(InputFiles.Find(paths), report, options, progress, cancellation);

    public static FloatStream Open(
        IEnumerable<InputFile> files,
        Action<FileProblem> report,
        ReadOptions? options = null,
        Action<int>? progress = null,
        CancellationToken cancellation = default)
    {
        var stream = new FloatStream();
        try
        {
            var seen = 0;
            var spooled = OrderedParallel.Map(files, file => stream.Spool(file, options), ahead: 8, weight: _ => 1, cancellation);
            foreach (var (parts, problems, casts) in spooled)
            {
                problems.ForEach(report);
                parts.ForEach(stream.Add);
                if (parts is [var first, ..] && stream.FindClash(first.File, casts) is { } clash)
                {
                    report(clash);
                }

                if (parts.Count > 0)
                {
                    stream.FileCount++;
                }

                seen++;
                progress?.Invoke(seen);
            }

            return stream;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public IEnumerable<FloatProfiles> Floats() => InOrder.Select(Load);

    /// <summary>Loads and maps floats on every core, and gives the results in key order.</summary>
    public IEnumerable<T> Map<T>(Func<FloatProfiles, T> map, CancellationToken cancellation = default)
    {
        static long Weight(List<Part> parts) => 1 + (parts.Sum(part => part.Ticket.Size) / OrdinaryFloatBytes);

        return OrderedParallel.Map(InOrder, parts => map(Load(parts)), ahead: 16, Weight, cancellation);
    }

    public void Dispose() => _spool.Dispose();

    private SpooledFile Spool(InputFile file, ReadOptions? options)
    {
        try
        {
            var content = ProfileReader.Read(file.Path, file.ReadAllBytes(), options);
            var floats = content.Reports
                .GroupBy(report => report.Key.Platform)
                .OrderBy(group => group.Key, StringComparer.Ordinal)
                .ToList();
            var parts = floats.ConvertAll(group => new Part(group.Key, file, _spool.Add([.. group]), IsLast: group == floats[^1]));
            var warnings = content.Warnings.Select(warning => new FileProblem(file.Path, warning, ProblemKind.Warning));
            var casts = content.Reports.Where(report => !report.Profile.IsFloat).Select(report => (report.Key, report.Profile.Time));
            return new SpooledFile(parts, [.. content.Problems, .. warnings], [.. casts]);
        }
        catch (UnreadableFileException exception)
        {
            return new SpooledFile([], [FileProblem.Of(file.Path, exception, file.NamedByUser)], []);
        }
    }

    private FileProblem? FindClash(InputFile file, List<(ProfileKey Key, DateTime? Time)> casts)
    {
        FileProblem? clash = null;
        foreach (var (key, time) in casts)
        {
            if (!_casts.TryAdd(key, (time, file.Path)) && _casts[key].Time != time)
            {
                var cause = $"{key} is also in {_casts[key].Path}, with another time, and only one is decided; check them in separate runs";
                clash ??= new FileProblem(file.Path, cause, ProblemKind.Warning);
            }
        }

        return clash;
    }

    private void Add(Part part)
    {
        if (!_floats.TryGetValue(part.Platform, out var parts))
        {
            parts = [];
            _floats[part.Platform] = parts;
        }

        parts.Add(part);
    }

    private FloatProfiles Load(List<Part> parts)
    {
        var platform = parts[0].Platform;
        var sources = parts.ConvertAll(part => new FloatSource(part.File, _spool.Take(platform, part.Ticket), part.IsLast));
        return new FloatProfiles(platform, ReportVersion.Newest(sources.SelectMany(source => source.Reports)), sources);
    }

    private sealed record Part(string Platform, InputFile File, ReportSpool.Ticket Ticket, bool IsLast);

    private sealed record SpooledFile(List<Part> Parts, List<FileProblem> Problems, List<(ProfileKey Key, DateTime? Time)> Casts);
}
