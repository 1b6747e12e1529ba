using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Water;
using ArgoQc.Models.Files;
using ArgoQc.RealTime;

namespace ArgoQc.Models.Faults.Steps;

/// <summary>A description as bytes, without its profile. It can be made again, so a new version need not read the old one.</summary>
internal static class DescriptionFormat
{
    private static readonly Envelope Envelope = new("profile's description", Version: 2);

    /// <summary>Whether an earlier release wrote it.</summary>
    public static bool IsOutdated(byte[] packed) => Envelope.VersionOf(packed) < Envelope.Version;

    public static byte[] Pack(Description description) => Envelope.Pack(writer =>
    {
        writer.WriteTestSummary(description.Tests.Summary);
        writer.Write(description.Profile.Levels);
        WriteTests(writer, description.Tests);
        WriteSurface(writer, description.Surface);
        writer.Write(description.IsScreened);
        writer.Write((byte)description.Kind);
        writer.Write(description.MeasuredLevels);
        writer.WriteValue(description.Shape.Outline);
        writer.WriteWater(description.Shape.Water);
        writer.WriteTerms(description.WindowTerms);
        writer.WriteArray(description.Signature);
        WriteTexture(writer, description.TempTexture);
        WriteTexture(writer, description.PsalTexture);
        writer.WriteValue(description.Inversion);
        WriteLevelScores(writer, description.Levels);
        writer.WriteArray(description.OwnSources.Certain);
        writer.WriteArray(description.OwnSources.Possible);
        WriteAnomaly(writer, description.Comparison.Temp);
        WriteAnomaly(writer, description.Comparison.Psal);
        writer.WriteArray(description.Comparison.Sources);
        writer.Write(description.Comparison.AtlasShare);
    });

    public static Description Unpack(byte[] packed, Profile profile)
    {
        using var reader = Envelope.Open(packed);
        var summary = reader.ReadTestSummary();
        var levels = reader.ReadInt32();
        if (summary.Key != profile.Key || levels != profile.Levels)
        {
            throw new InvalidDataException(
                $"the description is of {summary.Key} with {levels} levels, and not of {profile.Key} with {profile.Levels}");
        }

        var tests = ReadTests(reader, summary, profile);
        var surface = ReadSurface(reader);
        var isScreened = reader.ReadBoolean();
        var column = isScreened ? Screening.Without(new WaterColumn(profile), tests.Result, surface) : new WaterColumn(profile);
        return new Description
        {
            Tests = tests,
            Surface = surface,
            IsScreened = isScreened,
            Kind = (ProfileKind)reader.ReadByte(),
            MeasuredLevels = reader.ReadInt32(),
            Shape = new Shape(column, reader.ReadValue<Outline>(), reader.ReadWater()),
            WindowTerms = reader.ReadTerms(),
            Signature = reader.ReadArray<float>(),
            TempTexture = ReadTexture(reader),
            PsalTexture = ReadTexture(reader),
            Inversion = reader.ReadValue<Departure>(),
            Levels = ReadLevelScores(reader),
            OwnSources = new OwnSources(Certain: reader.ReadArray<int>(), Possible: reader.ReadArray<int>()),
            Comparison = new Comparison(Temp: ReadAnomaly(reader), Psal: ReadAnomaly(reader), Sources: reader.ReadArray<int>())
            {
                AtlasShare = reader.ReadSingle(),
            },
        };
    }

    private static void WriteLevelScores(BinaryWriter writer, LevelScore[] levels)
    {
        writer.Write(levels.Length);
        foreach (var level in levels)
        {
            writer.Write(level.Index);
            writer.Write(level.LogOdds);
            writer.Write(level.TempShare);
            writer.Write(level.Convention);
            writer.Write(level.IsOrdinary);
        }
    }

    private static LevelScore[] ReadLevelScores(BinaryReader reader)
    {
        var levels = new LevelScore[reader.ReadCount(bytesEach: 1)];
        foreach (ref var level in levels.AsSpan())
        {
            level = new LevelScore(
                Index: reader.ReadInt32(), LogOdds: reader.ReadSingle(), TempShare: reader.ReadSingle(), Convention: reader.ReadSingle())
            {
                IsOrdinary = reader.ReadBoolean(),
            };
        }

        return levels;
    }

