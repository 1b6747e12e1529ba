using System.Globalization;
using System.Text;
using ArgoQc.Argo.Profiles;
using CsvHelper;
using CsvHelper.Configuration;

namespace ArgoQc.Fetcher.Gathering;

/// <summary>The floats and cycles of a training set: a CSV file with a row for each unbroken run of cycles.</summary>
public sealed class TrainingList
{
    private const string Heading = "platform,direction,first_cycle,last_cycle";
    private const int MaxBytes = 64 << 20;

    private readonly ILookup<string, Run> _runs;

    private TrainingList(IEnumerable<Run> runs) => _runs = runs.ToLookup(run => run.Platform);

    /// <summary>How many cycles it names.</summary>
    public long Count => _runs.SelectMany(runs => runs).Sum(run => (long)run.Last - run.First + 1);

    /// <summary>What the bundled models learned from.</summary>
    public static TrainingList Bundled()
    {
        const string Name = "training-set.csv";
        using var stream = typeof(TrainingList).Assembly.GetManifestResourceStream(Name) ?? throw new FileNotFoundException(Name);
        return Read(Name, stream);
    }

    /// <exception cref="InvalidDataException">The file is no such list.</exception>
    public static TrainingList Read(string name, Stream stream)
    {
        if (stream.CanSeek && stream.Length > MaxBytes)
        {
            throw new InvalidDataException($"{name}: a list may have at most {MaxBytes >> 20} MiB");
        }

        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            DetectDelimiter = true,
            BadDataFound = null,
            TrimOptions = TrimOptions.Trim,
        };
        using var rows = new CsvParser(new StreamReader(stream), settings);
        var runs = new List<Run>();
        int[] places = [0, 1, 2, 3];
        while (rows.Read())
        {
            var cells = rows.Record ?? [];
            if (cells.All(string.IsNullOrWhiteSpace) || cells[0].StartsWith("# ", StringComparison.Ordinal))
            {
                continue;
            }

            if (PlacesIn(cells) is { } named)
            {
                places = named;
                continue;
            }

            var values = Array.ConvertAll(places, place => cells.ElementAtOrDefault(place) ?? "");
            runs.Add(ParseRun(values) ?? throw new InvalidDataException($"{name}: line {rows.RawRow} does not give {Heading}"));
        }

        return runs.Count > 0 ? new TrainingList(runs) : throw new InvalidDataException($"{name}: it lists no cycles");
    }

    public static TrainingList Of(IEnumerable<ProfileKey> profiles)
    {
        var runs = new List<Run>();
        var inOrder = profiles.OrderBy(key => key.Platform, StringComparer.Ordinal).ThenBy(key => key.Direction).ThenBy(key => key.Cycle);
        foreach (var key in inOrder)
        {
            if (runs is [.., var last] && last.Platform == key.Platform && last.Direction == key.Direction && key.Cycle <= last.Last + 1)
            {
                runs[^1] = last with { Last = key.Cycle };
            }
            else
            {
                runs.Add(new Run(key.Platform, key.Direction, First: key.Cycle, Last: key.Cycle));
            }
        }

        return new TrainingList(runs);
    }

    public bool Contains(ProfileKey key) =>
        _runs[key.Platform].Any(run => run.Direction == key.Direction && run.First <= key.Cycle && key.Cycle <= run.Last);

    public string ToCsv()
    {
        var text = new StringBuilder($"{Heading}\n");
        foreach (var run in _runs.SelectMany(runs => runs))
        {
            text.Append($"{run.Platform},{(run.Direction == Direction.Ascending ? 'A' : 'D')},{run.First},{run.Last}\n");
        }

        return text.ToString();
    }

    /// <summary>Where each of our columns stands; null unless the row is a heading that has them all.</summary>
    private static int[]? PlacesIn(string[] cells)
    {
        var names = Array.ConvertAll(cells, cell => cell.ToLowerInvariant().Replace(' ', '_'));
        var places = Array.ConvertAll(Heading.Split(','), column => Array.IndexOf(names, column));
        return places.Contains(-1) ? null : places;
    }

    private static Run? ParseRun(string[] cells)
    {
        if (cells is not [var platform, "A" or "a" or "D" or "d", _, _] || platform.Length == 0 || !platform.All(char.IsAsciiDigit))
        {
            return null;
        }

        if (!int.TryParse(cells[2], out var first) || !int.TryParse(cells[3], out var last) || first < 0 || last < first)
        {
            return null;
        }

        return new Run(platform, cells[1] is "A" or "a" ? Direction.Ascending : Direction.Descending, first, last);
    }

    private sealed record Run(string Platform, Direction Direction, int First, int Last);
}
