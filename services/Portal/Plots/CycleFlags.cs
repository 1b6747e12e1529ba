using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;
using ArgoQc.Storage;

namespace ArgoQc.Portal.Plots;

/// <summary>One opinion on a profile, in brief.</summary>
/// <param name="Flag">Of the flags 3 and 4, that which more values have; 1 if none has either.</param>
/// <param name="Share">Of the values that have 3 or 4, in the parameter where it is largest.</param>
internal sealed record FlagSummary(int Flag, double Share)
{
    /// <summary>Null if no value was judged.</summary>
    public static FlagSummary? Of(LevelFlags? flags)
    {
        var parameters = Enum.GetValues<Parameter>().Select(parameter => flags is null ? null : Of(flags.Of(parameter)));
        return parameters.OfType<FlagSummary>().MaxBy(summary => (summary.Share, summary.Flag));
    }

    private static FlagSummary? Of(Flag[] flags)
    {
        var digits = flags.Select(flag => flag.ToDigit()).Where(digit => digit is >= 1 and <= 8).ToList();
        var bad = digits.Count(digit => digit == 4);
        var doubted = bad + digits.Count(digit => digit == 3);
        if (doubted == 0)
        {
            return digits.Count == 0 ? null : new FlagSummary(Flag: 1, Share: 0);
        }

        return new FlagSummary(2 * bad >= doubted ? 4 : 3, Math.Round((double)doubted / digits.Count, 4));
    }
}

/// <summary>What the model, the file's raw flags, its delayed-mode flags and the reviews say of a profile, and what comes of it.</summary>
internal sealed record CycleFlags(FlagSummary? Model, FlagSummary? File, FlagSummary? DelayedMode, FlagSummary? Review, FlagSummary? Final)
{
    public static CycleFlags Of(ReviewedProfile profile) => new(
        Model: FlagSummary.Of(profile.Decided.Flags()),
        File: FlagSummary.Of(profile.Decided.Report.Flags),
        DelayedMode: FlagSummary.Of(profile.Decided.Report.Labels),
        Review: FlagSummary.Of(profile.Summarize()?.Flags.Levels),
        Final: FlagSummary.Of(FinalFlags.Of(profile.Decided, profile.Reviews).Levels));
}
