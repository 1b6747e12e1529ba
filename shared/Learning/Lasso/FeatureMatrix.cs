using System.Buffers;
using System.Runtime.InteropServices;
using ArgoQc.Learning.Algebra;
using Microsoft.Win32.SafeHandles;

namespace ArgoQc.Learning.Lasso;

/// <summary>Writes one row's features. It is called from many threads at once.</summary>
public delegate void RowWriter(int row, Span<float> features);

/// <summary>
/// Features in single precision, computed once, in blocks of rows stored column by column. Blocks beyond the memory budget go
/// to a scratch file. One fit at a time may use a matrix.
/// </summary>
public sealed class FeatureMatrix : IDisposable
{
    public const int BlockRows = 512;

    // A cache line of each column, so that threads never share one.
    private const int RowsAtOnce = 16;
    private const long LargestBudget = 6_600_000_000;

    private readonly List<AlignedBuffer<float>> _held = [];
    private AlignedBuffer<float>? _window;
    private SafeFileHandle? _scratch;

    private FeatureMatrix(int rows, int columns)
    {
        Rows = rows;
        Columns = columns;
    }

    /// <summary>Keeps a process under 8 GB, and under half of a smaller machine.</summary>
    public static long DefaultBudget => Math.Min(LargestBudget, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes * 2 / 5);

    public int Rows { get; }

    public int Columns { get; }

    public int Blocks => (Rows + BlockRows - 1) / BlockRows;

    private long BlockBytes => (long)BlockRows * Columns * sizeof(float);

    /// <param name="budget">The most bytes to hold in memory.</param>
    /// <param name="onRows">Hears how many rows are done.</param>
    /// <exception cref="IOException">The scratch file cannot be written.</exception>
    public static FeatureMatrix Compute(
        int rows, int columns, RowWriter writeRow, long? budget = null, Action<int>? onRows = null,
        CancellationToken cancellation = default)
    {
        var matrix = new FeatureMatrix(rows, columns);
        try
        {
            for (var block = 0; block < matrix.Blocks; block++)
            {
                var fitsBudget = (block + 1) * matrix.BlockBytes <= (budget ?? DefaultBudget);
                matrix.Add(block, writeRow, hold: fitsBudget, cancellation);
                onRows?.Invoke(Math.Min(rows, (block + 1) * BlockRows));
            }

            return matrix;
        }
        catch
        {
            matrix.Dispose();
            throw;
        }
    }

    /// <summary>The first columns of a block, valid until the next call. Rows past the last are zero.</summary>
    public FeatureBlock Read(int block, int columns)
    {
        if (block < _held.Count)
        {
            return new FeatureBlock(_held[block]);
        }

        ObjectDisposedException.ThrowIf(_window is null || _scratch is null, this);
        var bytes = MemoryMarshal.AsBytes(_window.Span[..(columns * BlockRows)]);
        for (var offset = (block - _held.Count) * BlockBytes; !bytes.IsEmpty;)
        {
            var read = RandomAccess.Read(_scratch, bytes, offset);
            if (read == 0)
            {
                throw new EndOfStreamException("The scratch file is cut off.");
            }

            bytes = bytes[read..];
            offset += read;
        }

        return new FeatureBlock(_window);
    }

    public void Dispose()
    {
        _held.ForEach(block => block.Dispose());
        _window?.Dispose();
        _scratch?.Dispose();
    }

    private static SafeFileHandle OpenScratch()
    {
        var path = Path.Combine(Path.GetTempPath(), $"features-{Guid.NewGuid():N}.tmp");
        var onWindows = OperatingSystem.IsWindows();
        var file =
            File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, onWindows ? FileOptions.DeleteOnClose : 0);
        if (!onWindows)
        {
            // The open file lives on without a name, so not even a kill leaves it behind.
            File.Delete(path);
        }

        return file;
    }

    private void Add(int block, RowWriter writeRow, bool hold, CancellationToken cancellation)
    {
        AlignedBuffer<float> buffer;
        if (hold)
        {
            buffer = new AlignedBuffer<float>(BlockRows * Columns);
            _held.Add(buffer);
        }
        else
        {
            _window ??= new AlignedBuffer<float>(BlockRows * Columns);
            buffer = _window;
        }

        Cores.ForRanges(
            BlockRows, RowsAtOnce, (start, _) => Fill(buffer.Span[start..], (block * BlockRows) + start, writeRow), cancellation);
        if (!hold)
        {
            _scratch ??= OpenScratch();
            RandomAccess.Write(_scratch, MemoryMarshal.AsBytes(buffer.Span), (block - _held.Count) * BlockBytes);
        }
    }

    private void Fill(Span<float> target, int firstRow, RowWriter writeRow)
    {
        var columns = Columns;
        var rows = ArrayPool<float>.Shared.Rent(RowsAtOnce * columns);
        for (var i = 0; i < RowsAtOnce; i++)
        {
            var row = rows.AsSpan(i * columns, columns);
            if (firstRow + i < Rows)
            {
                writeRow(firstRow + i, row);
            }
            else
            {
                row.Clear();
            }
        }

        for (var column = 0; column < columns; column++)
        {
            var line = target.Slice(column * BlockRows, RowsAtOnce);
            for (var i = 0; i < line.Length; i++)
            {
                line[i] = rows[(i * columns) + column];
            }
        }

        ArrayPool<float>.Shared.Return(rows);
    }
}

public readonly struct FeatureBlock(AlignedBuffer<float> values)
{
    public ReadOnlySpan<float> this[int column] => values.Span.Slice(column * FeatureMatrix.BlockRows, FeatureMatrix.BlockRows);
}
