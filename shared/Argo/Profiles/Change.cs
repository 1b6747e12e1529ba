namespace ArgoQc.Argo.Profiles;

/// <summary>The last change to a stored profile's values, decision or reviews.</summary>
/// <param name="Number">It grows with every change to the store, in the order in which they are committed.</param>
public sealed record Change(long Number, DateTime At);
