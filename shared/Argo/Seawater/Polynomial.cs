using System.Runtime.CompilerServices;

namespace ArgoQc.Argo.Seawater;

/// <summary>A polynomial in three variables.</summary>
/// <param name="coefficients">That of xⁱ yʲ zᵏ is at [k][j][i].</param>
public sealed class Polynomial(double[][][] coefficients)
{
    public IReadOnlyList<double[][]> Coefficients => coefficients;

    /// <summary>Horner's rule in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal Lanes At(in Lanes x, in Lanes y, in Lanes z)
    {
        var sum = default(Lanes);

        // At the surface only the first plane counts.
        for (var k = z.IsZero ? 0 : coefficients.Length - 1; k >= 0; k--)
        {
            var plane = coefficients[k];
            var inY = default(Lanes);
            for (var j = plane.Length - 1; j >= 0; j--)
            {
                var row = plane[j];
                var inX = Lanes.Of(row[^1]);
                for (var i = row.Length - 2; i >= 0; i--)
                {
                    inX = inX.MultiplyAdd(x, Lanes.Of(row[i]));
                }

                inY = inY.MultiplyAdd(y, inX);
            }

            sum = sum.MultiplyAdd(z, inY);
        }

        return sum;
    }
}
