using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ArgoQc.Signatures.Tuned;

/// <summary>
/// A signature of low order that grows at its front by steps along one axis. Such a step changes only the words that start with
/// its letter, and those lie together. Fed a path from its end, it holds the suffix signatures; fed from its start, it holds the
/// prefix signatures with each word written backwards.
/// </summary>
internal sealed unsafe class AxisWalk
{
    private readonly AlignedBuffer _state = new();
    private readonly int _order;
    private readonly int _letters;
    private readonly int _length;

    public AxisWalk(SignatureShape shape)
    {
        _order = shape.Order;
        _letters = shape.Channels;
        _length = shape.Length;
        IncrementCount = shape.Start(shape.Order);
        _state.Reserve(_length);
    }

    /// <summary>The words that one step changes: its letter before each word that is shorter than the order.</summary>
    public int IncrementCount { get; }

    public double* Terms => _state.Start;

    public void Reset()
    {
        new Span<double>(Terms, _length).Clear();
        Terms[0] = 1;
    }

    /// <param name="increments">Receives, at the index of each word w, what the term of the letter and w gains.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(int letter, double step, double* increments)
    {
        var terms = Terms;
        nint letters = _letters;

        // The word c…cw, with r letters c, gains step^r / r! times the term of w.
        Scale(terms, step, increments, IncrementCount);
        var power = step;
        nint run = 0;
        for (var repeats = 2; repeats <= _order; repeats++)
        {
            power *= step / repeats;
            run = (run * letters) + letter + 1;
            nint from = 0;
            nint to = run;
            nint count = 1;
            for (var length = repeats; length <= _order; length++, from += count, to = (to * letters) + 1, count *= letters)
            {
                AddScaled(terms + from, power, increments + to, count);
            }
        }

        for (nint from = 0, to = letter + 1, count = 1; from < IncrementCount; from += count, to = (to * letters) + 1, count *= letters)
        {
            AddScaled(increments + from, 1, terms + to, count);
        }
    }

    // These runs are too short for the calls and checks of TensorPrimitives.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scale(double* source, double factor, double* destination, nint count)
    {
        nint i = 0;
        for (; Vector256.IsHardwareAccelerated && i + 4 <= count; i += 4)
        {
            (Vector256.Load(source + i) * factor).Store(destination + i);
        }

        for (; i < count; i++)
        {
            destination[i] = source[i] * factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(double* source, double factor, double* destination, nint count)
    {
        nint i = 0;
        for (; Vector256.IsHardwareAccelerated && i + 4 <= count; i += 4)
        {
            (Vector256.Load(destination + i) + (Vector256.Load(source + i) * factor)).Store(destination + i);
        }

        for (; i < count; i++)
        {
            destination[i] += source[i] * factor;
        }
    }
}
