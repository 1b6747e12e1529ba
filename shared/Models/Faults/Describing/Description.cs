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

    public Description(ProfileTerms profile, LevelTrees levelTrees, Climatology climatology, Constants constants)
    {
        Shape = new Shape(new WaterColumn(profile.Profile));
        Terms = profile.Terms;
        Tests = RealTimeQc.Describe(Shape.Column);
        TempTexture = new Texture(Shape.Temp, new Allowance(constants.DeepTempSpike, constants.SurfaceTempSpike, constants.SpikeDecay));
        PsalTexture = new Texture(Shape.Psal, new Allowance(constants.DeepPsalSpike, constants.SurfacePsalSpike, constants.SpikeDecay));
        Inversion = LargestInversion(Shape, new Allowance(constants.DeepInversion, constants.SurfaceInversion, constants.SpikeDecay));
        Levels = Shape.HasEnoughLevels ? levelTrees.Score(Shape, constants) : [];
        Worst = new LevelScore(Index: 0, PlainLevel, TempShare: 1, Convention: 0);
        foreach (var level in Levels)
        {
            ExpectedRejections += (float)TreeEnsemble.Probability(level.LogOdds);
            if (level.LogOdds > Worst.LogOdds)
            {
                Worst = level;
            }
        }

        OwnSources = climatology.Tracks.Find(Shape.Station, constants);
        Comparison = climatology.Compare(Shape.Water, Shape.Station, OwnSources.Possible);
    }

    public Profile Profile => Shape.Column.Profile;

    public Shape Shape { get; }

    /// <summary>Those of <see cref="WindowSignatures"/>.</summary>
    public double[] Terms { get; }

    public ProfileTests Tests { get; }

    public Texture TempTexture { get; }

    public Texture PsalTexture { get; }

    /// <summary>The inversion that is largest for its depth, from the dense level to the light one.</summary>
    public Departure Inversion { get; }

    /// <summary>The odd levels, from shallow to deep.</summary>
    public LevelScore[] Levels { get; }

    public LevelScore Worst { get; }

    /// <summary>The sum of the levels' probabilities.</summary>
    public float ExpectedRejections { get; }

    public OwnSources OwnSources { get; }

    public Comparison Comparison { get; }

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
