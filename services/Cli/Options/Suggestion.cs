namespace ArgoQc.Cli.Options;

/// <summary>Finds the command or option that a mistyped one was meant to be.</summary>
internal static class Suggestion
{
    /// <summary>A sentence with a blank before it, or nothing if no name is near.</summary>
    public static string For(string typed, IEnumerable<string> names)
    {
        var word = Bare(typed);
        var allowed = 1 + (word.Length / 5);
        var near = names.Where(name => Distance(word, Bare(name)) <= allowed || IsShortFor(word, Bare(name)));
        var nearest = near.MinBy(name => Distance(word, Bare(name)));
        return nearest is null ? "" : $" Did you mean '{nearest}'?";
    }

    private static string Bare(string name) => name.TrimStart('-').ToLowerInvariant();

    private static bool IsShortFor(string word, string name) => word.Length >= 3 && name.StartsWith(word, StringComparison.Ordinal);

    /// <summary>How many letters must be added, dropped, changed, or swapped with their neighbour.</summary>
    private static int Distance(string from, string to)
    {
        var edits = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var changed = edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(changed, Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[from.Length, to.Length];
    }
}
