using ArgoQc.FirstFormat.Features;
using ArgoQc.Models.Files;

namespace ArgoQc.FirstFormat;

/// <summary>All that a combined model of format 1 has learned.</summary>
internal sealed record FirstFormatParts(ProfileTrees Profile, LevelTrees Levels, Climatology Climatology)
{
    public static FirstFormatParts Read(BinaryReader reader)
    {
        var nextTrees = TreeFormat.Reader(reader, ProfileFeatures.Names);
        var profile = new ProfileTrees(Sensor: nextTrees(), SensorTemp: nextTrees(), Local: nextTrees(), Either: nextTrees());
        var nextLevelTrees = TreeFormat.Reader(reader, LevelFeatures.Names);
        var levels = new LevelTrees(Any: nextLevelTrees(), Temp: nextLevelTrees(), Pres: nextLevelTrees(), Gate: reader.ReadDouble());
        return new FirstFormatParts(profile, levels, ReadClimatology(reader));
    }

    private static Climatology ReadClimatology(BinaryReader reader)
    {
        var sources = reader.ReadArray<int>();
        var values = reader.ReadArray<float>();
        var depths = StandardLevels.Pres.Length;
        var width = 2 + (2 * depths);
        if (values.Length != (long)sources.Length * width)
        {
            throw ModelContent.Damaged("its climatology is incomplete");
        }

        var samples = new WaterSample[sources.Length];
        for (var i = 0; i < samples.Length; i++)
        {
            var sample = values.AsSpan(i * width, width);
            samples[i] = new WaterSample(
                Source: sources[i],
                Latitude: sample[0],
                Longitude: sample[1],
                Grid: new StandardLevels(temp: sample.Slice(2, depths).ToArray(), psal: sample[^depths..].ToArray()));
        }

        return new Climatology(samples);
    }
}
