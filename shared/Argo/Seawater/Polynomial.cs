using System.Numerics;

namespace ArgoQc.Argo.Seawater;

/// <summary>A polynomial in three variables.</summary>
/// <param name="coefficients">That of xⁱ yʲ zᵏ is at [k][j][i].</param>
public sealed class Polynomial(double[][][] coefficients)
{
    public IReadOnlyList<double[][]> Coefficients => coefficients;

    /// <summary>Horner's rule in each lane. It does not fuse multiplications with additions, so every machine gets the same bits.</summary>
    public Vector<double> At(Vector<double> x, Vector<double> y, Vector<double> z)
    {
        var sum = Vector<double>.Zero;

        // At the surface only the first plane counts.
        for (var k = z == Vector<double>.Zero ? 0 : coefficients.Length - 1; k >= 0; k--)
        {
            var plane = coefficients[k];
            var inY = Vector<double>.Zero;
            for (var j = plane.Length - 1; j >= 0; j--)
            {
                var row = plane[j];
                var inX = Vector<double>.Zero;
                for (var i = row.Length - 1; i >= 0; i--)
                {
                    inX = (inX * x) + new Vector<double>(row[i]);
                }

                inY = (inY * y) + inX;
            }

            sum = (sum * z) + inY;
        }

        return sum;
    }
}
