using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;

namespace ArgoQc.Storage;

/// <summary>A request to decide on a profile as its float stood at one revision. A later change makes it stale.</summary>
public readonly record struct Ticket(ProfileKey Key, long Revision);

/// <summary>How some work entered the pipeline.</summary>
/// <param name="Trace">The W3C trace parent that its later stages continue; empty for none.</param>
public sealed record Arrival(Lane Lane, DateTime SeenAt, string Trace = "");

/// <summary>A pending profile, taken from the store to be sent down the pipeline.</summary>
public sealed record ClaimedProfile(Ticket Ticket, string Trace, Profile Profile);

public sealed record ParkedProfile(ProfileKey Key, string Cause);
