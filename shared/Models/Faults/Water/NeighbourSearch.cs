using System.Numerics;
using System.Runtime.CompilerServices;

namespace ArgoQc.Models.Faults.Water;

/// <param name="Sample">Its place among the samples.</param>
internal readonly record struct Neighbour(int Sample, float SquaredKilometres);

/// <summary>
/// Finds the training floats nearest to a profile. Other water, another time and a shallower reach all add to the distance. Each number
/// of the samples has an array of its own, so that a vector of samples is measured at once.
/// </summary>
internal sealed class NeighbourSearch
{
    // So many samples are measured before the search decides again which way to go, as that choice cannot be predicted.
    private const int Band = 64;

    private readonly Constants _constants;
    private readonly int[] _sources;
    private readonly float[] _latitudes;
    private readonly float[] _longitudes;
    private readonly float[] _days;
    private readonly float[] _temps;
    private readonly float[] _psals;
    private readonly float[] _deepest;

    /// <param name="samples">From south to north.</param>
    public NeighbourSearch(WaterSample[] samples, Constants constants)
    {
        // The last band is filled up with samples that are infinitely far.
        var length = (samples.Length + Band - 1) / Band * Band;
        _constants = constants;
        _sources = new int[length];
        _latitudes = new float[length];
        _longitudes = new float[length];
        _days = new float[length];
        _temps = new float[length];
        _psals = new float[length];
        _deepest = new float[length];
        Array.Fill(_latitudes, float.PositiveInfinity);
        for (var i = 0; i < samples.Length; i++)
        {
            var sample = samples[i];
            _sources[i] = sample.Source;
            _latitudes[i] = sample.Station.Latitude;
            _longitudes[i] = sample.Station.Longitude;
            _days[i] = sample.Station.Day;
            _temps[i] = sample.Mass.Temp;
            _psals[i] = sample.Mass.Psal;
            _deepest[i] = sample.Water.Deepest;
        }
    }

    /// <summary>The nearest sample of each of the nearest floats, nearest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Neighbour> Find(Station station, WaterMass mass, int deepest, ReadOnlySpan<int> excluded)
    {
        var nearest = new NearestFloats((int)_constants.Neighbours, Square(_constants.NeighbourReach));
        var eastScale = Station.KilometresPerDegree * _constants.ZonalWeight * float.CosPi(station.Latitude / 180);

        // The search spreads north and south, and stops once latitude alone is too far.
        var start = Array.BinarySearch(_latitudes, station.Latitude);
        var north = (start >= 0 ? start : ~start) / Band * Band;
        var south = north - Band;
        while (south >= 0 || north < _latitudes.Length)
        {
            var toNorth = north < _latitudes.Length ? float.MaxNative(0, _latitudes[north] - station.Latitude) : float.PositiveInfinity;
            var toSouth = south >= 0 ? station.Latitude - _latitudes[south + Band - 1] : float.PositiveInfinity;
            if (!(Square(Station.KilometresPerDegree * float.MinNative(toNorth, toSouth)) <= nearest.Limit))
            {
                break;
            }

            var first = toNorth < toSouth ? north : south;
            if (toNorth < toSouth)
            {
                north += Band;
            }
            else
            {
                south -= Band;
            }

            for (var vector = first; vector < first + Band; vector += Vector<float>.Count)
            {
                var squared = SquaredOnMap(vector, station, eastScale);
                if (Vector.LessThanAny(squared, new Vector<float>(nearest.Limit)))
                {
                    Offer(nearest, vector, squared + SquaredMismatch(vector, station, mass, deepest), mass, excluded);
                }
            }
        }

        return nearest.Neighbours;
    }

    private static float Square(float value) => value * value;

    private static Vector<float> Square(Vector<float> values) => values * values;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Less(float[] values, int first, float own) => new Vector<float>(values, first) - new Vector<float>(own);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(NearestFloats nearest, int first, Vector<float> squared, WaterMass mass, ReadOnlySpan<int> excluded)
    {
        var lanesLeft = Vector.LessThan(squared, new Vector<float>(nearest.Limit));
        while (lanesLeft != Vector<int>.Zero)
        {
            var lane = Vector.IndexOfWhereAllBitsSet(lanesLeft);
            lanesLeft &= Vector.GreaterThan(Vector<int>.Indices, new Vector<int>(lane));
            var sample = first + lane;

            // A sea that the atlas lacks, such as the Black Sea, has nothing in common with one that it has.
            if (float.IsNaN(_psals[sample]) == float.IsNaN(mass.Psal) && !excluded.Contains(_sources[sample]))
            {
                nearest.Offer(_sources[sample], new Neighbour(sample, squared[lane]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> SquaredOnMap(int first, Station station, float eastScale)
    {
        var apart = Vector.Abs(Less(_longitudes, first, station.Longitude));
        var east = eastScale * Vector.MinNative(apart, new Vector<float>(360) - apart);
        return Square(Station.KilometresPerDegree * Less(_latitudes, first, station.Latitude)) + Square(east);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> SquaredMismatch(int first, Station station, WaterMass mass, int deepest)
    {
        var zero = Vector<float>.Zero;
        var water = Square(_constants.KilometresPerPsal * Less(_psals, first, mass.Psal))
            + Square(_constants.KilometresPerDegree * Less(_temps, first, mass.Temp));
        var time = Square(_constants.KilometresPerYear * Less(_days, first, station.Day) / Station.DaysPerYear);
        var depth = Square(_constants.KilometresPerLevel * Vector.MinNative(zero, Less(_deepest, first, deepest)));
        return Vector.MaxNumber(water, zero) + Vector.MaxNumber(time, zero) + depth;
    }

    /// <summary>The nearest floats so far, each with its nearest sample.</summary>
    private sealed class NearestFloats(int most, float limit)
    {
        private readonly Neighbour[] _neighbours = new Neighbour[most];
        private readonly int[] _sources = new int[most];
        private int _count;

        /// <summary>The squared distance that a sample must stay under.</summary>
        public float Limit { get; private set; } = most > 0 ? limit : 0;

        public ReadOnlySpan<Neighbour> Neighbours => _neighbours.AsSpan(0, _count);

        public void Offer(int source, Neighbour neighbour)
        {
            if (neighbour.SquaredKilometres >= Limit)
            {
                return;
            }

            var place = _sources.AsSpan(0, _count).IndexOf(source);
            if (place >= 0 && neighbour.SquaredKilometres >= _neighbours[place].SquaredKilometres)
            {
                return;
            }

            // A new float takes a free place, or that of the furthest.
            if (place < 0)
            {
                _count = Math.Min(most, _count + 1);
                place = _count - 1;
            }

            for (; place > 0 && _neighbours[place - 1].SquaredKilometres > neighbour.SquaredKilometres; place--)
            {
                _neighbours[place] = _neighbours[place - 1];
                _sources[place] = _sources[place - 1];
            }

            _neighbours[place] = neighbour;
            _sources[place] = source;
            if (_count == most)
            {
                Limit = _neighbours[^1].SquaredKilometres;
            }
        }
    }
}
