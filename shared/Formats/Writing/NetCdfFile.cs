using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Writing;

/// <summary>An input that is to be copied as NetCDF.</summary>
/// <param name="Classic">Null for NetCDF-4, whose copy is classic NetCDF.</param>
internal sealed record NetCdfFile(byte[] Content, Dataset Dataset, ClassicFile? Classic)
{
    /// <summary>Null if the content is not NetCDF.</summary>
    public static NetCdfFile? Open(byte[] content)
    {
        if (ClassicFile.Matches(content))
        {
            var classic = ClassicReader.Read(content);
            return new NetCdfFile(content, classic.Dataset, classic);
        }

        return Hdf5Reader.Matches(content) ? new NetCdfFile(content, Hdf5Reader.Read(content), Classic: null) : null;
    }
}
