using ArgoQc.Geography;
using MathNet.Numerics.Interpolation;

namespace ArgoQc.Grids;

/// <summary>Moves WOA18 from its 2° grid to any place and the atlas' depths. Levitus says which sea a place lies in.</summary>
internal sealed class Woa18Means
{
    private const int Depths = 24;
    private const int Rows = 91;
    private const int Columns = 180;
    private const int LeastLevels = 5;

    // A point of the coarse grid lies in another sea if it differs from Levitus' water by more than this, below the seasons' reach.
    private const double OtherSeaPsal = 0.6;
    private const double OtherSeaTemp = 3.5;
    private const double BelowSeasonsMetres = 300;

    // The same near the surface, where rivers blur both atlases.
    private const double OtherSeaSurfacePsal = 3;

    // The last level of the source stands for the water this much further down, as a ratio of depths.
    private const double Reach = 1.08;

    private readonly double[] _depths;
    private readonly double[] _latitudes;
    private readonly double[] _longitudes;
    private readonly double[] _temp;
    private readonly double[] _psal;

    public Woa18Means(SourceFile woa)
    {
        _depths = woa.Values("depth", Depths);
        _latitudes = woa.Values("lat", Rows);
        _longitudes = woa.Values("lon", Columns);
        _temp = woa.Values("temperature", Depths, Rows, Columns);
        _psal = woa.Values("salinity", Depths, Rows, Columns);
    }

    /// <summary>Empty for a cell that is dry in Levitus' atlas.</summary>
    public MeanColumn At(AtlasCell cell) =>
        Atlas.Levitus.IsWet(cell) ? At(cell.Latitude, Math.IEEERemainder(cell.Longitude, 360)) : new MeanColumn([], [], ModernLevels: 0);

    public MeanColumn At(double latitude, double longitude)
    {
        var levitus = Atlas.Levitus.At(latitude, longitude);
        if (float.IsNaN(levitus.Temp[0]))
        {
            return new MeanColumn([], [], ModernLevels: 0);
        }

        var (temp, psal) = Interpolate(latitude, longitude, levitus);
        var modernTemp = ToAtlasDepths(temp);
        var modernPsal = ToAtlasDepths(psal);
        return new MeanColumn(Continue(modernTemp, levitus.Temp), Continue(modernPsal, levitus.Psal), modernTemp.Length);
    }

    /// <summary>Linear between Levitus' depths, and NaN below its last.</summary>
    private static double AtDepth(float[] levitus, double depth)
    {
        var depths = Atlas.Levitus.Depths;
        var below = 1;
        while (below < depths.Length - 1 && depths[below] < depth)
        {
            below++;
        }

        var share = Math.Min(1, (depth - depths[below - 1]) / (depths[below] - depths[below - 1]));
        return double.Lerp(levitus[below - 1], levitus[below], share);
    }

    /// <summary>Goes on downwards with Levitus' changes, so that no step is left where the two meet.</summary>
    private static double[] Continue(double[] modern, float[] levitus)
    {
        var depths = Atlas.Woa18.Depths.ToArray();
        var shift = modern is [.., var last] ? last - AtDepth(levitus, depths[modern.Length - 1]) : 0;
        var below = depths.Skip(modern.Length).Select(depth => AtDepth(levitus, depth) + shift).TakeWhile(double.IsFinite);
        return [.. modern, .. below];
    }

    private static bool IsOtherSea(double temp, double psal, double depth, AtlasProfile levitus)
    {
        var psalOff = Math.Abs(psal - AtDepth(levitus.Psal, depth));
        if (depth < BelowSeasonsMetres)
        {
            return psalOff > OtherSeaSurfacePsal;
        }

        return psalOff > OtherSeaPsal || Math.Abs(temp - AtDepth(levitus.Temp, depth)) > OtherSeaTemp;
    }

    /// <summary>A spline, since straight lines between the source's few depths miss the salinity minimum by up to 0.03.</summary>
    private double[] ToAtlasDepths(List<double> values)
    {
        if (values.Count < LeastLevels)
        {
            return [];
        }

        var spline = CubicSpline.InterpolateNaturalSorted(_depths[..values.Count], [.. values]);
        var deepest = _depths[values.Count - 1];
        var depths = Atlas.Woa18.Depths.ToArray().TakeWhile(depth => depth <= Reach * deepest);
        return [.. depths.Select(depth => spline.Interpolate(Math.Clamp(depth, _depths[0], deepest)))];
    }

    /// <summary>Bilinear among the four points round a place, at each depth that one of them reaches in this sea.</summary>
    private (List<double> Temp, List<double> Psal) Interpolate(double latitude, double longitude, AtlasProfile levitus)
    {
        var north = Math.Clamp((latitude - _latitudes[0]) / (_latitudes[1] - _latitudes[0]), 0, Rows - 1.001);
        var east = (longitude - _longitudes[0] + 360) / (_longitudes[1] - _longitudes[0]);
        var corners = (
            from row in Enumerable.Range((int)north, 2)
            from column in Enumerable.Range((int)east, 2)
            let weight = (1 - Math.Abs(north - row)) * (1 - Math.Abs(east - column))
            select (Point: (row * Columns) + (column % Columns), Weight: Math.Max(weight, 1e-6))).ToList();
        List<double> temp = [];
        List<double> psal = [];
        for (var level = 0; level < Depths; level++)
        {
            var first = level * Rows * Columns;
            var depth = _depths[level];
            corners.RemoveAll(corner => double.IsNaN(_temp[first + corner.Point] + _psal[first + corner.Point])
                || IsOtherSea(_temp[first + corner.Point], _psal[first + corner.Point], depth, levitus));
            if (corners.Count == 0)
            {
                break;
            }

            var total = corners.Sum(corner => corner.Weight);
            temp.Add(corners.Sum(corner => corner.Weight * _temp[first + corner.Point]) / total);
            psal.Add(corners.Sum(corner => corner.Weight * _psal[first + corner.Point]) / total);
        }

        return (temp, psal);
    }
}
