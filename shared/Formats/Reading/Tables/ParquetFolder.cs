using ArgoQc.Formats.Reading.Vocabulary;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>The conventions by which pandas, Arrow and Spark spread one table over a folder of Parquet files.</summary>
internal static class ParquetFolder
{
    private const string MissingValue = "__HIVE_DEFAULT_PARTITION__";

    /// <summary>Whether the file only marks a finished job, or repeats the footers of the others.</summary>
    public static bool IsBookkeeping(string path) => Path.GetFileName(path) is "_SUCCESS" or "_metadata" or "_common_metadata";

    /// <summary>The columns that folders such as <c>cycle=12</c> stand for. The file's own win, and then those of nearer folders.</summary>
    public static List<(string Heading, string Value)> PartitionKeys(string path, IEnumerable<string> ownHeadings)
    {
        var taken = ownHeadings.Select(Heading.Parse).ToList();
        var keys = new List<(string, string)>();
        foreach (var folder in path.Split('/', Path.DirectorySeparatorChar).SkipLast(1).Reverse())
        {
            if (folder.Split('=', count: 2) is not [[_, ..] name, var value])
            {
                continue;
            }

            var key = Heading.Parse(Decode(name));
            if (!taken.Exists(other => other.Text == key.Text || (key.Role is not null && other.Role == key.Role)))
            {
                taken.Add(key);
                keys.Add((key.Text, value == MissingValue ? "" : Decode(value)));
            }
        }

        return keys;
    }

    private static string Decode(string text) => Row.Clean(Uri.UnescapeDataString(text));
}
