using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Storage;

namespace ArgoQc.Portal.Reviews;

/// <summary>A stretch of an open alert that no review has dealt with.</summary>
/// <param name="LastCycle">Null if it runs to the float's latest cycle.</param>
internal sealed record UnreviewedCycles(string Parameter, int RaisedCycle, int? Flag, int FirstCycle, int? LastCycle)
{
    /// <param name="ofFloat">In key order.</param>
    public static List<UnreviewedCycles> Of(Alert alert, List<ReviewedProfile> ofFloat)
    {
        bool IsUnder(Profile profile) => alert.Covers(profile.Key) && profile.Values(alert.Parameter).Any(float.IsFinite);

        List<UnreviewedCycles> stretches = [];
        var cycles = ofFloat.Where(one => IsUnder(one.Decided.Report.Profile)).GroupBy(one => one.Decided.Report.Key.Cycle);
        var previous = 0;
        foreach (var cycle in cycles)
        {
            var isReviewed = cycle.All(profile => profile.Summarize()?.Scope.Covers(alert.Parameter) == true);
            var isInStretch = stretches is [.., { LastCycle: null }];
            if (isReviewed && isInStretch)
            {
                stretches[^1] = stretches[^1] with { LastCycle = previous };
            }
            else if (!isReviewed && !isInStretch)
            {
                stretches.Add(
                    new UnreviewedCycles(alert.Parameter.ToCode(), alert.RaisedCycle, alert.Flag.ToDigit(), cycle.Key, LastCycle: null));
            }

            previous = cycle.Key;
        }

        return stretches;
    }
}
