using System.Runtime.CompilerServices;

namespace ArgoQc.NetCdf;

/// <summary>
/// An HDF5 file in memory. A damaged one can point in circles, so this ends a parser that reads for ever or recurses without end.
/// </summary>
internal sealed class Hdf5Stream(byte[] content) : MemoryStream(content, writable: false)
{
    private readonly byte[] _content = content;

    // The parser goes over the headers once more for each dimension.
    private long _readsLeft = 20_000_000 + (20L * content.Length);

    public override int Read(Span<byte> buffer)
    {
        Spend();
        var rest = _content.AsSpan((int)Math.Min(Position, Length));
        var count = Math.Min(buffer.Length, rest.Length);
        rest[..count].CopyTo(buffer);
        Position += count;
        if (count == 0 && !buffer.IsEmpty)
        {
            throw Hdf5Refusal.Damaged("it points beyond its end");
        }

        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int ReadByte()
    {
        Spend();
        return base.ReadByte();
    }

    private void Spend()
    {
        _readsLeft--;
        if (_readsLeft < 0 || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw Hdf5Refusal.Damaged("its structure runs in a circle");
        }
    }
}
