namespace ArgoQc.Argo.Profiles;

/// <summary>Argo's reference table 2. Each value is the character that files hold.</summary>
public enum Flag : byte
{
    Blank = (byte)' ',
    Untested = (byte)'0',
    Good = (byte)'1',
    ProbablyGood = (byte)'2',
    ProbablyBad = (byte)'3',
    Bad = (byte)'4',
    Changed = (byte)'5',
    Estimated = (byte)'8',
    Missing = (byte)'9',
}

public static class Doubts
{
    /// <summary>Whether the flag is 3 or 4.</summary>
    public static bool IsDoubt(this Flag flag) => flag is Flag.ProbablyBad or Flag.Bad;
}
