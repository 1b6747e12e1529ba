using System.Numerics;
using System.Runtime.CompilerServices;

namespace ArgoQc.Argo.Seawater;

/// <summary>Four vectors as one. Each step of Horner's rule waits for the one before, so four side by side cost little more.</summary>
internal readonly record struct Lanes(Vector<double> A, Vector<double> B, Vector<double> C, Vector<double> D)
{
    public static int Count => 4 * Vector<double>.Count;

    public bool IsZero => (A | B | C | D) == Vector<double>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Of(double value)
    {
        var vector = new Vector<double>(value);
        return new Lanes(vector, vector, vector, vector);
    }

    /// <summary>The first values; lanes that are left over hold 0.</summary>
    public static Lanes Load(ReadOnlySpan<float> values)
    {
        if (values.Length < Count)
        {
            Span<float> padded = stackalloc float[Count];
            values.CopyTo(padded);
            return Load(padded);
        }

        Vector.Widen(new Vector<float>(values), out var a, out var b);
        Vector.Widen(new Vector<float>(values[Vector<float>.Count..]), out var c, out var d);
        return new Lanes(a, b, c, d);
    }

    /// <summary>As many lanes as there is room for.</summary>
    public void Store(Span<float> target)
    {
        if (target.Length < Count)
        {
            Span<float> padded = stackalloc float[Count];
            Store(padded);
            padded[..target.Length].CopyTo(target);
            return;
        }

        Vector.Narrow(A, B).CopyTo(target);
        Vector.Narrow(C, D).CopyTo(target[Vector<float>.Count..]);
    }

    /// <summary>It does not fuse the two steps, so every machine gets the same bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes MultiplyAdd(in Lanes factor, in Lanes addend) =>
        new((A * factor.A) + addend.A, (B * factor.B) + addend.B, (C * factor.C) + addend.C, (D * factor.D) + addend.D);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Times(double factor) => new(A * factor, B * factor, C * factor, D * factor);
}
