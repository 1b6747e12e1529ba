using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Writing;

/// <summary>What a row of output is taken from. One instance moves through a profile's levels, since there are millions.</summary>
internal sealed class DecisionRow(DecidedProfile decided)
{
    public Profile Profile { get; } = decided.Report.Profile;

    public Decision Decision { get; } = decided.Decision;

    public LevelFlags Flags => field ??= decided.Flags();

    public DecisionDetails Details => field ??= new DecisionDetails(Decision);

    /// <summary>0 in a profile's row.</summary>
    public int Level { get; set; }

    /// <summary>The values of the columns that the caller added.</summary>
    public string?[] Extras { get; set; } = [];
}
