using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ArgoQc.Signatures.Tuned;

/// <summary>
/// The lead-lag signature as a matrix product. Cut a word between two different letters into head and tail. Its term is the sum,
/// over the moves from point to point, of what the head's term gains in that move times the tail's term on the rest of the path.
/// README.md here derives this.
/// </summary>
internal sealed unsafe class CutProduct
{
    // The moves in one pass of a tile: their share of the tails then stays in the first-level cache.
    private const int BlockMoves = 128;

    private readonly SignatureShape _shape;
    private readonly VectorWidth _width;
    private readonly int _letters;
    private readonly int _tailLength;
    private readonly int _tailStart;
    private readonly int _tailCount;
    private readonly int _rowsPerLetter;
    private readonly AxisWalk _tailWalk;
    private readonly AxisWalk _headWalk;
    private readonly RepeatedLetters _repeated;
    private readonly AlignedBuffer _tails = new();
    private readonly AlignedBuffer _gains = new();
    private readonly AlignedBuffer _unused = new();
    private readonly AlignedBuffer _rowPointers = new();

    // Where the words of each head start among the terms; -1 for the rows that only fill up a tile.
    private readonly int[] _rowStarts;

    public CutProduct(SignatureShape shape, VectorWidth width)
    {
        _shape = shape;
        _width = width;
        _letters = shape.Channels;

        // A tile may spill into the tails that start with the head's last letter, so there must be a tile's width of those.
        _tailLength = (shape.Order + 1) / 2;
        while (_tailLength < shape.Order && shape.Count(_tailLength - 1) < Tile.MaxColumns)
        {
            _tailLength++;
        }

        _tailStart = shape.Start(_tailLength);
        _tailCount = shape.Count(_tailLength);
        _tailWalk = new AxisWalk(new SignatureShape(_letters, _tailLength));
        _headWalk = new AxisWalk(new SignatureShape(_letters, shape.Order - _tailLength));
        _repeated = new RepeatedLetters(shape, _tailLength);
        _rowsPerLetter = (_headWalk.IncrementCount + Tile.Rows - 1) / Tile.Rows * Tile.Rows;
        _rowStarts = new int[_letters * _rowsPerLetter];
        for (var row = 0; row < _rowStarts.Length; row++)
        {
            var (letter, before) = Math.DivRem(row, _rowsPerLetter);
            _rowStarts[row] = before < _headWalk.IncrementCount
                ? ((((shape.IndexOfReverse(before) * _letters) + letter + 1) * _tailCount) + _tailStart)
                : -1;
        }

        _gains.Reserve((long)BlockMoves * _rowStarts.Length);
        _unused.Reserve(_tailCount);
        _rowPointers.Reserve(_rowStarts.Length);
    }

    /// <param name="moves">One less than the number of points, and at least 1.</param>
    public void Compute(double* points, int moves, double* terms)
    {
        var hasHeads = _tailLength < _shape.Order;
        WalkTails(points, moves, keep: hasHeads);
        new Span<double>(_tailWalk.Terms, _tailStart + _tailCount).CopyTo(new Span<double>(terms, _shape.Length));
        if (!hasHeads)
        {
            return;
        }

        var rows = (double**)_rowPointers.Start;
        for (var row = 0; row < _rowStarts.Length; row++)
        {
            rows[row] = _rowStarts[row] < 0 ? _unused.Start : terms + _rowStarts[row];
        }

        _headWalk.Reset();
        var blocks = (moves + BlockMoves - 1) / BlockMoves;
        for (int first = 0, size = (moves + blocks - 1) / blocks; first < moves; first += size)
        {
            var count = Math.Min(size, moves - first);
            WalkHeads(points + (first * (_letters / 2)), count);
            switch (_width)
            {
                case VectorWidth.Bits512:
                    Multiply<Lanes512, Vector512<double>>(first, count, rows);
                    break;
                case VectorWidth.Bits256:
                    Multiply<Lanes256, Vector256<double>>(first, count, rows);
                    break;
                default:
                    Multiply<Lanes128, Vector128<double>>(first, count, rows);
                    break;
            }
        }

        _repeated.Complete(terms);
        GC.KeepAlive(this);
    }

    /// <summary>Row i of the tails gets their terms on the path from point i to the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WalkTails(double* points, int moves, bool keep)
    {
        var channels = _letters / 2;
        var tails = _tails.Reserve(keep ? (moves + 1L) * _tailCount : 0);
        _tailWalk.Reset();
        for (nint move = moves; move >= 0; move--)
        {
            var from = points + (move * channels);
            for (var letter = _letters - 1; letter >= 0 && move < moves; letter--)
            {
                var channel = letter < channels ? letter : letter - channels;
                _tailWalk.Step(letter, from[channels + channel] - from[channel], _unused.Start);
            }

            if (keep)
            {
                new Span<double>(_tailWalk.Terms + _tailStart, _tailCount)
                    .CopyTo(new Span<double>(tails + (move * _tailCount), _tailCount));
            }
        }
    }

    /// <summary>Row i of the gains gets what each head's term gains in move i of this block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WalkHeads(double* points, int moves)
    {
        var channels = _letters / 2;
        var gains = _gains.Start;
        for (var move = 0; move < moves; move++, points += channels)
        {
            for (var letter = 0; letter < _letters; letter++, gains += _rowsPerLetter)
            {
                var channel = letter < channels ? letter : letter - channels;
                _headWalk.Step(letter, points[channels + channel] - points[channel], gains);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply<TLanes, TVector>(int firstMove, int moves, double** rows)
        where TLanes : struct, ILanes<TVector>
        where TVector : struct
    {
        int columns = Tile.Vectors * TLanes.Count;
        int perLetter = _tailCount / _letters;
        var tails = _tails.Start + ((nint)firstMove * _tailCount);
        for (var offset = 0; offset < _tailCount - perLetter; offset += columns)
        {
            // A tail whose first letter moves before the head's last can begin only in the next move.
            for (var letter = (offset / perLetter) + 1; letter < _letters; letter++)
            {
                MultiplyPanel<TLanes, TVector>(letter, tails + _tailCount, offset, moves, rows, accumulate: firstMove > 0);
            }

            // The other tails can begin in the same move. Their panels are counted from the right, so that none sticks out.
            for (var letter = _letters - 2 - (offset / perLetter); letter >= 0; letter--)
            {
                MultiplyPanel<TLanes, TVector>(letter, tails, _tailCount - columns - offset, moves, rows, accumulate: firstMove > 0);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MultiplyPanel<TLanes, TVector>(int letter, double* tails, int column, int moves, double** rows, bool accumulate)
        where TLanes : struct, ILanes<TVector>
        where TVector : struct
    {
        for (var row = letter * _rowsPerLetter; row < (letter + 1) * _rowsPerLetter; row += Tile.Rows)
        {
            Tile.Multiply<TLanes, TVector>(
                _gains.Start + row, _rowStarts.Length, tails + column, _tailCount, moves, rows + row, column, accumulate);
        }
    }
}
