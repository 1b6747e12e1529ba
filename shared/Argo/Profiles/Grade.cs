using System.Runtime.InteropServices;

namespace ArgoQc.Argo.Profiles;

/// <summary>Argo's reference table 2a: one letter for the share of a parameter's levels that are good.</summary>
public static class Grade
{
    public const char None = ' ';

    /// <summary>From A (all good) to F (none), or <see cref="None"/> if no level was judged.</summary>
    public static char Of(ReadOnlySpan<Flag> flags)
    {
        if (!flags.IsEmpty && !MemoryMarshal.AsBytes(flags).ContainsAnyExcept((byte)Flag.Good))
        {
            return 'A';
        }

        var good = 0;
        var judged = 0;
        foreach (var flag in flags)
        {
            if (flag is Flag.Good or Flag.ProbablyGood or Flag.Changed or Flag.Estimated)
            {
                good++;
            }

            if (flag is not (Flag.Untested or Flag.Missing or Flag.Blank))
            {
                judged++;
            }
        }

        if (judged == 0)
        {
            return None;
        }

        var goodQuarters = 4 * good / judged;
        return good == 0 ? 'F' : "EDCBA"[goodQuarters];
    }
}
