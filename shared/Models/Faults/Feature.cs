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
}

/// <summary>One input of the trees. Model files hold its name, so a released feature never changes its formula.</summary>
/// <param name="Formula">Gives NaN where the feature cannot be measured.</param>
internal sealed record Feature<T>(string Name, Family Family, Func<T, float> Formula);

/// <summary>
/// The features that one group of trees may read. A feature's place in a row follows from the list, and no file holds it.
/// </summary>
public sealed class FeatureList<T>
{
    private readonly List<Feature<T>> _features = [];

    public int Count => _features.Count;

    public IReadOnlyList<string> Names => _features.ConvertAll(feature => feature.Name);

    public void Add(string name, Family family, Func<T, float> formula) => _features.Add(new Feature<T>(name, family, formula));

    public int[] PlacesWithout(IReadOnlyCollection<Family> hidden) =>
        [.. Enumerable.Range(0, Count).Where(place => !hidden.Contains(_features[place].Family))];

    public float[] Row(T subject)
    {
        var row = new float[Count];
        Fill(subject, row);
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
