using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;

namespace ArgoQc.Storage;

/// <summary>A request to decide on a profile as its float stood at one revision. A later change makes it stale.</summary>
public readonly record struct Ticket(ProfileKey Key, long Revision);

/// <summary>How some work entered the pipeline.</summary>
/// <param name="Trace">The W3C trace parent that its later stages continue; empty for none.</param>
/// <param name="IsWatched">Whether a watch found it, rather than a replay.</param>
public sealed record Arrival(Lane Lane, DateTime SeenAt, string Trace = "", bool IsWatched = false);

/// <summary>A pending profile, taken from the store to be sent down the pipeline.</summary>
public sealed record ClaimedProfile(Ticket Ticket, string Trace, ProfileReport Report);

public sealed record ParkedProfile(ProfileKey Key, string Cause);

/// <param name="SeenAt">When its file was seen.</param>
/// <param name="WasSentBefore">If so, the stored decision may never have been published.</param>
public sealed record OpenTicket(DateTime SeenAt, bool WasSentBefore);

/// <summary>The tickets of one float that a scorer has dealt with, in key order, and the summaries that it made on the way.</summary>
public sealed record FinishedWork(IReadOnlyList<Ticket> Tickets, IReadOnlyList<StoredSummary> Summaries);
