using System.Runtime.InteropServices;
using System.Text;

namespace ArgoQc.Argo.Profiles;

public static class FlagText
{
    /// <summary>One character for each level, as in a profile file.</summary>
    public static string ToText(this Flag[] flags) => Encoding.ASCII.GetString(MemoryMarshal.AsBytes(flags.AsSpan()));

    /// <summary>The parameter's name in Argo's files.</summary>
    public static string ToCode(this Parameter parameter) => parameter.ToString().ToUpperInvariant();

    /// <summary>The flag's number in reference table 2; null for a blank.</summary>
    public static int? ToDigit(this Flag flag) => flag == Flag.Blank ? null : flag - Flag.Untested;
}
