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
    private readonly NeighbourSearch _search;

    /// <param name="samples">From south to north.</param>
    public Climatology(WaterSample[] samples, Tracks tracks, Constants constants)
    {
        Samples = samples;
        Tracks = tracks;
        _constants = constants;
        Fit = new AnomalyFit(constants);
        _search = new NeighbourSearch(samples, constants);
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
        var nearest = _search.Find(station, mass, water.Deepest, excluded);
        var references = new Reference[nearest.Length + 1];
        var sources = new int[nearest.Length];
        var support = 0f;
        for (var i = 0; i < nearest.Length; i++)
        {
            var ratio = nearest[i].SquaredKilometres / (_constants.NeighbourScale * _constants.NeighbourScale);
            var weight = 1 / (1 + (ratio * MathF.Sqrt(ratio)));
            var sample = Samples[nearest[i].Sample];
            references[i] = new Reference(sample.Water, weight);
            sources[i] = sample.Source;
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
}
