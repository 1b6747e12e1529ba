using ArgoQc.Argo.Profiles;

namespace ArgoQc.Argo.Decisions;

/// <summary>What a finding's size measures. The store holds these names, so none can change.</summary>
public enum Measure
{
    /// <summary>Nothing but <see cref="Finding.Detail"/> says it, as for a real-time test.</summary>
    Described,

    /// <summary>How far the deepest levels lie above a reference.</summary>
    DeepDeparture,

    /// <summary>The same for the flagged layer.</summary>
    LayerDeparture,

    /// <summary>The same for deep salinity over the latest cycles.</summary>
    RecentDeparture,

    /// <summary>The same in a profile that is flagged for something that no measurement shows.</summary>
    UnremarkableDeparture,

    /// <summary>How far a value lies above the line between its neighbours.</summary>
    Spike,

    /// <summary>How far a value lies above that of a neighbouring level.</summary>
    Step,

    /// <summary>The mean distance of deep values from the line between their neighbours.</summary>
    Zigzag,

    /// <summary>By how much density falls through the flagged levels, in kg/m³.</summary>
    DensityFall,

    /// <summary>How much denser the flagged levels are than other water, in kg/m³.</summary>
    DensityExcess,

    /// <summary>The value that the flagged levels all have.</summary>
    Constant,

    /// <summary>The mean difference from an earlier cycle.</summary>
    Repeat,

    /// <summary>The factor by which the levels' pressures are too large.</summary>
    LevelFactor,

    /// <summary>The factor by which the isotherms' pressures are too large.</summary>
    IsothermFactor,

    /// <summary>The number of levels.</summary>
    Levels,
}

/// <summary>One fault of a profile, with the measurement that shows it. <see cref="FindingText"/> makes its sentence.</summary>
public sealed record Finding(FaultKind Fault, Measure Measure)
{
    /// <summary>Null if the fault is the date's, the position's or a whole level's.</summary>
    public Parameter? Parameter { get; init; }

    /// <summary>The pressure of the shallowest level that it flags, in dbar; null if it flags none that has a pressure.</summary>
    public float? TopPres { get; init; }

    public float? BottomPres { get; init; }

    /// <summary>In the parameter's unit, unless the measure says otherwise.</summary>
    public float? Size { get; init; }

    /// <summary>What the size is measured from, such as "the atlas".</summary>
    public string? Reference { get; init; }

    /// <summary>The same measurement against a second reference.</summary>
    public float? SecondSize { get; init; }

    public string? SecondReference { get; init; }

    /// <summary>Words that the other fields cannot give.</summary>
    public string? Detail { get; init; }

    /// <summary>Whether a wrong position could have caused it.</summary>
    public bool RestsOnPosition { get; init; }

    public static Finding Described(FaultKind fault, string detail) => new(fault, Measure.Described) { Detail = detail };

    /// <summary>The same finding, for those of some levels that have a value with flag 3 or 4.</summary>
    public Finding At(Profile profile, LevelFlags flags, IEnumerable<int> levels)
    {
        var flagged = levels.Where(level => flags.Psal[level].IsDoubt() || flags.Temp[level].IsDoubt() || flags.Pres[level].IsDoubt());
        return At([.. flagged.Select(level => profile.Pres[level])]);
    }

    /// <summary>The same finding, for the levels that have these pressures.</summary>
    public Finding At(ReadOnlySpan<float> pressures)
    {
        var top = float.NaN;
        var bottom = float.NaN;
        foreach (var pres in pressures)
        {
            if (float.IsFinite(pres))
            {
                top = float.MinNumber(top, pres);
                bottom = float.MaxNumber(bottom, pres);
            }
        }

        return float.IsNaN(top) ? this : this with { TopPres = top, BottomPres = bottom };
    }
}
