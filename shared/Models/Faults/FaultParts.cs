using ArgoQc.Geography;
using ArgoQc.Learning.Trees;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Faults.Water;
using ArgoQc.Models.Files;

namespace ArgoQc.Models.Faults;

/// <summary>All that decides a score, and its form in the body of a model file.</summary>
/// <param name="Limits">One for each of <see cref="PhysicalMeasure.All"/> in turn.</param>
/// <param name="TooFewLevels">The probability that a primary profile with too few levels is faulty.</param>
public sealed record FaultParts(
    FeatureExtractor Extractor, ProfileTrees Trees, float[] Limits, double TooFewLevels, Calibration Calibration)
{
    public static FaultParts Read(BinaryReader reader, int formatVersion)
    {
        // Format 2 names neither, as there was one atlas and no rule to choose.
        var isSecond = formatVersion == ModelContent.SecondFormat;
        var atlas = isSecond ? Atlas.Levitus : AtlasFormat.Read(reader);
        var rules = isSecond ? ScoringRules.None : ScoringRulesFormat.Read(reader);
        var constants = Constants.Read(reader);
        var nextLevelTrees = TreeFormat.Reader(reader, LevelFeatures.All.Names);
        var levels = new LevelTrees(Rejected: nextLevelTrees(), Temp: nextLevelTrees(), Convention: nextLevelTrees());
        var nextTrees = TreeFormat.Reader(reader, ProfileFeatures.All.Names);
        var trees = new ProfileTrees(
            Sensor: nextTrees(), Gross: nextTrees(), Temp: nextTrees(), Local: nextTrees(), Correction: nextTrees());
        var limits = ReadLimits(reader);
        var tooFewLevels = reader.ReadDouble();
        var calibration = Calibration.Read(reader, formatVersion);
        var extractor = new FeatureExtractor(levels, ClimatologyFormat.Read(reader, atlas, constants), constants)
        {
            Rules = rules,
            Features = TreeEnsemble.FeaturesRead(trees.Sensor, trees.Gross, trees.Temp, trees.Local, trees.Correction),
        };
        return new FaultParts(extractor, trees, limits, tooFewLevels, calibration);
    }

    public void Write(BinaryWriter writer)
    {
        var levels = Extractor.Levels;
        AtlasFormat.Write(writer, Extractor.Climatology.Atlas);
        ScoringRulesFormat.Write(writer, Extractor.Rules);
        Extractor.Constants.Write(writer);
        TreeFormat.Write(writer, LevelFeatures.All.Names, levels.Rejected, levels.Temp, levels.Convention);
        TreeFormat.Write(writer, ProfileFeatures.All.Names, Trees.Sensor, Trees.Gross, Trees.Temp, Trees.Local, Trees.Correction);
        writer.Write(string.Join(' ', PhysicalMeasure.All.Select(measure => measure.Name)));
        writer.WriteArray(Limits);
        writer.Write(TooFewLevels);
        Calibration.Write(writer);
        ClimatologyFormat.Write(writer, Extractor.Climatology);
    }

    /// <summary>A measure that is newer than the file gets no limit, and so raises no alarm.</summary>
    private static float[] ReadLimits(BinaryReader reader)
    {
        var names = reader.ReadString().Split(' ');
        var values = reader.ReadArray<float>();
        if (values.Length != names.Length || !Array.TrueForAll(values, limit => limit > 0))
        {
            throw ModelContent.Damaged("its physical limits are incomplete");
        }

        var limits = new float[PhysicalMeasure.All.Count];
        Array.Fill(limits, float.PositiveInfinity);
        for (var i = 0; i < names.Length; i++)
        {
            var measure = PhysicalMeasure.All.FirstOrDefault(known => known.Name == names[i]);
            if (measure is null)
            {
                throw ModelContent.Newer($"the measure '{names[i]}'");
            }

            limits[measure.Place] = values[i];
        }

        return limits;
    }
}
