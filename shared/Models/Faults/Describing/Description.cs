using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Learning.Trees;
using ArgoQc.Models.Departures;
using ArgoQc.Models.Faults.Water;
using ArgoQc.Models.Steps;
using ArgoQc.RealTime;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>The first step of a decision: all that needs no earlier cycle, and all the work that grows with the levels.</summary>
public sealed class Description : IDescription
{
    /// <summary>The log-odds that a level is rejected if nothing about it is odd.</summary>
    public const float PlainLevel = -9;

    // Between a float's levels there is room for a whole layer of other water. A cast with steps finer than this, in dbar, resolves
    // such layers, and a lone value may stand out by only this share as much.
    private const float FineStep = 2.5f;
    private const float FineShare = 0.5f;

    public Profile Profile => Shape.Column.Profile;

    public required Shape Shape { get; init; }

    public required ProfileKind Kind { get; init; }

    /// <summary>How many levels have a pressure and another value, failed or not.</summary>
    public required int MeasuredLevels { get; init; }

    /// <summary>Those of <see cref="WindowSignatures"/>; empty if the model reads no novelty.</summary>
    public required double[] WindowTerms { get; init; }

    /// <summary>Those of <see cref="DepartureTerms"/>; empty without an atlas, or if the model reads none.</summary>
    public required float[] Signature { get; init; }

    public required SurfaceFault? Surface { get; init; }

    /// <summary>Whether the shape lacks values that have failed.</summary>
    public required bool IsScreened { get; init; }

    public required ProfileTests Tests { get; init; }

    public required FineStructure TempStructure { get; init; }

    public required FineStructure PsalStructure { get; init; }

    /// <summary>The inversion that is largest for its depth, from the dense level to the light one.</summary>
    public required Departure Inversion { get; init; }

    /// <summary>The odd levels, from shallow to deep.</summary>
    public required LevelScore[] Levels
    {
        get;
        init
        {
            field = value;
            foreach (var level in value)
            {
                ExpectedRejections += (float)TreeEnsemble.Probability(level.LogOdds);
                if (level.LogOdds > Worst.LogOdds)
                {
                    Worst = level;
                }

                if (!level.IsOrdinary)
                {
                    WorstUnusual = Math.Max(WorstUnusual, level.LogOdds);
                }
            }
        }
    }

    public LevelScore Worst { get; private init; } = new(Index: 0, PlainLevel, TempShare: 1, Convention: 0);

    /// <summary>The highest log-odds among the levels that are not ordinary.</summary>
    public float WorstUnusual { get; private init; } = PlainLevel;

    /// <summary>The sum of the levels' probabilities.</summary>
    public float ExpectedRejections { get; private init; }

    public required OwnSources OwnSources { get; init; }

    public required ClimatologyAnomalies AgainstClimatology { get; init; }

    public static Description Of(Profile profile, FeatureExtractor extractor)
    {
        var (levelTrees, climatology, constants) = extractor;
        var whole = new WaterColumn(profile);
        var tests = RealTimeQc.Describe(whole);
        var screening = Screening.Of(whole, tests.Result, extractor.Rules);
        var shape = new Shape(screening.Column);
        var kind = ProfileKinds.Of(shape, extractor.Rules);
        var ownSources = climatology.Tracks.Find(shape.Station, constants);
        var atlas = AtlasColumn.At(climatology.Atlas, shape.Station);
        var isFull = kind == ProfileKind.Full;
        var surface = kind == ProfileKind.Cast && shape.Outline.LastPres < FineStep * shape.Outline.Levels ? FineShare : 1;
        var tempSpikes = new Allowance(constants.DeepTempSpike, surface * constants.SurfaceTempSpike, constants.SpikeDecay);
        var psalSpikes = new Allowance(constants.DeepPsalSpike, surface * constants.SurfacePsalSpike, constants.SpikeDecay);
        var inversions = new Allowance(constants.DeepInversion, constants.SurfaceInversion, constants.SpikeDecay);
        var fine = kind == ProfileKind.Partial ? new Shape(WithoutSurfaceLayer(shape.Column)) : shape;
        return new Description
        {
            Shape = shape,
            Kind = kind,
            MeasuredLevels = screening.Column == whole ? shape.Outline.Levels : CountMeasured(whole),
            WindowTerms = extractor.ReadsNovelty ? WindowSignatures.Of(ProfilePath.Of(profile).Points) : [],
            Signature = extractor.ReadsSignature && isFull ? DepartureTerms.Of(shape.Column, atlas) : [],
            Surface = screening.Surface,
            IsScreened = screening.Column != whole,
            Tests = tests,
            TempStructure = FineStructure.Of(fine, Parameter.Temp, tempSpikes, extractor),
            PsalStructure = FineStructure.Of(fine, Parameter.Psal, psalSpikes, extractor),
            Inversion = profile.IsFloat ? LargestInversion(fine, inversions) : CastInversion.Largest(shape.Column, inversions),
            Levels = shape.HasEnoughLevels && isFull ? levelTrees.Score(shape, constants, extractor.Rules) : [],
            OwnSources = ownSources,
            AgainstClimatology = climatology.Compare(shape.Water, shape.Station, atlas, ownSources.Possible),
        };
    }

    public byte[] Pack() => Packing.Pack(PackedDescription.Of(this));

    /// <summary>
    /// Waves stir the top of a partial profile, which has its own rule, and unpumped salinity lags too much to show fine structure.
    /// </summary>
    private static WaterColumn WithoutSurfaceLayer(WaterColumn column)
    {
        var atSurface = SurfaceFault.LevelsAtSurface(column);
        return column.WithMissing(temps: atSurface, psals: column.Profile.IsUnpumped ? column.Count : atSurface);
    }

    private static int CountMeasured(WaterColumn column) => Enumerable.Range(0, column.Count)
        .Count(level => float.IsFinite(column.Pres[level]) && (float.IsFinite(column.Temp[level]) || float.IsFinite(column.Psal[level])));

    private static Departure LargestInversion(Shape shape, Allowance allowance)
    {
        var stability = shape.Stability;
        var largest = default(Departure);
        var densest = 0;
        for (var i = 1; i < stability.Count; i++)
        {
            var size = stability.LighterThanAbove(i);
            if (size == 0)
            {
                densest = i;
                continue;
            }

            var ratio = size / allowance.At(shape.PresAt(stability.LevelOf(i)));
            if (ratio > largest.Ratio)
            {
                largest = new Departure(stability.LevelOf(densest), stability.LevelOf(i), size, ratio);
            }
        }

        return largest;
    }
}
