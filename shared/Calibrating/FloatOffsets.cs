using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Water;

namespace ArgoQc.Calibrating;

/// <summary>One primary profile against its references, without its flagged values.</summary>
/// <param name="Compared">Its water on the standard pressures, and how far salinity lies above the references' there.</param>
public sealed record CycleOffset(ProfileReport Report, ComparedWater Compared)
{
    public ProfileKey Key => Report.Key;

    /// <summary>By how much salinity reads too high on the float's chosen isotherms; null if the profile does not show it.</summary>
    public double? Offset { get; init; }

    /// <summary>One standard deviation of the references there, most of which neighbouring cycles share.</summary>
    public double Error { get; init; } = double.NaN;

    /// <summary>Whether its salinities look beyond correction, or the centre or a reviewer has rejected most of them.</summary>
    public bool IsFailing { get; init; }

    /// <summary>Whether only the model has given it up, as it does in the first cycles after a jump.</summary>
    internal bool IsOnlyGivenUp { get; init; }
}

/// <summary>All that is measured of one float. Any number of fits can be made from it.</summary>
/// <param name="Cycles">One for each primary profile, in key order.</param>
/// <param name="Isotherms">
/// The places in <see cref="StandardLevels.Pres"/> at which salinity is most stable, from the top. A profile is compared on the isotherms
/// that it has at those pressures.
/// </param>
/// <param name="ModelId">Of the model whose reviewed floats are the references.</param>
public sealed record FloatOffsets(
    string Platform, IReadOnlyList<CycleOffset> Cycles, IReadOnlyList<int> Isotherms, string AtlasName, string ModelId);
