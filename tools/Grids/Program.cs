using ArgoQc.Geography;
using ArgoQc.Grids;

if (args is not [var sources, var output])
{
    Console.Error.WriteLine("Derives the global grids from Debian's ferret-datasets:");
    Console.Error.WriteLine("  dotnet run --project tools/Grids -- /usr/share/ferret-vis/data shared/Geography");
    return 2;
}

var succeeded = Derive("levitus_climatology.cdf", AtlasCell.FileName, AtlasGrid.Write)
    && Derive("etopo5.cdf", Bathymetry.FileName, BathymetryGrid.Write);
return succeeded ? 0 : 1;

bool Derive(string sourceName, string gridName, Action<SourceFile, Stream> write)
{
    var source = Path.Join(sources, sourceName);
    var target = Path.Join(output, gridName);
    try
    {
        using var grid = new MemoryStream();
        write(new SourceFile(source), grid);
        File.WriteAllBytes(target, grid.ToArray());
        Console.WriteLine($"{target}: {new FileInfo(target).Length:N0} bytes");
        return true;
    }
    catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
    {
        Console.Error.WriteLine($"Cannot derive {target} from {source}: {error.Message}");
        return false;
    }
}
