using ArgoQc.Learning.Trees;

namespace ArgoQc.Models.Faults.Training;

/// <summary>A row of features, and what the trees should give for it.</summary>
public readonly record struct Case(float[] Features, float Target, double Weight = 1)
{
    public Case(float[] features, bool isPositive, double weight = 1)
        : this(features, isPositive ? 1f : 0f, weight)
    {
    }
}

/// <summary>Fits trees on some of the features of a list.</summary>
public sealed class TreeFitter(int seed, Action onTree, CancellationToken cancellation)
{
    private const int RowsPerLeastRow = 100;

    /// <param name="hidden">The families that the trees may not read.</param>
    public TreeEnsemble Fit<T>(
        FeatureList<T> features, IReadOnlyCollection<Family> hidden, IEnumerable<Case> cases, BoostingSettings settings)
    {
        var places = features.PlacesWithout(hidden);
        var used = cases.ToList();
        var meanWeight = used.Count == 0 ? 1 : used.Average(one => one.Weight);
        var examples = new Examples(places.Length);
        foreach (var one in used)
        {
            examples.Add(Array.ConvertAll(places, place => one.Features[place]), one.Target, (float)(one.Weight / meanWeight));
        }

        // The limits on a leaf are eased where the rows are few, or no tree could split.
        var eased = settings with
        {
            Seed = seed,
            LeastRows = Math.Clamp(used.Count / RowsPerLeastRow, 3, settings.LeastRows),
            Ridge = Math.Min(settings.Ridge, (double)used.Count / RowsPerLeastRow),
        };
        return Boosting.Fit(examples, eased, onTree, cancellation).Remap(places, features.Count);
    }
}
