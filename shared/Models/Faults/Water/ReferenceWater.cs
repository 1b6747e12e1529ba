using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Models.Faults.Describing;

namespace ArgoQc.Models.Faults.Water;

/// <summary>A profile on the standard pressures, beside the atlas and the reviewed floats that passed nearby.</summary>
public sealed record ComparedWater(Station Station, StandardLevels Water, ClimatologyAnomalies Anomalies);

/// <summary>A model's references, for use outside its decisions.</summary>
public sealed class ReferenceWater
{
    private readonly FeatureExtractor _extractor;

    private ReferenceWater(FeatureExtractor extractor) => _extractor = extractor;

    public string AtlasName => _extractor.Climatology.Atlas.Name;

    /// <summary>Null for a model that holds none.</summary>
    public static ReferenceWater? Of(QcModel model) => model is FaultModel faults ? new ReferenceWater(faults.Extractor) : null;

    /// <summary>Compares the profiles of one float. If the model learned from that float, it is no reference to itself.</summary>
    public List<ComparedWater> Compare(IReadOnlyList<Profile> profiles)
    {
        var climatology = _extractor.Climatology;
        var shapes = profiles.Select(profile => new Shape(new WaterColumn(profile))).ToList();
        var sources = shapes.ConvertAll(shape => climatology.Tracks.Find(shape.Station, _extractor.Constants));
        int[] own = [.. sources.SelectMany(found => found.Certain).Distinct()];
        ComparedWater CompareOne(Shape shape, OwnSources found) =>
            new(shape.Station, shape.Water, climatology.Compare(shape.Water, shape.Station, excluded: [.. own, .. found.Possible]));

        return [.. shapes.Zip(sources, CompareOne)];
    }
}
