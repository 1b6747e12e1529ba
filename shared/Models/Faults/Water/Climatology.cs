using ArgoQc.Geography;

namespace ArgoQc.Models.Faults.Water;

/// <summary>A profile against the training floats that passed nearby, with the atlas beneath them.</summary>
/// <param name="Sources">The floats that were compared, nearest first.</param>
public sealed record ClimatologyAnomalies(Anomaly Temp, Anomaly Psal, int[] Sources)
{
    public static ClimatologyAnomalies None { get; } = new(Anomaly.Unknown, Anomaly.Unknown, []);

    /// <summary>How much of the expected profile comes from the atlas, from 0 to 1.</summary>
    public float AtlasShare { get; init; } = float.NaN;
}

/// <summary>What water to expect anywhere: samples of the training floats, and a global atlas where they are few.</summary>
public sealed class Climatology
{
    private const float OpenOceanPsal = 34.8f;
    private const float OpenOceanRange = 0.5f;

    private readonly Constants _constants;
    private readonly NeighbourSearch _search;

    // The atlas at each sample, once it is needed. Threads that race work out the same, so no lock is needed.
    private readonly StandardLevels?[] _atlasAtSamples;

    /// <param name="samples">From south to north.</param>
    public Climatology(Atlas atlas, WaterSample[] samples, Tracks tracks, Constants constants)
    {
        Atlas = atlas;
        Samples = samples;
        Tracks = tracks;
        _constants = constants;
        Fit = new AnomalyFit(constants);
        _search = new NeighbourSearch(samples, constants);
        _atlasAtSamples = new StandardLevels?[samples.Length];
    }

    public Atlas Atlas { get; }

    public WaterSample[] Samples { get; }

    public Tracks Tracks { get; }

    public AnomalyFit Fit { get; }

    /// <summary>The same atlas, as in a sea that no training float has seen.</summary>
    public Climatology WithoutNeighbours() => new(Atlas, [], new Tracks([]), _constants);

    /// <param name="excluded">The floats that the profile may belong to.</param>
    public ClimatologyAnomalies Compare(StandardLevels water, Station station, ReadOnlySpan<int> excluded) =>
        Compare(water, station, AtlasColumn.At(Atlas, station), excluded);

    /// <param name="atlas">At the station.</param>
    /// <param name="excluded">The floats that the profile may belong to.</param>
    public ClimatologyAnomalies Compare(StandardLevels water, Station station, AtlasColumn atlas, ReadOnlySpan<int> excluded)
    {
        if (!station.HasPosition || water.Deepest < 0)
        {
            return ClimatologyAnomalies.None;
        }

        var nearest = _search.Find(station, atlas.Mass, water.Deepest, excluded);
        var references = new Reference[nearest.Length + 1];
        var sources = new int[nearest.Length];
        var support = 0f;
        for (var i = 0; i < nearest.Length; i++)
        {
            var ratio = nearest[i].SquaredKilometres / (_constants.NeighbourScale * _constants.NeighbourScale);
            var weight = 1 / (1 + (ratio * MathF.Sqrt(ratio)));
            references[i] = new Reference(MovedTo(atlas, nearest[i].Sample), weight);
            sources[i] = Samples[nearest[i].Sample].Source;
            support += weight;
        }

        references[^1] = new Reference(atlas.Water, _constants.AtlasWeight);
        var atlasShare = _constants.AtlasWeight / (support + _constants.AtlasWeight);
        var (tempError, psalError) = Errors(atlas, atlasShare);
        return new ClimatologyAnomalies(Fit.OfTemp(water, references, tempError), Fit.OfPsal(water, references, psalError), sources)
        {
            AtlasShare = atlasShare,
        };
    }

    private static float[] Scaled(float[] spreads, float factor) => Array.ConvertAll(spreads, spread => factor * spread);

    private (ReferenceError Temp, ReferenceError Psal) Errors(AtlasColumn atlas, float atlasShare)
    {
        // An atlas is too coarse for the marginal seas, which are far fresher or saltier than the ocean.
        var unlike = float.MaxNumber(0, Math.Abs(atlas.Mass.Psal - OpenOceanPsal) - OpenOceanRange);
        var doubt = MathF.Sqrt(atlasShare) * (1 + unlike);
        var ofAtlas = (doubt * _constants.AtlasPsalError) + (MathF.Sqrt(atlasShare) * unlike * _constants.MarginalPsalError);
        var temp = new ReferenceError(doubt * _constants.AtlasTempError);
        var psal = new ReferenceError(float.Hypot(_constants.NeighbourPsalError, ofAtlas));
        if (Atlas.HasSpreadOfProfiles)
        {
            return (
                temp with { Usual = Scaled(atlas.TempSpread, _constants.TempSpreadShare) },
                psal with { Usual = Scaled(atlas.PsalSpread, _constants.PsalSpreadShare) });
        }

        var weight = Math.Max(doubt, _constants.FrontWeight);
        return (temp with { Spreads = Scaled(atlas.TempSpread, weight) }, psal with { Spreads = Scaled(atlas.PsalSpread, weight) });
    }

    /// <summary>A sample's water, changed by as much as the atlas changes from its place to another.</summary>
    private StandardLevels MovedTo(AtlasColumn here, int sample)
    {
        var water = Samples[sample].Water;
        if (_constants.AtlasGradientShare == 0)
        {
            return water;
        }

        var there = _atlasAtSamples[sample] ??= AtlasColumn.At(Atlas, Samples[sample].Station).Water;
        return new StandardLevels(Move(water.Temp, there.Temp, here.Water.Temp), Move(water.Psal, there.Psal, here.Water.Psal));
    }

    private float[] Move(float[] values, float[] there, float[] here)
    {
        var share = _constants.AtlasGradientShare;
        var moved = new float[values.Length];
        for (var k = 0; k < moved.Length; k++)
        {
            var change = here[k] - there[k];
            moved[k] = float.IsNaN(change) ? values[k] : values[k] + (share * change);
        }

        return moved;
    }
}
