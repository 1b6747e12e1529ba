namespace ArgoQc.Argo.Profiles;

/// <summary>Argo's reference table 2a: one letter for the share of a parameter's levels that are good.</summary>
public static class Grade
{
    public const char None = ' ';

    /// <summary>From A (all good) to F (none), or <see cref="None"/> if no level was judged.</summary>
    public static char Of(ReadOnlySpan<Flag> flags)
    {
        int good = 0, judged = 0;
        foreach (var flag in flags)
        {
            good += flag is Flag.Good or Flag.ProbablyGood or Flag.Changed or Flag.Estimated ? 1 : 0;
            judged += flag is Flag.Untested or Flag.Missing or Flag.Blank ? 0 : 1;
        }

        return judged == 0 ? None : good == 0 ? 'F' : "EDCBA"[4 * good / judged];
    }
}
