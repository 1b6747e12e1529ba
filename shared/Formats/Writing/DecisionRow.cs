using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;

namespace ArgoQc.Formats.Writing;

/// <summary>What a row of output is taken from. One instance moves through a profile's levels, since there are millions.</summary>
internal sealed class DecisionRow(DecidedProfile decided, IReadOnlyList<Review> reviews)
{
    public Profile Profile { get; } = decided.Report.Profile;

    public Decision Decision { get; } = decided.Decision;

    public LevelFlags Flags => field ??= decided.Flags();

    public DecisionDetails Details => field ??= new DecisionDetails(Decision);

    /// <summary>0 in a profile's row.</summary>
    public int Level { get; set; }

    /// <summary>Null if no review holds.</summary>
    public ReviewSummary? Reviewed { get; } = reviews.Count == 0 ? null : ReviewSummary.Of(decided, reviews);

    public FinalFlags Final => field ??= FinalFlags.Of(decided, reviews);

    public Change? Change { get; init; }
}