    private static void WriteSurface(BinaryWriter writer, SurfaceFault? surface)
    {
        writer.Write(surface is not null);
        if (surface is not null)
        {
            writer.WriteArray(surface.Levels);
            writer.Write(surface.IsInversion);
            writer.Write(surface.Size);
        }
    }

    private static SurfaceFault? ReadSurface(BinaryReader reader) => reader.ReadBoolean()
        ? new SurfaceFault(reader.ReadArray<int>(), IsInversion: reader.ReadBoolean(), Size: reader.ReadSingle())
        : null;

    private static void WriteTests(BinaryWriter writer, ProfileTests tests)
    {
        WriteResult(writer, tests.Result);
        writer.Write(tests.ResultWithoutPosition is not null);
        if (tests.ResultWithoutPosition is { } unplaced)
        {
            WriteResult(writer, unplaced);
        }

        writer.WriteOptional(tests.DeepTemp);
        writer.WriteOptional(tests.DeepPsal);
    }

    private static ProfileTests ReadTests(BinaryReader reader, ProfileSummary summary, Profile profile) => new()
    {
        Summary = summary,
        Result = ReadResult(reader, profile),
        ResultWithoutPosition = reader.ReadBoolean() ? ReadResult(reader, profile) : null,
        DeepTemp = reader.ReadOptional<DeepMean>(),
        DeepPsal = reader.ReadOptional<DeepMean>(),
    };

    private static void WriteResult(BinaryWriter writer, RealTimeResult result)
    {
        writer.Write(result.Run);
        writer.Write(result.Failures.Count);
        foreach (var (test, failure) in result.Failures)
        {
            writer.Write((byte)test);
            writer.Write((byte)failure.Quantity);
            writer.Write((byte)failure.Flag);
            writer.Write(failure.Explanation);
            writer.Write(failure.Levels is not null);
            if (failure.Levels is { } levels)
            {
                writer.WriteArray(levels.ToArray());
            }

            writer.WriteOptional(failure.Size);
            writer.Write(failure.IsExplained);
        }
    }

    private static RealTimeResult ReadResult(BinaryReader reader, Profile profile)
    {
        var run = reader.ReadInt64();
        var failures = new (RealTimeTest, Failure)[reader.ReadCount(bytesEach: 1)];
        for (var i = 0; i < failures.Length; i++)
        {
            var test = (RealTimeTest)reader.ReadByte();
            var failure = new Failure(
                (Quantity)reader.ReadByte(),
                (Flag)reader.ReadByte(),
                Explanation: reader.ReadString(),
                Levels: reader.ReadBoolean() ? reader.ReadArray<int>() : null)
            {
                Size = reader.ReadOptional<float>(),
                IsExplained = reader.ReadBoolean(),
            };
            failures[i] = (test, failure);
        }

        return new RealTimeResult(profile, run, failures);
    }

    private static void WriteTexture(BinaryWriter writer, Texture texture)
    {
        writer.WriteArray(texture.Spikes);
        writer.WriteValue(texture.Noise);
        writer.WriteValue(texture.Flat);
    }

    private static Texture ReadTexture(BinaryReader reader) =>
        new(Spikes: reader.ReadArray<Departure>(), Noise: reader.ReadValue<Departure>(), Flat: reader.ReadValue<Departure>());

    private static void WriteAnomaly(BinaryWriter writer, Anomaly anomaly)
    {
        var isMeasured = anomaly != Anomaly.Unknown;
        writer.Write(isMeasured);
        if (isMeasured)
        {
            writer.WriteLevels(anomaly.Values);
            writer.WriteLevels(anomaly.Spreads);
            writer.Write(anomaly.Offset);
            writer.Write(anomaly.OffsetError);
            writer.Write(anomaly.Stretch);
            writer.Write(anomaly.StretchInErrors);
            writer.Write(anomaly.Misfit);
        }
    }

    private static Anomaly ReadAnomaly(BinaryReader reader)
    {
        if (!reader.ReadBoolean())
        {
            return Anomaly.Unknown;
        }

        return new Anomaly(Values: reader.ReadLevels(), Spreads: reader.ReadLevels())
        {
            Offset = reader.ReadSingle(),
            OffsetError = reader.ReadSingle(),
            Stretch = reader.ReadSingle(),
            StretchInErrors = reader.ReadSingle(),
            Misfit = reader.ReadSingle(),
        };
    }
}
