using ArgoQc.Argo.Seawater;
using ArgoQc.Checking.Plots;

namespace ArgoQc.Portal.Plots;

/// <summary>Density less 1000 kg/m³ at the surface, with a row for each temperature and a column for each salinity.</summary>
internal sealed record DensityGrid(double[] Psal, double[] Temp, double[][] Sigma)
{
    private const int Points = 40;

    /// <summary>Null if the spans lie outside the range where the equation of state holds.</summary>
    public static DensityGrid? Of(PlotRange psalRange, PlotRange tempRange)
    {
        if (Axis(psalRange, least: 0, most: 42) is not { } psal || Axis(tempRange, least: -3, most: 40) is not { } temp)
        {
            return null;
        }

        return new DensityGrid(psal, temp, Array.ConvertAll(temp, t => Array.ConvertAll(psal, s => Math.Round(SigmaOf(s, t), 4))));
    }

    private static double SigmaOf(double psal, double temp) =>
        Teos10.Density(psal, Teos10.ConservativeTemperature(psal, temp, 0), 0) - 1000;

    private static double[]? Axis(PlotRange range, double least, double most)
    {
        var first = Math.Max(least, range.Least);
        var last = Math.Min(most, range.Most);
        double At(int point) => Math.Round(double.Lerp(first, last, point / (Points - 1.0)), 5);
        return first < last ? [.. Enumerable.Range(0, Points).Select(At)] : null;
    }
}
