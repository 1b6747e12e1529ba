namespace ArgoQc.Models.Faults;

/// <summary>The kind of evidence that a feature gives. The ablation takes away one at a time.</summary>
public enum Family
{
    Sampling,
    Era,
    Position,
    Shape,
    Levels,
    Tests,
    History,
    Climatology,
    Signature,
    Novelty,
}

/// <summary>One input of the trees. Model files hold its name, so a released feature never changes its formula.</summary>
/// <param name="Formula">Gives NaN where the feature cannot be measured.</param>
internal sealed record Feature<T>(string Name, Family Family, Func<T, float> Formula)
{
    /// <summary>Whether only released models read it.</summary>
    public bool IsRetired { get; init; }
}

/// <summary>
/// The features that one group of trees may read. A feature's place in a row follows from the list, and no file holds it.
/// </summary>
public sealed class FeatureList<T>
{
    private readonly List<Feature<T>> _features = [];

    public int Count => _features.Count;

    public IReadOnlyList<string> Names => _features.ConvertAll(feature => feature.Name);

    public void Add(string name, Family family, Func<T, float> formula) => _features.Add(new Feature<T>(name, family, formula));

    /// <summary>Keeps features from new models.</summary>
    public void Retire(params string[] names)
    {
        foreach (var name in names)
        {
            var place = _features.FindIndex(feature => feature.Name == name);
            _features[place] = _features[place] with { IsRetired = true };
        }
    }

    /// <summary>Of the features that a new model may read.</summary>
    public int[] PlacesWithout(IReadOnlyCollection<Family> hidden) =>
        [.. Enumerable.Range(0, Count).Where(place => !_features[place].IsRetired && !hidden.Contains(_features[place].Family))];

    public bool HasFamily(int[] places, Family family) => Array.Exists(places, place => _features[place].Family == family);

    public float[] Row(T subject)
    {
        var row = new float[Count];
        Fill(subject, row);
        return row;
    }

    /// <summary>A row in which only some places are filled.</summary>
    public float[] Row(T subject, int[] places)
    {
        var row = new float[Count];
        foreach (var place in places)
        {
            row[place] = _features[place].Formula(subject);
        }

        return row;
    }

    public void Fill(T subject, Span<float> row)
    {
        for (var place = 0; place < row.Length; place++)
        {
            row[place] = _features[place].Formula(subject);
        }
    }
}
