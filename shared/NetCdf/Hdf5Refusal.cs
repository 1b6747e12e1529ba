using System.Diagnostics.CodeAnalysis;

namespace ArgoQc.NetCdf;

/// <summary>Why a NetCDF-4 file is refused, in our own words. Its type tells it from whatever PureHDF's parser runs into.</summary>
[SuppressMessage("Design", "CA1064", Justification = "Callers get an InvalidDataException in its place.")]
[SuppressMessage("Naming", "CA1710", Justification = "It never leaves the reader.")]
internal sealed class Hdf5Refusal(string cause) : Exception(cause)
{
    public static Hdf5Refusal Damaged(string cause) => new($"damaged NetCDF-4: {cause}");

    /// <param name="part">What is being read, such as a variable's name.</param>
    /// <exception cref="InvalidDataException">Reading failed for any cause.</exception>
    public static T Guarded<T>(string part, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
        {
            throw new InvalidDataException(Cause(part, error.GetBaseException()), error);
        }
    }

    /// <summary>PureHDF tells what it does not support only by its messages.</summary>
    private static string Cause(string part, Exception error)
    {
        bool Mentions(string words) => error.Message.Contains(words, StringComparison.OrdinalIgnoreCase);
        string Unsupported(string what) => $"unsupported NetCDF-4: {part} is {what}; nccopy -k cdf5 converts the file";

        return error switch
        {
            Hdf5Refusal => error.Message,
            _ when Mentions("byte order conversion") => Unsupported("stored big-endian"),
            _ when Mentions("could not find filter") => Unsupported("compressed by a method other than deflate"),
            _ => $"damaged or unsupported NetCDF-4: {part} cannot be read",
        };
    }
}
