using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Learning.Trees;
using ArgoQc.Models.Faults.Water;
using ArgoQc.RealTime;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>The first step of a decision: all that needs no earlier cycle, and all the work that grows with the levels.</summary>
public sealed class Description
{
    /// <summary>The log-odds that a level is rejected if nothing about it is odd.</summary>
    public const float PlainLevel = -9;

    // Between a float's levels there is room for a whole layer of other water. A cast with steps finer than this, in dbar, resolves
    // such layers, and a lone value may stand out by only this share as much.
    private const float FineStep = 2.5f;
    private const float FineShare = 0.5f;

    public Profile Profile => Shape.Column.Profile;

    public required Shape Shape { get; init; }

    /// <summary>Those of <see cref="WindowSignatures"/>.</summary>
    public required double[] Terms { get; init; }

    public required ProfileTests Tests { get; init; }

    public required Texture TempTexture { get; init; }

    public required Texture PsalTexture { get; init; }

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
            }
        }
    }

    public LevelScore Worst { get; private init; } = new(Index: 0, PlainLevel, TempShare: 1, Convention: 0);

    /// <summary>The sum of the levels' probabilities.</summary>
    public float ExpectedRejections { get; private init; }

    public required OwnSources OwnSources { get; init; }

    public required Comparison Comparison { get; init; }

    public static Description Of(ProfileTerms profile, LevelTrees levelTrees, Climatology climatology, Constants constants)
    {
        var shape = new Shape(new WaterColumn(profile.Profile));
        var ownSources = climatology.Tracks.Find(shape.Station, constants);
        var isFloat = profile.Profile.IsFloat;
        var surface = !isFloat && shape.Outline.LastPres < FineStep * shape.Outline.Levels ? FineShare : 1;
        var tempSpikes = new Allowance(constants.DeepTempSpike, surface * constants.SurfaceTempSpike, constants.SpikeDecay);
        var psalSpikes = new Allowance(constants.DeepPsalSpike, surface * constants.SurfacePsalSpike, constants.SpikeDecay);
        var inversions = new Allowance(constants.DeepInversion, constants.SurfaceInversion, constants.SpikeDecay);
        return new Description
        {
            Shape = shape,
            Terms = profile.Terms,
            Tests = RealTimeQc.Describe(shape.Column),
            TempTexture = Texture.Of(shape.Temp, tempSpikes),
            PsalTexture = Texture.Of(shape.Psal, psalSpikes),
            Inversion = isFloat ? LargestInversion(shape, inversions) : CastInversion.Largest(shape.Column, inversions),
            Levels = shape.HasEnoughLevels && isFloat ? levelTrees.Score(shape, constants) : [],
            OwnSources = ownSources,
            Comparison = climatology.Compare(shape.Water, shape.Station, ownSources.Possible),
        };
    }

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
