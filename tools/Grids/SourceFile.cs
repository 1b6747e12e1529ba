using ArgoQc.NetCdf;

namespace ArgoQc.Grids;

/// <summary>A classic NetCDF file whose layout is known, and checked.</summary>
internal sealed class SourceFile(string path)
{
    private readonly Dataset _dataset = ClassicReader.Read(File.ReadAllBytes(path)).Dataset;

    /// <exception cref="InvalidDataException">The variable is absent or has another shape.</exception>
    public NumberReader Numbers(string name, params int[] shape)
    {
        var variable = _dataset[name] ?? throw new InvalidDataException($"it has no variable {name}");
        if (!variable.Dimensions.Select(dimension => dimension.Length).SequenceEqual(shape))
        {
            throw new InvalidDataException($"{name} is not {string.Join(" by ", shape)}");
        }

        return new NumberReader(variable);
    }
}
