using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ArgoQc.Learning.Algebra;

/// <summary>
/// The twelve dot products of four vectors with three, from seven loads a step. One dot product at a time needs 24, and is
/// bound by memory. Twelve sums and their operands fill the sixteen registers of AVX2.
/// </summary>
internal static unsafe class DotTile
{
    public const int Left = 4;
    public const int Right = 3;

    /// <summary>The length of the vectors must be a multiple of this.</summary>
    public const int Step = 8;

    private interface ILanes<T>
    {
        static abstract T MultiplyAdd(T left, T right, T sum);

        static abstract double Sum(T lanes);
    }

    /// <summary>Sets products[3 i + j] to left[i] · right[j]. Each side's vectors lie <paramref name="stride"/> apart.</summary>
    public static void Multiply(double* left, double* right, int stride, int length, Span<double> products)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Multiply<Vector512<double>, WideLanes>(left, right, stride, length, products);
        }
        else
        {
            Multiply<Vector<double>, NativeLanes>(left, right, stride, length, products);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply<T, TLanes>(double* left, double* right, nint stride, int length, Span<double> products)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        T s00 = default, s01 = default, s02 = default, s10 = default, s11 = default, s12 = default;
        T s20 = default, s21 = default, s22 = default, s30 = default, s31 = default, s32 = default;
        var twice = 2 * stride;
        var thrice = 3 * stride;
        var lanes = sizeof(T) / sizeof(double);
        for (var end = left + length; left < end; left += lanes, right += lanes)
        {
            T r0 = *(T*)right, r1 = *(T*)(right + stride), r2 = *(T*)(right + twice);
            var l = *(T*)left;
            s00 = TLanes.MultiplyAdd(l, r0, s00);
            s01 = TLanes.MultiplyAdd(l, r1, s01);
            s02 = TLanes.MultiplyAdd(l, r2, s02);
            l = *(T*)(left + stride);
            s10 = TLanes.MultiplyAdd(l, r0, s10);
            s11 = TLanes.MultiplyAdd(l, r1, s11);
            s12 = TLanes.MultiplyAdd(l, r2, s12);
            l = *(T*)(left + twice);
            s20 = TLanes.MultiplyAdd(l, r0, s20);
            s21 = TLanes.MultiplyAdd(l, r1, s21);
            s22 = TLanes.MultiplyAdd(l, r2, s22);
            l = *(T*)(left + thrice);
            s30 = TLanes.MultiplyAdd(l, r0, s30);
            s31 = TLanes.MultiplyAdd(l, r1, s31);
            s32 = TLanes.MultiplyAdd(l, r2, s32);
        }

        products[0] = TLanes.Sum(s00);
        products[1] = TLanes.Sum(s01);
        products[2] = TLanes.Sum(s02);
        products[3] = TLanes.Sum(s10);
        products[4] = TLanes.Sum(s11);
        products[5] = TLanes.Sum(s12);
        products[6] = TLanes.Sum(s20);
        products[7] = TLanes.Sum(s21);
        products[8] = TLanes.Sum(s22);
        products[9] = TLanes.Sum(s30);
        products[10] = TLanes.Sum(s31);
        products[11] = TLanes.Sum(s32);
    }

    private readonly struct WideLanes : ILanes<Vector512<double>>
    {
        public static Vector512<double> MultiplyAdd(Vector512<double> left, Vector512<double> right, Vector512<double> sum) =>
            Vector512.MultiplyAddEstimate(left, right, sum);

        public static double Sum(Vector512<double> lanes) => Vector256.Sum(lanes.GetLower() + lanes.GetUpper());
    }

    private readonly struct NativeLanes : ILanes<Vector<double>>
    {
        public static Vector<double> MultiplyAdd(Vector<double> left, Vector<double> right, Vector<double> sum) =>
            Vector.MultiplyAddEstimate(left, right, sum);

        public static double Sum(Vector<double> lanes) => Vector.Sum(lanes);
    }
}
