using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Cleaning;

/// <summary>
/// A NetCDF variable whose values wait in a temporary file, since the header that comes before them must say how many there are.
/// </summary>
internal sealed class SpooledVariable(string name, NetCdfType type, NetCdfAttribute[] attributes) : IDisposable
{
    private readonly FileStream _file = TemporaryFile.Create();
    private int _longestText = 1;

    private BinaryWriter Writer => field ??= new BinaryWriter(_file);

    public void Add(double number) => _file.Write(type.Encode(number));

    public void Add(string text)
    {
        Writer.Write(text);
        _longestText = Math.Max(_longestText, Encoding.UTF8.GetByteCount(text));
    }

    /// <summary>Adds integers, or the bits of single-precision numbers, and spoils the span.</summary>
    public void Add(Span<int> words)
    {
        BinaryPrimitives.ReverseEndianness(words, words);
        _file.Write(MemoryMarshal.AsBytes(words));
    }

    public StreamedVariable Declare(Dimension along) =>
        new(name, type, type == NetCdfType.Char ? [along, new($"{name}_strlen", _longestText)] : [along], attributes, CopyTo);

    public void Dispose() => _file.Dispose();

    private void CopyTo(Stream output)
    {
        var end = _file.Position;
        _file.Position = 0;
        if (type != NetCdfType.Char)
        {
            _file.CopyTo(output);
            return;
        }

        using var reader = new BinaryReader(_file, Encoding.UTF8, leaveOpen: true);
        var padded = new byte[_longestText];
        while (_file.Position < end)
        {
            Array.Clear(padded);
            Encoding.UTF8.GetBytes(reader.ReadString(), padded);
            output.Write(padded);
        }
    }
}
