using ArgoQc.Models.Faults.Describing;
using ArgoQc.RealTime;

namespace ArgoQc.Models.Faults.Judging;

/// <summary>All that one judged profile adds to its float's history.</summary>
/// <param name="OwnSources">The training floats that it proves the float to be.</param>
/// <param name="Water">Null if the profile is not full.</param>
public sealed record CycleSummary(ProfileSummary Tests, int[] OwnSources, WaterSummary? Water)
{
    /// <summary>How many levels the profile measured.</summary>
    public int Levels { get; init; }

    /// <summary>The float's running mean of signatures, this profile's included.</summary>
    public float[] MeanSignature { get; init; } = [];

    public static CycleSummary Of(Evidence evidence)
    {
        var description = evidence.Description;
        var water = description.Shape.HasEnoughLevels && description.Kind == ProfileKind.Full ? WaterSummary.Of(evidence) : null;
        return new CycleSummary(description.Tests.Summary, description.OwnSources.Certain, water)
        {
            Levels = description.MeasuredLevels,
            MeanSignature = evidence.MeanSignature,
        };
    }
}

/// <summary>What a profile's levels showed, and whether later cycles may be compared with them.</summary>
/// <param name="Offset">Of salinity from the climatology; NaN if it is unknown.</param>
public sealed record WaterSummary(EarlierCycle Cycle, Habits Habits, bool TrustsTemp, bool TrustsPsal, float Offset, float OffsetError)
{
    public static WaterSummary Of(Evidence evidence)
    {
        var description = evidence.Description;
        var water = description.Shape.Water;
        var trustsTemp = evidence.IsTempTrusted && water.Deepest >= 0;
        var trustsPsal = trustsTemp && evidence.IsPsalTrusted;

        // Signatures are compared with those of trusted cycles alone.
        double[] terms = trustsPsal ? description.WindowTerms : [];
        var cycle = new EarlierCycle(description.Profile.Key.Cycle, evidence.Station, water, terms);
        var psal = evidence.Comparison.Psal;
        return new WaterSummary(cycle, Habits.Of(description), trustsTemp, trustsPsal, psal.Offset, psal.OffsetError);
    }
}
