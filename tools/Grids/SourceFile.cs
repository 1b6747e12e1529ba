using System.IO.Compression;
using ArgoQc.NetCdf;

namespace ArgoQc.Grids;

/// <summary>A classic NetCDF file, gzipped or not, whose layout is known, and checked.</summary>
internal sealed class SourceFile(string path)
{
    private readonly Dataset _dataset = ClassicReader.Read(Content(path)).Dataset;

    /// <exception cref="InvalidDataException">The variable is absent or has another shape.</exception>
    public NumberReader Numbers(string name, params int[] shape)
    {
        var variable = Variable(name);
        if (!variable.Dimensions.Select(dimension => dimension.Length).SequenceEqual(shape))
        {
            throw new InvalidDataException($"in {path}, {name} is not {string.Join(" by ", shape)}");
        }

        return new NumberReader(variable);
    }

    public double[] Values(string name, params int[] shape)
    {
        var numbers = Numbers(name, shape);
        return [.. Enumerable.Range(0, shape.Aggregate((product, length) => product * length)).Select(index => numbers[index])];
    }

    /// <exception cref="InvalidDataException">The variable is absent.</exception>
    public int Length(string name) => Variable(name).Dimensions[0].Length;

    private static byte[] Content(string path)
    {
        if (!path.EndsWith(".gz", StringComparison.Ordinal))
        {
            return File.ReadAllBytes(path);
        }

        using var packed = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        using var content = new MemoryStream();
        packed.CopyTo(content);
        return content.ToArray();
    }

    private Variable Variable(string name) => _dataset[name] ?? throw new InvalidDataException($"{path} has no variable {name}");
}
