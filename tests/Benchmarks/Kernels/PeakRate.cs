using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ArgoQc.Signatures;
using ArgoQc.Signatures.Tuned;

namespace ArgoQc.Benchmarks.Kernels;

/// <summary>The limit of any kernel: one core doing nothing but independent multiply-adds in registers.</summary>
internal static class PeakRate
{
    private const int Rounds = 50_000;
    private const int Chains = 12;

    /// <summary>Does some work, and returns how many multiply-adds of doubles that was.</summary>
    public static double Run(VectorWidth width) => width switch
    {
        VectorWidth.Bits512 => Run<Lanes512, Vector512<double>>(0.5, out _),
        VectorWidth.Bits256 => Run<Lanes256, Vector256<double>>(0.5, out _),
        _ => Run<Lanes128, Vector128<double>>(0.5, out _),
    };

    /// <param name="result">Depends on every chain, so that none is optimised away.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double Run<T, TVector>(double seed, out TVector result)
        where T : struct, ILanes<TVector>
        where TVector : struct
    {
        TVector x = T.Broadcast(seed), a = T.Broadcast(1), b = T.Broadcast(2), c = T.Broadcast(3),
            d = T.Broadcast(4), e = T.Broadcast(5), f = T.Broadcast(6);
        TVector g = T.Broadcast(7), h = T.Broadcast(8), i = T.Broadcast(9), j = T.Broadcast(10), k = T.Broadcast(11), l = T.Broadcast(12);
        for (var round = 0; round < Rounds; round++)
        {
            a = T.MultiplyAdd(x, x, a);
            b = T.MultiplyAdd(x, x, b);
            c = T.MultiplyAdd(x, x, c);
            d = T.MultiplyAdd(x, x, d);
            e = T.MultiplyAdd(x, x, e);
            f = T.MultiplyAdd(x, x, f);
            g = T.MultiplyAdd(x, x, g);
            h = T.MultiplyAdd(x, x, h);
            i = T.MultiplyAdd(x, x, i);
            j = T.MultiplyAdd(x, x, j);
            k = T.MultiplyAdd(x, x, k);
            l = T.MultiplyAdd(x, x, l);
        }

        result = T.MultiplyAdd(
            T.MultiplyAdd(a, b, c), T.MultiplyAdd(d, e, f), T.MultiplyAdd(T.MultiplyAdd(g, h, i), j, T.MultiplyAdd(k, l, x)));
        return (double)Rounds * Chains * T.Count;
    }
}
