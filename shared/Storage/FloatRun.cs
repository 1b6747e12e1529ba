using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Steps;

namespace ArgoQc.Storage;

/// <summary>A profile on its way through the pipeline. Its report has no label, and no flag but a doubt of the position.</summary>
/// <param name="IsDelayed">Whether it has delayed-mode flags, which only the review queue asks.</param>
public sealed record RunProfile(ProfileReport Report, bool IsDelayed)
{
    /// <summary>Null until a signature worker has made it, and if that failed.</summary>
    public IDescription? Description { get; init; }

    /// <summary>Why it has no description.</summary>
    public string? Failure { get; init; }
}

/// <summary>The unit of work: some of one float's cycles, whole and in key order.</summary>
/// <param name="HistoryCycle">The cycle at which it takes up the stored history; null if it needs none.</param>
/// <param name="FirstCycle">The first to decide. Those before it only rebuild the history.</param>
/// <param name="NextCycle">The first that was left for the next run; null if it reaches the float's last.</param>
public sealed record FloatRun(
    string Platform, long Lease, int? HistoryCycle, int FirstCycle, int? NextCycle, IReadOnlyList<RunProfile> Profiles);
