using ArgoQc.Argo.Decisions;
using ArgoQc.Formats.Writing;

namespace ArgoQc.Cli.Terminal;

internal static class Summary
{
    /// <summary>Such as "12 decisions: 9 good, 1 suspect, 2 bad, 0 unscored".</summary>
    public static string Of(IReadOnlyDictionary<Verdict, long> counts) =>
        $"{counts.Values.Sum():N0} decisions: "
        + string.Join(
            ", ", Enum.GetValues<Verdict>().Select(verdict => $"{counts.GetValueOrDefault(verdict):N0} {DecisionWriter.Name(verdict)}"));
}
