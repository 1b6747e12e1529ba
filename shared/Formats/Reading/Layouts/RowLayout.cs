using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Layouts;

/// <summary>
/// Sees any of CF's layouts as a table with a row for each level: flat, multidimensional, and contiguous or indexed ragged arrays.
/// It finds each row's place along every dimension, and from that its element of any variable. -1 is no place.
/// </summary>
internal sealed class RowLayout
{
    // Levels lie in profiles, which may lie in trajectories or stations.
    private const int MostRaggedSteps = 2;

    private readonly Dictionary<string, Func<int, int>> _places = [];
    private readonly Dimension? _outermost;

    /// <param name="shape">The dimensions of the levels, with the vertical one last.</param>
    /// <exception cref="InvalidDataException">The counts or indices of a ragged array are impossible.</exception>
    public RowLayout(Dataset dataset, IReadOnlyList<Dimension> shape)
    {
        var rows = shape.Aggregate(1.0, (product, dimension) => product * dimension.Length);
        Limits.Check((long)Math.Min(rows, int.MaxValue), Limits.MaxLevelsPerFile, "levels");
        Rows = (int)rows;
        var stride = 1;
        foreach (var dimension in shape.Reverse())
        {
            var ownStride = stride;
            _places[dimension.Name] = row => row / ownStride % dimension.Length;
            stride *= dimension.Length;
        }

        InstanceOf = row => row / shape[^1].Length;
        _outermost = shape.Count == 2 ? shape[0] : null;
        for (var step = 0; step < MostRaggedSteps && Rows > 0; step++)
        {
            var found = dataset.Variables.Select(variable => FollowRagged(variable, dataset)).FirstOrDefault(places => places is not null);
            if (found is not null && step == 0 && shape.Count == 1)
            {
                InstanceOf = found;
            }
        }
    }

    public int Rows { get; }

    /// <summary>The profile, or trajectory, that the layout itself puts a row in.</summary>
    public Func<int, int> InstanceOf { get; }

    /// <summary>Null if the variable does not have one value for each row, or for some group of rows.</summary>
    public RowValues? ValuesOf(Variable variable)
    {
        var dimensions = variable.Dimensions.ToList();
        var width = 1;
        if (variable.Type == NetCdfType.Char && dimensions is [.., var last] && !_places.ContainsKey(last.Name))
        {
            width = last.Length;
            dimensions.RemoveAt(dimensions.Count - 1);
        }

        Func<int, int> element = _ => 0;
        foreach (var dimension in dimensions)
        {
            if (PlacesAlong(dimension, isOnly: dimensions.Count == 1) is not { } inner)
            {
                return null;
            }

            var outer = element;
            element = row =>
                outer(row) is >= 0 and var before && inner(row) is >= 0 and var place ? (before * dimension.Length) + place : -1;
        }

        // A dimension that stands twice would have far more values than there are rows.
        return dimensions.Distinct().Count() == dimensions.Count ? new RowValues(variable, element, width) : null;
    }

    private static int[] Starts(Variable counts, Dimension samples)
    {
        Limits.Check(counts.Dimensions[0].Length, Limits.MaxProfilesPerFile, "profiles");
        var reader = new NumberReader(counts);
        var starts = new int[counts.Count + 1];
        for (var i = 0; i < counts.Count; i++)
        {
            var count = double.IsNaN(reader[i]) ? 0 : reader[i];
            if (count < 0 || starts[i] + count > samples.Length)
            {
                throw new InvalidDataException($"the counts in {counts.Name} do not fit the length of {samples.Name}, {samples.Length:N0}");
            }

            starts[i + 1] = starts[i] + (int)count;
        }

        return starts;
    }

    private static Dimension? Named(Dataset dataset, Variable variable, string attribute) =>
        variable.Attribute(attribute)?.Text is { } name ? dataset.Dimensions.FirstOrDefault(dimension => dimension.Name == name) : null;

    private Func<int, int>? PlacesAlong(Dimension dimension, bool isOnly)
    {
        if (_places.TryGetValue(dimension.Name, out var places))
        {
            return places;
        }

        if (dimension.Length == 1)
        {
            return _ => 0;
        }

        // OceanSITES gives the latitudes and the longitudes dimensions of their own.
        return isOnly && dimension.Length == _outermost?.Length ? _places[_outermost.Name] : null;
    }

    /// <summary>If the variable leads from a known dimension to a new one, adds that and returns each row's place along it.</summary>
    private Func<int, int>? FollowRagged(Variable variable, Dataset dataset)
    {
        if (variable is not { Type: not NetCdfType.Char, Dimensions: [var own] })
        {
            return null;
        }

        if (Named(dataset, variable, "instance_dimension") is { } instances
            && _places.TryGetValue(own.Name, out var along) && !_places.ContainsKey(instances.Name))
        {
            var indices = new NumberReader(variable);
            _places[instances.Name] = row =>
                along(row) is >= 0 and var place && indices[place] is >= 0 and var index && index < instances.Length ? (int)index : -1;
            return _places[instances.Name];
        }

        if (Named(dataset, variable, "sample_dimension") is not { } samples
            || !_places.TryGetValue(samples.Name, out var sampleOf) || _places.ContainsKey(own.Name))
        {
            return null;
        }

        Limits.Check(samples.Length, Limits.MaxLevelsPerFile, "levels");
        var starts = Starts(variable, samples);
        var owners = new int[samples.Length];
        Array.Fill(owners, -1);
        for (var i = 0; i < starts.Length - 1; i++)
        {
            owners.AsSpan(starts[i]..starts[i + 1]).Fill(i);
        }

        _places[own.Name] = row => sampleOf(row) is >= 0 and var sample ? owners[sample] : -1;
        AddSiblings(dataset, own, row => sampleOf(row) - starts[_places[own.Name](row)]);
        return _places[own.Name];
    }

    /// <summary>The World Ocean Database gives each parameter its own ragged array, which is empty for the casts that lack it.</summary>
    private void AddSiblings(Dataset dataset, Dimension instances, Func<int, int> levelOf)
    {
        var instanceOf = _places[instances.Name];
        var numeric = dataset.Variables.Where(variable => variable.Type != NetCdfType.Char);
        foreach (var counts in numeric.Where(variable => variable.Dimensions.SequenceEqual([instances])))
        {
            if (Named(dataset, counts, "sample_dimension") is not { } samples || _places.ContainsKey(samples.Name))
            {
                continue;
            }

            var starts = new Lazy<int[]>(() => Starts(counts, samples));
            _places[samples.Name] = row =>
            {
                var instance = instanceOf(row);
                var place = instance < 0 ? -1 : starts.Value[instance] + levelOf(row);
                return place < starts.Value[instance + 1] ? place : -1;
            };
        }
    }
}
