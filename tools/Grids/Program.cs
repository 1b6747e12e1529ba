using ArgoQc.Geography;
using ArgoQc.Grids;

if (args is not [var sources, var output, .. var more] || more.Length > 1)
{
    Console.Error.WriteLine("Derives the global grids from Debian's ferret-datasets, and the modern atlas from a folder of sources:");
    Console.Error.WriteLine("  dotnet run --project tools/Grids -- /usr/share/ferret-vis/data shared/Geography [../shared/reference]");
    return 2;
}

var succeeded = Derive(LevitusAtlas.FileName, grid => LevitusGrid.Write(Open(sources, "levitus_climatology.cdf"), grid))
    && Derive(Bathymetry.FileName, grid => BathymetryGrid.Write(Open(sources, "etopo5.cdf"), grid));
if (succeeded && more is [var references])
{
    succeeded = Derive(
        Woa18Atlas.FileName, grid => Woa18Grid.Write(Open(references, "woa18_2deg.nc.gz"), Open(references, "ship_casts.nc.gz"), grid));
}

return succeeded ? 0 : 1;

static SourceFile Open(string folder, string name) => new(Path.Join(folder, name));

bool Derive(string gridName, Action<Stream> write)
{
    var target = Path.Join(output, gridName);
    try
    {
        using var grid = new MemoryStream();
        write(grid);
        File.WriteAllBytes(target, grid.ToArray());
        Console.WriteLine($"{target}: {new FileInfo(target).Length:N0} bytes");
        return true;
    }
    catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
    {
        Console.Error.WriteLine($"Cannot derive {target}: {error.Message}");
        return false;
    }
}
