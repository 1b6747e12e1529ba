namespace ArgoQc.Models.Faults.Describing;

/// <summary>Decides which evidence holds for a profile.</summary>
public enum ProfileKind : byte
{
    /// <summary>A float's primary profile, like those that the trees learned from.</summary>
    Full,

    /// <summary>A float's near-surface, secondary or short profile. It can show faulty levels, but not a failed sensor.</summary>
    Partial,

    /// <summary>A ship's or a glider's. It has no history, and no trees judge it.</summary>
    Cast,
}

internal static class ProfileKinds
{
    // Above this pressure the seasons hide any offset, in dbar.
    private const float ShortDbar = 100;

    public static ProfileKind Of(Shape shape, ScoringRules rules)
    {
        var profile = shape.Column.Profile;
        if (!profile.IsFloat)
        {
            return ProfileKind.Cast;
        }

        if (!rules.HasFlag(ScoringRules.JudgeByKind))
        {
            return ProfileKind.Full;
        }

        var isShort = !shape.HasEnoughLevels || !Array.Exists(shape.Fullest.Pres, pres => pres >= ShortDbar);
        return isShort || !profile.Key.IsPrimary || profile.IsUnpumped ? ProfileKind.Partial : ProfileKind.Full;
    }
}
