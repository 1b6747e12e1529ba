using ArgoQc.Learning.Measures;

namespace ArgoQc.FirstFormat.Features;

/// <summary>The median of one float's normal profiles in one cell of the map.</summary>
/// <param name="Source">Tells the floats apart; it is no WMO number.</param>
internal sealed record WaterSample(int Source, float Latitude, float Longitude, StandardLevels Grid);

/// <summary>The median and the spread of a profile's excess over its neighbours; NaN if it has none.</summary>
internal readonly record struct Excess(float Median, float Spread)
{
    public static Excess Of(ReadOnlySpan<float> excesses) => new(Robust.Median(excesses), Robust.Spread(excesses));
}

/// <summary>A profile against other floats that passed nearby.</summary>
/// <param name="Deep">Of salinity on the deepest isotherms.</param>
/// <param name="Middle">Of salinity on the isotherms near 800 dbar.</param>
/// <param name="Temp">Of temperature from 300 to 900 dbar, where a pressure error shows.</param>
internal sealed record NearbyWater(IReadOnlyList<StandardLevels> Nearest, float Kilometres, Excess Deep, Excess Middle, float Temp);

/// <summary>A compact T-S climatology, learned from the normal profiles of the training floats.</summary>
internal sealed class Climatology
{
    private const int Neighbours = 8;
    private const float ReachDegrees = 8;
    private const float KilometresPerDegree = 111.2f;

    // Water varies less from east to west than from north to south.
    private const float ZonalWeight = 0.6f;

    private static readonly int Upper = StandardLevels.IndexOf(300);
    private static readonly int Middle = StandardLevels.IndexOf(900);

    private readonly WaterSample[] _samples;
    private readonly float[] _latitudes;
    private readonly float[] _longitudes;

    public Climatology(IEnumerable<WaterSample> samples)
    {
        _samples = [.. samples.Order(Comparer<WaterSample>.Create((a, b) => a.Latitude.CompareTo(b.Latitude)))];
        _latitudes = new float[_samples.Length];
        _longitudes = new float[_samples.Length];
        for (var i = 0; i < _samples.Length; i++)
        {
            _latitudes[i] = _samples[i].Latitude;
            _longitudes[i] = _samples[i].Longitude;
        }
    }

    public NearbyWater Compare(CycleSummary summary)
    {
        var grid = summary.Grid;
        var nearest = summary.Position is var (latitude, longitude) && grid.Deepest >= 0
            ? Nearest((float)latitude, (float)longitude, grid.Deepest)
            : [];
        Span<float> deep = stackalloc float[nearest.Count];
        Span<float> middle = stackalloc float[nearest.Count];
        Span<float> temp = stackalloc float[nearest.Count];
        for (var i = 0; i < nearest.Count; i++)
        {
            var reached = Upper..(Math.Clamp(grid.Deepest, Upper, Middle) + 1);
            temp[i] = Robust.Mean(grid.Temp.AsSpan(Upper..(Middle + 1))) - Robust.Mean(nearest[i].Sample.Grid.Temp.AsSpan(reached));
            deep[i] = grid.BandExcess(nearest[i].Sample.Grid, grid.Deepest);
            middle[i] = grid.BandExcess(nearest[i].Sample.Grid, Math.Min(Middle, grid.Deepest));
        }

        var kilometres = nearest.Count == 0 ? float.NaN : MathF.Sqrt(nearest[nearest.Count / 2].SquaredDegrees) * KilometresPerDegree;
        return new NearbyWater(
            nearest.ConvertAll(near => near.Sample.Grid), kilometres, Excess.Of(deep), Excess.Of(middle), Robust.Median(temp));
    }

    /// <summary>The nearest sample of each of the nearest floats that reach about as deep, nearest first.</summary>
    private List<(float SquaredDegrees, WaterSample Sample)> Nearest(float latitude, float longitude, int deepest)
    {
        var nearest = new List<(float SquaredDegrees, WaterSample Sample)>(Neighbours + 1);
        var zonal = ZonalWeight * (float)double.CosPi(latitude / 180.0);
        var limit = ReachDegrees * ReachDegrees;
        var found = Array.BinarySearch(_latitudes, latitude);
        var start = found < 0 ? ~found : found;
        foreach (var step in (ReadOnlySpan<int>)[1, -1])
        {
            for (var i = step > 0 ? start : start - 1; i >= 0 && i < _latitudes.Length; i += step)
            {
                var north = _latitudes[i] - latitude;
                var east = Math.Abs(_longitudes[i] - longitude);
                east = zonal * float.MinNative(east, 360 - east);
                if (north * north > limit)
                {
                    break;
                }

                var squared = (north * north) + (east * east);
                if (squared < limit && _samples[i].Grid.Deepest >= deepest - 1)
                {
                    Insert(nearest, squared, _samples[i]);
                    if (nearest.Count == Neighbours)
                    {
                        limit = nearest[^1].SquaredDegrees;
                    }
                }
            }
        }

        return nearest;
    }

    private static void Insert(List<(float SquaredDegrees, WaterSample Sample)> nearest, float squared, WaterSample sample)
    {
        var place = 0;
        for (; place < nearest.Count && nearest[place].SquaredDegrees <= squared; place++)
        {
            if (nearest[place].Sample.Source == sample.Source)
            {
                return;
            }
        }

        nearest.Insert(place, (squared, sample));
        for (place++; place < nearest.Count; place++)
        {
            if (nearest[place].Sample.Source == sample.Source || place == Neighbours)
            {
                nearest.RemoveAt(place);
            }
        }
    }
}
