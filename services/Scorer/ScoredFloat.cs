using ArgoQc.Argo.Decisions;
using ArgoQc.Storage;

namespace ArgoQc.Scorer;

internal sealed record ScoredProfile(Ticket Ticket, DecidedProfile Decided, OpenTicket Open);

/// <summary>The decisions on one float's profiles in a batch, in key order.</summary>
internal sealed record ScoredFloat(List<ScoredProfile> Profiles, List<StoredSummary> Summaries)
{
    public FinishedWork ToFinished() => new(Profiles.ConvertAll(profile => profile.Ticket), Summaries);
}
