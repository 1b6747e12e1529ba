using ArgoQc.Geography;

namespace ArgoQc.Models.Faults.Water;

/// <summary>A profile against the training floats that passed nearby, with the atlas beneath them.</summary>
/// <param name="Sources">The floats that were compared, nearest first.</param>
public sealed record Comparison(Anomaly Temp, Anomaly Psal, int[] Sources)
{
    public static Comparison None { get; } = new(Anomaly.Unknown, Anomaly.Unknown, []);

    /// <summary>How much of the expected profile comes from the atlas, from 0 to 1.</summary>
    public float AtlasShare { get; init; } = float.NaN;
}

/// <summary>What water to expect anywhere: samples of the training floats, and the global atlas where they are few.</summary>
public sealed class Climatology
{
    private const float OpenOceanPsal = 34.8f;

    private readonly Constants _constants;
    private readonly float[] _latitudes;

    /// <param name="samples">From south to north.</param>
    public Climatology(WaterSample[] samples, Tracks tracks, Constants constants)
    {
        Samples = samples;
        Tracks = tracks;
        _constants = constants;
        Fit = new AnomalyFit(constants);
        _latitudes = new float[samples.Length];
        for (var i = 0; i < samples.Length; i++)
        {
            _latitudes[i] = samples[i].Station.Latitude;
        }
    }

    public WaterSample[] Samples { get; }

    public Tracks Tracks { get; }

    public AnomalyFit Fit { get; }

    /// <param name="excluded">The floats that the profile may belong to.</param>
    public Comparison Compare(StandardLevels water, Station station, ReadOnlySpan<int> excluded)
    {
        if (!station.HasPosition || water.Deepest < 0)
        {
            return Comparison.None;
        }

        var atlas = Atlas.At(station.Latitude, station.Longitude);
        var mass = WaterMass.Of(atlas);
        var nearest = Nearest(station, mass, water.Deepest, excluded);
        var references = new Reference[nearest.Count + 1];
        var sources = new int[nearest.Count];
        var support = 0f;
        for (var i = 0; i < nearest.Count; i++)
        {
            var ratio = nearest[i].SquaredKilometres / (_constants.NeighbourScale * _constants.NeighbourScale);
            var weight = 1 / (1 + (ratio * MathF.Sqrt(ratio)));
            references[i] = new Reference(nearest[i].Sample.Water, weight);
            sources[i] = nearest[i].Sample.Source;
            support += weight;
        }

        references[^1] = new Reference(StandardLevels.Of(atlas), _constants.AtlasWeight);
        var atlasShare = _constants.AtlasWeight / (support + _constants.AtlasWeight);

        // The atlas is decades old, and too coarse for the marginal seas, which are far fresher or saltier than the ocean.
        var doubt = MathF.Sqrt(atlasShare) * (1 + float.MaxNumber(0, Math.Abs(mass.Psal - OpenOceanPsal) - 0.5f));
        var sharedPsal = float.Hypot(_constants.NeighbourPsalError, doubt * _constants.AtlasPsalError);
        var tempError = new ReferenceError(
            doubt * _constants.AtlasTempError, Scaled(atlas.TempSpread, Math.Max(doubt, _constants.FrontWeight)));
        var psalError = new ReferenceError(sharedPsal, Scaled(atlas.PsalSpread, Math.Max(doubt, _constants.FrontWeight)));
        return new Comparison(Fit.OfTemp(water, references, tempError), Fit.OfPsal(water, references, psalError), sources)
        {
            AtlasShare = atlasShare,
        };
    }

    private static float[] Scaled(ReadOnlySpan<float> atlasSpreads, float factor) =>
        Array.ConvertAll(StandardLevels.FromAtlas(atlasSpreads), spread => factor * spread);

    /// <summary>The nearest sample of each of the nearest floats.</summary>
    private List<Neighbour> Nearest(Station station, WaterMass mass, int deepest, ReadOnlySpan<int> excluded)
    {
        var count = (int)_constants.Neighbours;
        var nearest = new List<Neighbour>(count + 1);
        var limit = _constants.NeighbourReach * _constants.NeighbourReach;
        var eastScale = Station.KilometresPerDegree * _constants.ZonalWeight * float.CosPi(station.Latitude / 180);

        // The search spreads north and south, and stops once latitude alone is too far.
        var start = Array.BinarySearch(_latitudes, station.Latitude);
        var north = start >= 0 ? start : ~start;
        var south = north - 1;
        while (south >= 0 || north < Samples.Length)
        {
            var goesNorth = south < 0
                || (north < Samples.Length && _latitudes[north] - station.Latitude < station.Latitude - _latitudes[south]);
            var sample = Samples[goesNorth ? north : south];
            if (goesNorth)
            {
                north++;
            }
            else
            {
                south--;
            }

            var squared = Square(Station.KilometresPerDegree * (sample.Station.Latitude - station.Latitude));
            if (squared > limit)
            {
                break;
            }

            squared += Square(eastScale * Station.DegreesApart(sample.Station.Longitude, station.Longitude));
            if (squared > limit)
            {
                continue;
            }

            squared += Unlikeness(sample, station, mass, deepest);
            if (squared < limit && !excluded.Contains(sample.Source))
            {
                Insert(nearest, new Neighbour(sample, squared), count);
                if (nearest.Count == count)
                {
                    limit = nearest[^1].SquaredKilometres;
                }
            }
        }

        return nearest;
    }

    /// <summary>What other water, another time and a shallower reach add to the squared distance.</summary>
    private float Unlikeness(WaterSample sample, Station station, WaterMass mass, int deepest)
    {
        // A sea that the atlas lacks, such as the Black Sea, has nothing in common with one that it has.
        if (float.IsNaN(sample.Mass.Psal) != float.IsNaN(mass.Psal))
        {
            return float.PositiveInfinity;
        }

        var water = Square(_constants.KilometresPerPsal * (sample.Mass.Psal - mass.Psal))
            + Square(_constants.KilometresPerDegree * (sample.Mass.Temp - mass.Temp));
        var time = Square(_constants.KilometresPerYear * (sample.Station.Day - station.Day) / Station.DaysPerYear);
        var depth = Square(_constants.KilometresPerLevel * Math.Max(0, deepest - sample.Water.Deepest));
        return float.MaxNumber(water, 0) + float.MaxNumber(time, 0) + depth;
    }

    private static void Insert(List<Neighbour> nearest, Neighbour neighbour, int count)
    {
        for (var i = 0; i < nearest.Count; i++)
        {
            if (nearest[i].Sample.Source != neighbour.Sample.Source)
            {
                continue;
            }

            if (nearest[i].SquaredKilometres <= neighbour.SquaredKilometres)
            {
                return;
            }

            nearest.RemoveAt(i);
            break;
        }

        var place = nearest.Count;
        while (place > 0 && nearest[place - 1].SquaredKilometres > neighbour.SquaredKilometres)
        {
            place--;
        }

        nearest.Insert(place, neighbour);
        if (nearest.Count > count)
        {
            nearest.RemoveAt(count);
        }
    }

    private static float Square(float value) => value * value;

    private readonly record struct Neighbour(WaterSample Sample, float SquaredKilometres);
}
