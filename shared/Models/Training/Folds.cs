using ArgoQc.Argo.Profiles;

namespace ArgoQc.Models.Training;

/// <summary>Rows to learn from and rows to judge, each in rising order.</summary>
public sealed record Split(int[] Training, int[] Validation);

/// <summary>Ways to split profiles for training and validation.</summary>
public static class Folds
{
    public const int Count = 5;

    /// <summary>
    /// The WMO number mod 5, so that a float's cycles stay together. A platform with a name goes by the sum of its characters.
    /// </summary>
    public static int Of(string platform)
    {
        var number = ulong.TryParse(platform, out var wmo) ? wmo : (ulong)platform.Sum(letter => (long)letter);
        return (int)(number % Count);
    }

    /// <summary>A split for each fold that holds any of the chosen rows, or any at all.</summary>
    public static List<Split> ByFloat(IReadOnlyList<ProfileReport> rows, int[]? chosen = null)
    {
        chosen ??= [.. Enumerable.Range(0, rows.Count)];
        var folds = chosen.GroupBy(row => Of(rows[row].Key.Platform)).OrderBy(fold => fold.Key);
        return [.. folds.Select(fold => new Split([.. chosen.Except(fold)], [.. fold]))];
    }

    /// <summary>The split that leaves two folds out.</summary>
    public static Split Without(Split first, Split second) =>
        new([.. first.Training.Intersect(second.Training)], [.. first.Validation.Union(second.Validation).Order()]);

    /// <summary>The paper's split: a random share of the rows for training, and the rest for validation.</summary>
    public static Split RandomSplit(int rows, double trainingShare, int seed)
    {
        int[] order = [.. Enumerable.Range(0, rows)];
        new Random(seed).Shuffle(order);
        var cut = (int)Math.Round(trainingShare * rows);
        return new Split([.. order[..cut].Order()], [.. order[cut..].Order()]);
    }
}
