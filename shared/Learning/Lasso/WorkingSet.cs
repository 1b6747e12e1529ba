using ArgoQc.Learning.Algebra;

namespace ArgoQc.Learning.Lasso;

/// <summary>A few columns of a problem with their Gram matrix, ZᵀZ / M. A column keeps its slot for as long as it stays.</summary>
internal sealed class WorkingSet(LassoProblem problem)
{
    public const int Vacant = -1;

    // An odd number of cache lines, so that packed columns do not compete for one set of the cache.
    private const int Stride = FeatureMatrix.BlockRows + 8;

    // So many packed columns stay in the second-level cache while all the others stream past them.
    private const int NewAtOnce = 192;
    private const int SlotsAtOnce = 32;

    private readonly List<int> _columns = [];
    private readonly List<double[]> _gram = [];

    /// <summary>The column in each slot, or <see cref="Vacant"/>.</summary>
    public IReadOnlyList<int> Columns => _columns;

    /// <summary>A slot's row of the Gram matrix; entries of vacant slots mean nothing.</summary>
    public ReadOnlySpan<double> this[int slot] => _gram[slot].AsSpan(0, _columns.Count);

    public void Vacate(int slot) => _columns[slot] = Vacant;

    public void Add(IEnumerable<int> newColumns, CancellationToken cancellation)
    {
        foreach (var batch in newColumns.Chunk(NewAtOnce))
        {
            Multiply([.. batch.Select(Seat)], cancellation);
        }
    }

    private int Seat(int column)
    {
        var slot = _columns.IndexOf(Vacant);
        if (slot >= 0)
        {
            _columns[slot] = column;
            return slot;
        }

        var capacity = _gram is [var first, ..] ? first.Length : 0;
        if (_columns.Count == capacity)
        {
            capacity += Math.Max(NewAtOnce, capacity / 2);
            for (var i = 0; i < _gram.Count; i++)
            {
                var row = _gram[i];
                Array.Resize(ref row, capacity);
                _gram[i] = row;
            }
        }

        _columns.Add(column);
        _gram.Add(new double[capacity]);
        return _columns.Count - 1;
    }

    private void Multiply(int[] newSlots, CancellationToken cancellation)
    {
        int[] slots = [.. Enumerable.Range(0, _columns.Count).Where(slot => _columns[slot] != Vacant)];
        var width = RoundUp(newSlots.Length, DotTile.Right);
        var products = new double[RoundUp(slots.Length, DotTile.Left) * width];
        using var packed = new AlignedBuffer<double>(width * Stride);
        foreach (var (block, rows) in problem.Blocks(_columns.Max() + 1))
        {
            Pack(block, rows, newSlots, packed.Span);
            Cores.ForRanges(
                slots.Length,
                SlotsAtOnce,
                (start, end) => Accumulate(block, rows, slots.AsSpan(start..end), packed, products.AsSpan(start * width), width),
                cancellation);
        }

        for (var i = 0; i < slots.Length; i++)
        {
            for (var j = 0; j < newSlots.Length; j++)
            {
                var product = products[(i * width) + j] / problem.Rows;
                _gram[slots[i]][newSlots[j]] = product;
                _gram[newSlots[j]][slots[i]] = product;
            }
        }
    }

    private unsafe void Accumulate(
        FeatureBlock block, int[] rows, ReadOnlySpan<int> slots, AlignedBuffer<double> packed, Span<double> products, int width)
    {
        using var left = new AlignedBuffer<double>(DotTile.Left * Stride);
        Span<double> tile = stackalloc double[DotTile.Left * DotTile.Right];
        for (var i = 0; i < slots.Length; i += DotTile.Left)
        {
            Pack(block, rows, slots[i..Math.Min(slots.Length, i + DotTile.Left)], left.Span);
            for (var j = 0; j < width; j += DotTile.Right)
            {
                DotTile.Multiply(left.Pointer, packed.Pointer + (j * Stride), Stride, RoundUp(rows.Length, DotTile.Step), tile);
                for (var k = 0; k < DotTile.Left; k++)
                {
                    var sums = products.Slice(((i + k) * width) + j, DotTile.Right);
                    sums[0] += tile[DotTile.Right * k];
                    sums[1] += tile[(DotTile.Right * k) + 1];
                    sums[2] += tile[(DotTile.Right * k) + 2];
                }
            }
        }
    }

    private void Pack(FeatureBlock block, int[] rows, ReadOnlySpan<int> slots, Span<double> target)
    {
        for (var i = 0; i < slots.Length; i++)
        {
            problem.Scales.Standardise(block, _columns[slots[i]], rows, target.Slice(i * Stride, RoundUp(rows.Length, DotTile.Step)));
        }

        target[(slots.Length * Stride)..].Clear();
    }

    private static int RoundUp(int count, int step) => (count + step - 1) / step * step;
}
