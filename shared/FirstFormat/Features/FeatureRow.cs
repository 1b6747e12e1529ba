namespace ArgoQc.FirstFormat.Features;

/// <summary>Kinds of evidence. Reasons go by them.</summary>
internal enum Family
{
    Context,
    Position,
    Values,
    Shape,
    Tests,
    Signature,
    History,
    Drift,
    Climatology,
}

/// <summary>
/// Collects a profile's features, which every profile must add in one order; NaN is a missing one. A model file finds its
/// features by name, so a name keeps its definition for good.
/// </summary>
/// <param name="names">Receives the name of each feature, if given.</param>
internal sealed class FeatureRow(List<string>? names = null)
{
    private const double Largest = 1e9;

    private readonly List<float> _values = new(512);

    public Family Family { get; set; }

    public static Family FamilyOf(string name) => Enum.Parse<Family>(name.AsSpan(0, name.IndexOf('.', StringComparison.Ordinal)));

    public void Add(string name, double value)
    {
        names?.Add($"{Family}.{name}");
        _values.Add((float)Math.Clamp(value, -Largest, Largest));
    }

    /// <summary>Joins the two parts of the name only when names are wanted.</summary>
    public void Add(string subject, string measure, double value) => Add(names is null ? "" : $"{subject}.{measure}", value);

    public void Add(string subject, string part, string measure, double value) =>
        Add(names is null ? "" : $"{subject}.{part}.{measure}", value);

    public float[] ToArray() => [.. _values];
}
