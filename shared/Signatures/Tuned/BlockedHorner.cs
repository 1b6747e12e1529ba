using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ArgoQc.Signatures.Tuned;

/// <summary>
/// Horner's scheme for steps in any direction, put before the path one at a time. The two highest orders hold nearly all the
/// terms, so they take a whole block of steps in one pass through registers. README.md here derives this.
/// </summary>
internal sealed unsafe class BlockedHorner
{
    public const int LowestOrder = 2;

    // A block's two matrices and the highest orders together fit a second-level cache of 1 MB.
    private const int BlockSteps = 24;

    private readonly SignatureShape _shape;
    private readonly VectorWidth _width;
    private readonly int _letters;
    private readonly int _paddedLetters;
    private readonly int _columns;
    private readonly int _stride;
    private readonly AlignedBuffer _steps = new();
    private readonly AlignedBuffer _lower = new();
    private readonly AlignedBuffer _factors = new();
    private readonly AlignedBuffer _highest = new();
    private readonly AlignedBuffer _chain = new();

    public BlockedHorner(SignatureShape shape, VectorWidth width)
    {
        _shape = shape;
        _width = width;
        _letters = shape.Channels;
        _columns = shape.Count(shape.Order - 2);
        _paddedLetters = RoundUp(_letters, HornerTile.Letters);
        _stride = RoundUp(_columns, HornerTile.MaxColumns);
        _steps.Reserve((long)BlockSteps * _paddedLetters);
        _lower.Reserve(shape.Start(shape.Order - 1));
        _factors.Reserve(2L * BlockSteps * _stride);
        _highest.Reserve(HighestRows * _stride);
        _chain.Reserve(2L * _stride);
    }

    /// <summary>A row for each first letter of the second highest order, then one for each first two letters of the highest.</summary>
    private long HighestRows => (1L + _paddedLetters) * _letters;

    public void Compute(ReadOnlySpan<double> points, int steps, Span<double> terms)
    {
        var lower = new Span<double>(_lower.Start, _shape.Start(_shape.Order - 1));
        lower.Clear();
        lower[0] = 1;
        NativeMemory.Clear(_highest.Start, (nuint)(HighestRows * _stride * sizeof(double)));
        for (var end = steps; end > 0; end -= BlockSteps)
        {
            var block = points[(Math.Max(0, end - BlockSteps) * _letters)..((end + 1) * _letters)];
            switch (_width)
            {
                case VectorWidth.Bits512:
                    Prepend<Lanes512, Vector512<double>>(block);
                    break;
                case VectorWidth.Bits256:
                    Prepend<Lanes256, Vector256<double>>(block);
                    break;
                default:
                    Prepend<Lanes128, Vector128<double>>(block);
                    break;
            }
        }

        lower.CopyTo(terms);
        for (var row = 0; row < _letters + (_letters * _letters); row++)
        {
            new Span<double>(_highest.Start + ((nint)row * _stride), _columns).CopyTo(terms[(lower.Length + (row * _columns))..]);
        }

        GC.KeepAlive(this);
    }

    private static int RoundUp(int count, int unit) => (count + unit - 1) / unit * unit;

    /// <summary>destination = known + factor × step ⊗ shorter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Extend<TLanes, TVector>(
        double* destination, double* known, double factor, double* step, nint letters, double* shorter, nint count)
        where TLanes : struct, ILanes<TVector>
        where TVector : struct
    {
        for (nint letter = 0; letter < letters; letter++, destination += count, known += count)
        {
            var scale = factor * step[letter];
            nint i = 0;
            for (var scales = TLanes.Broadcast(scale); i + TLanes.Count <= count; i += TLanes.Count)
            {
                TLanes.Store(TLanes.MultiplyAdd(scales, TLanes.Load(shorter + i), TLanes.Load(known + i)), destination + i);
            }

            for (; i < count; i++)
            {
                destination[i] = known[i] + (scale * shorter[i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prepend<TLanes, TVector>(ReadOnlySpan<double> points)
        where TLanes : struct, ILanes<TVector>
        where TVector : struct
    {
        var steps = (points.Length / _letters) - 1;
        var order = _shape.Order;
        for (var i = 0; i < steps; i++)
        {
            var step = _steps.Start + (i * _paddedLetters);
            var from = points[((steps - 1 - i) * _letters)..];
            for (var letter = 0; letter < _letters; letter++)
            {
                step[letter] = from[_letters + letter] - from[letter];
            }

            // Highest first, since each order needs the lower ones as they were before the step.
            Chain<TLanes, TVector>(step, order, order - 2, _factors.Start + (2 * (nint)i * _stride));
            Chain<TLanes, TVector>(step, order - 1, order - 2, _factors.Start + (((2 * (nint)i) + 1) * _stride));
            for (var lower = order - 2; lower >= 1; lower--)
            {
                Chain<TLanes, TVector>(step, lower, lower, _lower.Start + _shape.Start(lower));
            }
        }

        for (var column = 0; column < _columns; column += HornerTile.Vectors * TLanes.Count)
        {
            for (nint second = 0; second < _letters; second++)
            {
                for (nint first = 0; first < _letters; first += HornerTile.Letters)
                {
                    HornerTile.Prepend<TLanes, TVector>(
                        _steps.Start + first, second - first, _paddedLetters, steps, _factors.Start + column, _stride,
                        _highest.Start + (second * _stride) + column,
                        _highest.Start + ((((1 + first) * _letters) + second) * _stride) + column,
                        (nint)_letters * _stride, isLast: first + HornerTile.Letters >= _letters);
                }
            }
        }
    }

    /// <summary>Horner's h(length) on the way to an order: h(0) = 1, and h(k) = terms(k) + step ⊗ h(k − 1) / (order − k + 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Chain<TLanes, TVector>(double* step, int order, int length, double* result)
        where TLanes : struct, ILanes<TVector>
        where TVector : struct
    {
        var shorter = length == 0 ? result : _chain.Start;
        var known = _lower.Start + 1;
        shorter[0] = 1;
        for (nint k = 1, count = 1; k <= length; k++, count *= _letters, known += count)
        {
            var next = k == length ? result : _chain.Start + ((k & 1) * _stride);
            Extend<TLanes, TVector>(next, known, 1.0 / (order - k + 1), step, _letters, shorter, count);
            shorter = next;
        }
    }
}
