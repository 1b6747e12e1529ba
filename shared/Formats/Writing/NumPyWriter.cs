using System.Runtime.InteropServices;
using System.Text;

namespace ArgoQc.Formats.Writing;

/// <summary>Streams a matrix of doubles, row by row, in version 1.0 of NumPy's .npy format.</summary>
public sealed class NumPyWriter
{
    // NumPy wants the values to start at a multiple of 64 bytes. This leaves room for any shape, which is known only at the end.
    private const int HeaderBytes = 128;

    private readonly Stream _output;
    private readonly int _columns;
    private long _rows;

    /// <param name="output">An empty stream that can seek.</param>
    public NumPyWriter(Stream output, int columns)
    {
        _output = output;
        _columns = columns;
        _output.Position = HeaderBytes;
    }

    private static ReadOnlySpan<byte> MagicAndVersion => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', 1, 0];

    public void WriteRow(ReadOnlySpan<double> values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, _columns);
        _output.Write(MemoryMarshal.AsBytes(values));
        _rows++;
    }

    public void WriteMissingRow() => WriteRow([.. Enumerable.Repeat(double.NaN, _columns)]);

    /// <summary>Writes the header. The stream stays open.</summary>
    public void Complete()
    {
        var type = BitConverter.IsLittleEndian ? "<f8" : ">f8";
        var description = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({_rows}, {_columns})}}";
        var length = HeaderBytes - MagicAndVersion.Length - sizeof(ushort);

        _output.Position = 0;
        using var header = new BinaryWriter(_output, Encoding.ASCII, leaveOpen: true);
        header.Write(MagicAndVersion);
        header.Write((ushort)length);
        header.Write(Encoding.ASCII.GetBytes(description.PadRight(length - 1) + "\n"));
    }
}
